/** Iseno, Iguchi and Sasao, "Fault Diagnosis for RAMs using Walsh Transform". */
import { range } from '../../logic/bits.js';
import type { AddressRole, Memory } from '../../logic/memory.js';
import { listed } from '../../logic/wording.js';

/** The distinct failing addresses of one pass of the MATS+ test. */
export type FailMap = Uint32Array;

export interface RamFault {
    kind: 'cell' | 'bit line' | 'sense amplifier' | 'I/O line' | 'row decoder' | 'Y-switch' | 'address line';
    /** The value of each address field that selects the faulty part. */
    site: Partial<Record<AddressRole, number>>;
    /** For a fault in selection: the address bit that is stuck, with 0 the lowest. Its value cannot be told. */
    addressBit?: number;
    /** For a fault in data: the value that is always read. */
    stuckAt?: 0 | 1;
}

export interface RamDiagnosis {
    verdict: 'good' | 'located' | 'unexplained';
    /** Several only where the memory lacks a field that tells them apart. */
    faults: RamFault[];
    /** For each map, its Walsh coefficient of order 0 and then one per address bit, lowest first. */
    spectra: [number[], number[]];
    /** Each map as a pattern of 0, 1 and -, highest bit first; `null` where it is empty or is no single cube. */
    cubes: [string | null, string | null];
}

/** `region` selects one of the parts of this kind. A part that decodes address bits can have those stuck. */
const PARTS: readonly {
    kind: RamFault['kind'];
    region: readonly AddressRole[];
    needs?: AddressRole;
    decodes?: readonly AddressRole[];
}[] = [
    { kind: 'cell', region: ['block', 'subblock', 'bitline', 'row'] },
    { kind: 'bit line', region: ['block', 'subblock', 'bitline'], needs: 'bitline' },
    { kind: 'sense amplifier', region: ['block', 'subblock'] },
    { kind: 'I/O line', region: [] },
    { kind: 'row decoder', region: ['block'], decodes: ['row'] },
    { kind: 'Y-switch', region: ['block', 'subblock'], decodes: ['bitline'] },
    { kind: 'address line', region: [], decodes: ['block', 'subblock', 'bitline', 'row'] },
];

export function addressWidth(memory: Memory): number {
    return memory.fields.reduce((sum, field) => sum + field.width, 0);
}

/** `first` failed while reading 0 on the way up, and `second` while reading 1 on the way down. */
export function diagnoseRam(memory: Memory, first: FailMap, second: FailMap): RamDiagnosis {
    const width = addressWidth(memory);
    const spectra: RamDiagnosis['spectra'] = [firstOrderSpectrum(first, width), firstOrderSpectrum(second, width)];
    const cubes: RamDiagnosis['cubes'] = [cubeOf(spectra[0]), cubeOf(spectra[1])];
    if (first.length + second.length === 0) return { verdict: 'good', faults: [], spectra, cubes };
    const areCubes = [first, second].every((map, pass) => map.length === 0 || cubes[pass] !== null);
    const faults = areCubes ? faultsWithCubes(memory, ...cubes) : [];
    return { verdict: faults.length > 0 ? 'located' : 'unexplained', faults, spectra, cubes };
}

function firstOrderSpectrum(map: FailMap, width: number): number[] {
    const coefficient = (bit: number): number => {
        let ones = 0;
        for (let index = 0; index < map.length; index++) ones += (map[index] >>> bit) & 1;
        return map.length - 2 * ones;
    };
    return [map.length, ...range(width).map(coefficient)];
}

/** A map is a cube exactly when each coefficient is 0 or as large as its size, and the zeros account for that size. */
function cubeOf([size, ...coefficients]: readonly number[]): string | null {
    const free = coefficients.filter((coefficient) => coefficient === 0).length;
    if (size !== 2 ** free || coefficients.some((coefficient) => coefficient !== 0 && Math.abs(coefficient) !== size))
        return null;
    return coefficients
        .map((coefficient) => (coefficient === 0 ? '-' : coefficient > 0 ? '0' : '1'))
        .reverse()
        .join('');
}

function faultsWithCubes(memory: Memory, first: string | null, second: string | null): RamFault[] {
    const roles = memory.fields.flatMap(({ role, width }) => range(width).map(() => role));
    const cube = (first ?? second) as string;
    // A stuck address bit makes its upper half fail on the way up and its lower half on the way down.
    const stuck =
        first !== null && second !== null
            ? (range(cube.length).find((position) => first[position] !== second[position]) ?? -1)
            : undefined;
    if (stuck !== undefined && (cube[stuck] !== '1' || second !== `${cube.slice(0, stuck)}0${cube.slice(stuck + 1)}`))
        return [];

    return PARTS.filter(
        ({ region, needs, decodes }) =>
            (needs === undefined || roles.includes(needs)) &&
            (stuck === undefined ? !decodes : decodes?.includes(roles[stuck])) &&
            roles.every((role, position) => position === stuck || region.includes(role) === (cube[position] !== '-')),
    ).map(({ kind, region }) => {
        const valueOf = (role: AddressRole): number =>
            parseInt([...cube].filter((_, position) => roles[position] === role).join(''), 2);
        const site = Object.fromEntries(
            region.filter((role) => roles.includes(role)).map((role) => [role, valueOf(role)]),
        );
        return stuck === undefined
            ? { kind, site, stuckAt: first === null ? 0 : 1 }
            : { kind, site, addressBit: cube.length - 1 - stuck };
    });
}

export function describeRamDiagnosis({ verdict, faults }: RamDiagnosis): string {
    if (verdict === 'good') return 'No address failed.';
    if (verdict === 'unexplained') return 'No single stuck-at fault explains these maps.';
    const describe = ({ kind, site, addressBit, stuckAt }: RamFault): string => {
        const fields = Object.entries(site).map(([role, value]) => `${role} ${value}`);
        const part = `the ${kind}${fields.length > 0 ? ` at ${fields.join(', ')}` : ''}`;
        if (stuckAt !== undefined) return `${part} is stuck at ${stuckAt}`;
        return `${kind === 'address line' ? `${part} of bit ${addressBit} is` : `${part} has address bit ${addressBit}`} stuck (at 0 or at 1: the maps are the same)`;
    };
    const sentence = listed(faults.map(describe), 'or');
    return `${sentence[0].toUpperCase()}${sentence.slice(1)}.`;
}
