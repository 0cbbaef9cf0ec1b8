// Circuits of one restricted set of gates, from structures of any two-input gates.
import { popcount, range } from '../../logic/bits.js';
import { literal } from '../../logic/cover.js';
import { getRow, type TruthTable } from '../../logic/truth-table.js';
import type { Wire, Xag } from '../../logic/xag.js';
import type { CellLibrary, Goal, Mapping, Match } from '../mapping/library.js';
import { mapStructure } from '../mapping/mapper.js';
import { withoutXors, type Structure } from '../mapping/structure.js';
import { MAJORITY, NAND, NOR, NOT } from './cell-logic.js';
import { CircuitBuilder, mappedCircuit, WireMap, type Circuit } from './circuit.js';

/** Every inversion is a cell, so no wire but a constant is complemented. */
export function singleGateCircuit(structure: Structure, set: 'nand' | 'nor'): Circuit {
    const phase = set === 'nor' ? 1 : 0;
    /** The shape that four such gates build with no inverter between them. */
    const fourGateXor = (xag: Xag, a: Wire, b: Wire): Wire => {
        const notBoth = xag.and(a ^ phase, b ^ phase) ^ 1;
        return xag.or(xag.and(a ^ phase, notBoth), xag.and(b ^ phase, notBoth));
    };
    const { xag, outputs } = withoutXors(structure, fourGateXor);
    const builder = new CircuitBuilder(xag.inputCount);
    const copies = new WireMap(xag.inputCount, xag.size);
    const inverters = new Map<Wire, Wire>();
    const plain = (source: Wire): Wire => {
        const wire = copies.of(source);
        if (wire <= 1 || (wire & 1) === 0) return wire;
        if (!inverters.has(wire)) inverters.set(wire, builder.add(NOT, [wire ^ 1]));
        return inverters.get(wire) as Wire;
    };
    for (const node of xag.gatesUnder(outputs)) {
        const wires = [plain(xag.left(node) ^ phase), plain(xag.right(node) ^ phase)];
        copies.set(node, phase ? builder.add(NOR, wires) : builder.add(NAND, wires) ^ 1);
    }
    return builder.build(outputs.map(plain));
}

/** Functions of how many inputs are 1: their values for none, for one and so on, and their majority gates. */
const MAJORITY_FUNCTIONS = [
    { values: '001', area: 1, depth: 1, recipe: 'carry' },
    { values: '0011', area: 1, depth: 1, recipe: 'carry' },
    { values: '010', area: 3, depth: 2, recipe: 'sum' },
    { values: '0101', area: 3, depth: 2, recipe: 'sum' },
] as const;

const MAJORITY_LIBRARY: CellLibrary<string> = {
    cutSize: 3,
    inverterArea: 0,
    matches(table: TruthTable): Match<string>[] {
        const rows = range(2 ** table.inputCount);
        return MAJORITY_FUNCTIONS.filter(({ values }) => values.length === table.inputCount + 1).flatMap(
            ({ values, ...match }) => {
                const negated = rows.find((mask) =>
                    rows.every((row) => getRow(table, row ^ mask) === (values[popcount(row)] === '1')),
                );
                if (negated === undefined) return [];
                const literals = range(table.inputCount).map((input) =>
                    literal(input, ((negated >>> (table.inputCount - 1 - input)) & 1) === 1),
                );
                return { ...match, literals };
            },
        );
    },
};

export function majorityCircuit(structure: Structure, goal: Goal): Circuit {
    const mapping = mapStructure(structure, MAJORITY_LIBRARY, goal) as Mapping<string>;
    return mappedCircuit(mapping, (builder, recipe, [a, b, c = 0]) => {
        if (!recipe) return a ^ 1;
        const carry = builder.add(MAJORITY, [a, b, c]);
        return recipe === 'carry' ? carry : builder.add(MAJORITY, [carry ^ 1, c, builder.add(MAJORITY, [a, b, c ^ 1])]);
    });
}
