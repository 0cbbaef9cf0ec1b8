import { popcount, range } from '../../logic/bits.js';
import { isNegated, literal, literalInput, type Cover } from '../../logic/cover.js';
import { outputNodes, usedInputs, type Design } from '../../logic/design.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { sumOf } from '../../logic/lists.js';
import { cone } from '../../logic/network.js';
import { truthTables } from '../../logic/simulate.js';
import { flipPolarity, moebiusTransform } from '../../logic/transforms.js';
import { constantTable, countOnes, getRow, orTables, trueRows, wordCount } from '../../logic/truth-table.js';
import { NEGATIVE_DAVIO, type Polarity } from './expansion.js';
import { writtenEsop } from './written-esop.js';

const MOST_TABLE_INPUTS = 24;
const MOST_TABLE_WORDS = 1 << 24;
const MOST_SIMULATION_STEPS = 5e8;

/**
 * The FPRM of the outputs as written, where it needs no decision diagram: the formula is that form already, or its
 * truth tables are cheap.
 */
export function directFprm(design: Design, polarity: Polarity, subject: string): Cover | undefined {
    const { network } = design;
    const roots = outputNodes(design);
    const isNegative = (input: number): boolean => polarity[input] === NEGATIVE_DAVIO;
    const written = writtenEsop(design);
    const fits = (value: number): boolean => isNegated(value) === isNegative(literalInput(value));
    if (written?.cubes.every((cube) => cube.literals.every(fits))) return written;

    const inputs = usedInputs(design);
    const words = wordCount(inputs.length);
    const wires = sumOf(cone(network, roots), (id) => network.nodes[id].operands.length);
    const isCheap = words * roots.length <= MOST_TABLE_WORDS && words * wires <= MOST_SIMULATION_STEPS;
    if (inputs.length > MOST_TABLE_INPUTS || !isCheap) return undefined;

    const coefficients = truthTables(network, roots, inputs).map((table) => moebiusTransform(table));
    for (const column of range(inputs.length).filter((index) => isNegative(inputs[index])))
        for (const table of coefficients) flipPolarity(table, column);
    const terms = coefficients.reduce(orTables, constantTable(inputs.length, false));
    checkLimit(LIMITS.resultProducts, countOnes(terms), subject);
    const rows = trueRows(terms);
    const literalTotal = sumOf(rows, popcount);
    checkLimit(LIMITS.resultLetters, literalTotal, subject);
    const allLiterals = inputs.map((input) => literal(input, isNegative(input)));
    const allOutputs = range(roots.length);
    const cubes = rows.map((row) => ({
        literals: allLiterals.filter((_, column) => (row >>> (inputs.length - 1 - column)) & 1),
        outputs: allOutputs.filter((output) => getRow(coefficients[output], row)),
    }));
    return { kind: 'esop', inputCount: network.inputCount, outputCount: roots.length, cubes };
}
