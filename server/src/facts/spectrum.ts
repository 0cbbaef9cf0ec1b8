/** Walsh spectra in the orderings of Falkowski and Sasao, "Unified algorithm to generate Walsh functions". */
import { ONE, ZERO, type Edge } from '../logic/bdd.js';
import { range } from '../logic/bits.js';
import { byEffort, type Context } from '../logic/context.js';
import type { Design } from '../logic/design.js';
import { chosen, type Parameter } from '../logic/method.js';
import { borrowedWalshSpectrum } from '../logic/transforms.js';
import type { TruthTable } from '../logic/truth-table.js';
import { outputDiagram, outputTables } from './function.js';

export const ORDERING: Parameter = {
    name: 'ordering',
    summary: 'The order of the Walsh functions.',
    choices: ['hadamard', 'sequency', 'paley', 'harmuth'],
};

export const CODING: Parameter = {
    name: 'coding',
    summary: 'What false and true count as: 0 and 1, or +1 and -1.',
    choices: ['binary', 'signed'],
};

export function isSigned({ parameters }: Context): boolean {
    return chosen(CODING, parameters) === 'signed';
}

export function mostSpectrumInputs(context: Context): number {
    return byEffort(context, 18, 22, 24);
}

/** The table of a design's only output, over all declared inputs. */
export function declaredTable(design: Design, context: Context): TruthTable {
    return outputTables(design, mostSpectrumInputs(context), range(design.inputs.length))[0];
}

/** In Hadamard order. The next transform may overwrite it. */
export function codedSpectrum(table: TruthTable, signed: boolean): Int32Array {
    const spectrum = borrowedWalshSpectrum(table);
    if (!signed) return spectrum;
    for (let index = 0; index < spectrum.length; index++) spectrum[index] *= -2;
    spectrum[0] += spectrum.length;
    return spectrum;
}

/** All coefficients, in the ordering and coding that the context's parameters give. Use them before the next transform. */
export function orderedSpectrum(design: Design, context: Context): Int32Array {
    const ordering = chosen(ORDERING, context.parameters);
    const spectrum = codedSpectrum(declaredTable(design, context), isSigned(context));
    if (ordering === 'hadamard') return spectrum;
    const reversed = new Int32Array(spectrum.length);
    for (let index = 1; index < reversed.length; index++)
        reversed[index] = (reversed[index >> 1] + (index & 1) * reversed.length) >> 1;
    const [isGray, isHarmuth] = [ordering !== 'paley', ordering === 'harmuth'];
    return spectrum.map((_, index) => {
        const paley = isGray ? index ^ (index >> 1) : index;
        return isHarmuth && paley & 1 ? -spectrum[reversed[paley]] : spectrum[reversed[paley]];
    });
}

/** One coefficient, by the Walsh diagram of Iguchi and Sasao, "Hardware to Compute Walsh Coefficients". */
export function spectrumCoefficient(design: Design, index: bigint, context: Context): bigint {
    const ordering = chosen(ORDERING, context.parameters);
    const inputCount = design.inputs.length;
    const code = ordering === 'hadamard' || ordering === 'paley' ? index : index ^ (index >> 1n);
    const digits = [...code.toString(2).padStart(inputCount, '0')];
    if (ordering !== 'hadamard') digits.reverse();
    const isSelected = (input: number): boolean => digits[input] === '1';

    const { bdd, on } = outputDiagram(design, context);
    const selectedAbove = [0];
    for (const input of bdd.order)
        selectedAbove.push(selectedAbove[selectedAbove.length - 1] + Number(isSelected(input)));
    const sums = new Map<Edge, bigint>([
        [ZERO, 0n],
        [ONE, 1n],
    ]);
    /** An input that is skipped doubles the sum, or cancels it where the index selects that input. */
    const sumFrom = (edge: Edge, from: number): bigint => {
        const level = bdd.level(edge);
        if (selectedAbove[level] > selectedAbove[from]) return 0n;
        let sum = sums.get(edge);
        if (sum === undefined) {
            const [low, high] = [sumFrom(bdd.low(edge), level + 1), sumFrom(bdd.high(edge), level + 1)];
            sums.set(edge, (sum = isSelected(bdd.order[level]) ? low - high : low + high));
        }
        return sum << BigInt(level - from);
    };
    const selectsUnread = design.inputs.some((_, input) => isSelected(input) && bdd.levelOf(input) === undefined);
    const binary = selectsUnread ? 0n : sumFrom(on, 0) << BigInt(inputCount - bdd.order.length);
    const coded = isSigned(context) ? (index === 0n ? 1n << BigInt(inputCount) : 0n) - 2n * binary : binary;
    return ordering === 'harmuth' && code & 1n ? -coded : coded;
}

/** The distance to the nearest affine function. */
export function nonlinearityOf(table: TruthTable): number {
    const spectrum = borrowedWalshSpectrum(table);
    const half = spectrum.length / 2;
    let largest = Math.abs(half - spectrum[0]);
    for (let index = 1; index < spectrum.length; index++) largest = Math.max(largest, Math.abs(spectrum[index]));
    return half - largest;
}
