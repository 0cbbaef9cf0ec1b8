import type { Formula } from '../logic/formula.js';
import type { Program } from './program.js';

/** By the value that they end in: the paths, and their summed lengths. */
interface Counts {
    paths: readonly [bigint, bigint];
    lengths: readonly [bigint, bigint];
}

interface PathCounts {
    toOne: bigint;
    toZero: bigint;
    total: bigint;
    /** The tests on all paths together. */
    length: bigint;
}

const LETTER: Counts = { paths: [1n, 1n], lengths: [1n, 1n] };

/** The paths of the graph. Where a variable repeats, some of them contradict themselves. */
export function programPaths(program: Program): PathCounts {
    const { paths, lengths } = countsOf(program);
    return { toOne: paths[1], toZero: paths[0], total: paths[0] + paths[1], length: lengths[0] + lengths[1] };
}

function countsOf(program: Program): Counts {
    if (program.op === 'constant') return { paths: program.value ? [0n, 1n] : [1n, 0n], lengths: [0n, 0n] };
    if (program.op === 'variable' || program.op === 'not') return LETTER;
    if (program.op !== 'choice') return chainCounts(program.op === 'and', program.operands.map(countsOf));
    const [a, b] = [countsOf(program.whenTrue), countsOf(program.whenFalse)];
    const paths = [a.paths[0] + b.paths[0], a.paths[1] + b.paths[1]] as const;
    return { paths, lengths: [a.lengths[0] + b.lengths[0] + paths[0], a.lengths[1] + b.lengths[1] + paths[1]] };
}

/** In halves, since a running total of counts with thousands of digits would take quadratic time. */
function chainCounts(isAnd: boolean, parts: readonly Counts[], from = 0, to = parts.length): Counts {
    if (to - from === 1) return parts[from];
    const middle = (from + to) >> 1;
    return joined(isAnd, chainCounts(isAnd, parts, from, middle), chainCounts(isAnd, parts, middle, to));
}

/** The second operand runs only where the first does not decide. */
function joined(isAnd: boolean, a: Counts, b: Counts): Counts {
    const [goesOn, decides] = isAnd ? [1, 0] : [0, 1];
    const pathsTo = (value: number): bigint =>
        a.paths[goesOn] * b.paths[value] + (value === decides ? a.paths[value] : 0n);
    const lengthTo = (value: number): bigint =>
        a.lengths[goesOn] * b.paths[value] +
        a.paths[goesOn] * b.lengths[value] +
        (value === decides ? a.lengths[value] : 0n);
    return { paths: [pathsTo(0), pathsTo(1)], lengths: [lengthTo(0), lengthTo(1)] };
}

/** The order of operands with the fewest paths. Ties go to the shorter paths, and then to the order as written. */
export function reorderFormula(formula: Formula): Formula {
    const reorder = (part: Formula): { formula: Formula; counts: Counts } => {
        if (!('operands' in part)) return { formula: part, counts: countsOf(part) };
        const isAnd = part.op === 'and';
        const decides = isAnd ? 0 : 1;
        const parts = part.operands.map(reorder).sort((a, b) => {
            const [kept, swapped] = [joined(isAnd, a.counts, b.counts), joined(isAnd, b.counts, a.counts)];
            return Number(
                kept.paths[decides] - swapped.paths[decides] || kept.lengths[decides] - swapped.lengths[decides],
            );
        });
        return {
            formula: { op: part.op, operands: parts.map((each) => each.formula) },
            counts: chainCounts(
                isAnd,
                parts.map((each) => each.counts),
            ),
        };
    };
    return reorder(formula).formula;
}

export function reorderProgram(program: Program): Program {
    if (program.op !== 'choice') return reorderFormula(program);
    return { ...program, whenTrue: reorderProgram(program.whenTrue), whenFalse: reorderProgram(program.whenFalse) };
}

/** The least and the most that a formula of so many letters can have. */
export function pathBounds(letters: number): Record<'paths' | 'length', [bigint, bigint]> {
    const count = BigInt(letters);
    const [current, next] = fibonacciPair(letters);
    return {
        paths: [count + 1n, current + next],
        length: [(count * (count + 3n)) / 2n, (4n * count * next + 3n * (count + 1n) * current) / 5n],
    };
}

/** F(index) and F(index + 1), by doubling. */
function fibonacciPair(index: number): [bigint, bigint] {
    if (index === 0) return [0n, 1n];
    const [a, b] = fibonacciPair(index >> 1);
    const [even, odd] = [a * (2n * b - a), a * a + b * b];
    return index % 2 === 0 ? [even, odd] : [odd, even + odd];
}
