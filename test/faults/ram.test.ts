import { describe, expect, test } from 'vitest';
import { describeRamDiagnosis, diagnoseRam } from '../../server/src/faults/ram/diagnosis.js';
import { readFailMap } from '../../server/src/faults/ram/fail-map.js';
import { range } from '../../server/src/logic/bits.js';

const memory = {
    name: 'Ram',
    fields: [
        { role: 'block', width: 2 },
        { role: 'subblock', width: 1 },
        { role: 'bitline', width: 2 },
        { role: 'row', width: 3 },
    ],
};
const fieldsOf = (address) => ({
    block: address >> 6,
    subblock: (address >> 5) & 1,
    bitline: (address >> 3) & 3,
    row: address & 7,
});

/** Runs MATS+ on a simulated memory with one fault. */
function failMaps({ site, addressBit, value }) {
    const cells = new Uint8Array(256);
    const isHit = (address) => Object.entries(site).every(([role, wanted]) => fieldsOf(address)[role] === wanted);
    const cellOf = (address) =>
        addressBit !== undefined && isHit(address) ? (address & ~(1 << addressBit)) | (value << addressBit) : address;
    const pass = (addresses, expected) =>
        Uint32Array.from(
            addresses.filter((address) => {
                const read = addressBit === undefined && isHit(address) ? value : cells[cellOf(address)];
                cells[cellOf(address)] = 1 - expected;
                return read !== expected;
            }),
        );
    return [pass(range(256), 0), pass(range(256).reverse(), 1)];
}

function allFaults() {
    const sites = (...roles) =>
        [...new Set(range(256).map((address) => JSON.stringify(fieldsOf(address), roles)))].map((text) =>
            JSON.parse(text),
        );
    const faults = (kind, roles, addressBits = [undefined]) =>
        sites(...roles).flatMap((site) =>
            addressBits.flatMap((addressBit) => [0, 1].map((value) => ({ kind, site, addressBit, value }))),
        );
    return [
        ...faults('cell', ['block', 'subblock', 'bitline', 'row']),
        ...faults('bit line', ['block', 'subblock', 'bitline']),
        ...faults('sense amplifier', ['block', 'subblock']),
        ...faults('I/O line', []),
        ...faults('row decoder', ['block'], [0, 1, 2]),
        ...faults('Y-switch', ['block', 'subblock'], [3, 4]),
        ...faults('address line', [], range(8)),
    ];
}

test('all 666 faults get the right kind and site', () => {
    expect(allFaults()).toHaveLength(666);
    for (const fault of allFaults()) {
        const { kind, site, addressBit, value } = fault;
        expect(diagnoseRam(memory, ...failMaps(fault)).faults).toEqual([
            { kind, site, addressBit, stuckAt: addressBit === undefined ? value : undefined },
        ]);
    }
});

test.each([
    [{ site: { block: 1, subblock: 0, bitline: 2, row: 6 }, value: 1 }, 0, [1, 1, -1, -1, 1, -1, 1, -1, 1]],
    [{ site: { block: 3, subblock: 0, bitline: 2 }, value: 0 }, 1, [8, 0, 0, 0, 8, -8, 8, -8, -8]],
    [{ site: { block: 0 }, addressBit: 0, value: 0 }, 0, [32, -32, 0, 0, 0, 0, 0, 32, 32]],
    [{ site: { block: 1, subblock: 0 }, addressBit: 3, value: 1 }, 0, [16, 0, 0, 0, -16, 0, 16, -16, 16]],
])("the spectra are those of the paper's table", (fault, pass, spectrum) => {
    expect(diagnoseRam(memory, ...failMaps(fault)).spectra[pass]).toEqual(spectrum);
});

test.each([
    ['two cells', [0, 3], []],
    ['a cube that is no part', [0, 8], []],
    ['one cell in both maps', [5], [5]],
    ['a select fault with its maps exchanged', range(128), range(128).map((address) => address + 128)],
    ['a cube and a stray cell', [5], [0, 3]],
])('no single fault explains %s', (_, first, second) => {
    const diagnosis = diagnoseRam(memory, Uint32Array.from(first), Uint32Array.from(second));
    expect(describeRamDiagnosis(diagnosis)).toBe('No single stuck-at fault explains these maps.');
});

describe('fail maps', () => {
    const read = (text, radix, encoding = 'utf8') => [
        ...readFailMap({ name: 'map.csv', bytes: Buffer.from(text, encoding) }, memory, radix),
    ];

    test.each([
        '86\n7',
        '\ufeffaddress\r\n"7"\r\n\r\n86\r\n86\r\n',
        '0x56\r0b111\r',
        '01010110\n00000111',
        'Pass 1, going up\ntime;Address\n3;86\n4;7',
        'row,bitline,subblock,block\n6,2,0,1\n7,0,0,0',
        '# tester 4\n,86,\n,7,',
        '```csv\n8.6E+01\n7.0\n```',
        'note,address\n"low, 3\nagain",86\n"",7',
    ])('%j', (text) => expect(read(text)).toEqual([7, 86]));

    test('UTF-16, a stated radix, and no failures', () => {
        expect(read('\ufeff56\n7', '16', 'utf16le')).toEqual([7, 86]);
        expect(read('FF\nab', '16')).toEqual([171, 255]);
        expect(read('address\n')).toEqual([]);
    });

    test.each([
        ['7\n256', 2, 'past the last one, 255'],
        ['7\n5a', 2, "'5a' is not a decimal number"],
        ['1,2,3', 1, 'several cells'],
        ['FF\n7', 1, "'FF' is not a decimal number"],
        ['NaN\n7', 1, "'NaN' is not"],
        ['about 86\n7', 1, "'about 86' is not"],
        ['7\n#N/A', 2, "'#N/A' is not"],
        ['7\n1.5E+02', 2, "'1.5E+02' is not"],
        ['address,note\nn/a,low\n7,low', 2, "'n/a' is not"],
        ['address,note\n7,"a\nb"\n300,c', 4, 'past the last one'],
        ['-3\n7', 1, "'-3' is not a decimal number"],
    ])('%j is refused', (text, line, message) => {
        expect(() => read(text)).toThrow(
            expect.objectContaining({ place: { file: 'map.csv', line }, message: expect.stringContaining(message) }),
        );
    });
});
