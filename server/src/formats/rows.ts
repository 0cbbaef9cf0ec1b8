/** What PLA files and CSV truth tables have in common: rows that become a two-level network. */
import { range } from '../logic/bits.js';
import { isNegated, literalInput, type Literal } from '../logic/cover.js';
import { InputError, LimitError } from '../logic/errors.js';
import { LIMITS } from '../logic/limits.js';
import { inputNode, type NetworkBuilder, type NodeId } from '../logic/network.js';
import { formatCount } from '../logic/wording.js';
import type { SourceFile } from './format.js';
import { designNameOf } from './text.js';

export interface Row {
    /** `0`, `1` or `-` for each input. */
    inputs: string;
    /** `0`, `1`, `-` (don't-care) or `~` (nothing said) for each output. */
    outputs: string;
    line: number;
}

const FEW_PAIRS = 32;

/** One AND per row, made when an output first needs it. */
export class RowProducts {
    private readonly products: Int32Array;

    constructor(
        private readonly builder: NetworkBuilder,
        private readonly rows: readonly Row[],
    ) {
        this.products = new Int32Array(rows.length).fill(-1);
    }

    /** The products of the rows that have one of `marks` for this output. */
    marked(output: number, marks: string): NodeId[] {
        const products: NodeId[] = [];
        this.rows.forEach((row, index) => {
            if (!marks.includes(row.outputs[output])) return;
            if (this.products[index] < 0) this.products[index] = this.product(row.inputs);
            products.push(this.products[index]);
        });
        return products;
    }

    private product(pattern: string): NodeId {
        const letters: NodeId[] = [];
        for (let input = 0; input < pattern.length; input++) {
            if (pattern[input] === '-') continue;
            letters.push(pattern[input] === '1' ? inputNode(input) : this.builder.not(inputNode(input)));
        }
        return this.builder.and(letters);
    }
}

/** A table has no name of its own, so it takes that of its only output, or else that of its file. */
export function tableName(file: SourceFile, givenOutputs: readonly string[]): string {
    return givenOutputs.length === 1 && !givenOutputs[0].endsWith(']') ? givenOutputs[0] : designNameOf(file);
}

export function patternOf(literals: readonly Literal[], inputCount: number): string {
    const marks = new Array<string>(inputCount).fill('-');
    for (const value of literals) marks[literalInput(value)] = isNegated(value) ? '0' : '1';
    return marks.join('');
}

/** Whether the rows, none with a `-`, list every input row. */
export function listsEveryRow(patterns: readonly string[], inputCount: number): boolean {
    if (patterns.length < 2 ** inputCount || patterns.some((pattern) => pattern.includes('-'))) return false;
    return new Set(patterns).size === 2 ** inputCount;
}

/** Refuses a table that makes an output both 1 and 0 on some input, naming both lines. */
export function checkRowsAgree(rows: readonly Row[], outputs: readonly string[], file: string): void {
    const budget = { steps: LIMITS.rowConflicts.maximum };
    outputs.forEach((name, output) => {
        const [ones, zeros] = ['1', '0'].map((mark) => rows.filter((row) => row.outputs[output] === mark));
        const pair = findOverlap(ones, zeros, budget);
        if (!pair) return;
        const [first, second] = pair.sort((a, b) => a.line - b.line);
        const shared = range(first.inputs.length)
            .map((input) => (first.inputs[input] === '1' || second.inputs[input] === '1' ? '1' : '0'))
            .join('');
        throw new InputError(
            `Line ${first.line} makes ${name} ${first.outputs[output]} and line ${second.line} makes it ` +
                `${second.outputs[output]}, both for the inputs ${shared}. Change or remove one of the two rows.`,
            { file, line: second.line },
        );
    });
}

/** Whether some input is in a row with one of the `first` marks for an output, and in one with a `second` mark. */
export function rowsOverlap(rows: readonly Row[], output: number, first: string, second: string): boolean {
    const [left, right] = [first, second].map((marks) => rows.filter((row) => marks.includes(row.outputs[output])));
    return findOverlap(left, right, { steps: LIMITS.rowConflicts.maximum }) !== undefined;
}

/** Splits both sides input by input, so that rows that differ early are never compared. */
function findOverlap(ones: Row[], zeros: Row[], budget: { steps: number }): [Row, Row] | undefined {
    const pending = [{ left: ones, right: zeros, input: 0 }];
    for (let task = pending.pop(); task; task = pending.pop()) {
        const { left, right, input } = task;
        if (left.length === 0 || right.length === 0) continue;
        budget.steps -= left.length + right.length + FEW_PAIRS;
        if (budget.steps < 0) {
            throw new LimitError(
                `Checking these rows for conflicts is past the limit of ${formatCount(LIMITS.rowConflicts.maximum)} comparisons.`,
            );
        }
        if (input === left[0].inputs.length || left.length * right.length <= FEW_PAIRS) {
            for (const a of left) for (const b of right) if (overlap(a.inputs, b.inputs, input)) return [a, b];
            continue;
        }
        for (const mark of '-10') {
            const part = left.filter((row) => row.inputs[input] === mark);
            if (part.length === 0) continue;
            const meets = (row: Row): boolean => row.inputs[input] === mark || row.inputs[input] === '-';
            pending.push({ left: part, right: mark === '-' ? right : right.filter(meets), input: input + 1 });
        }
    }
    return undefined;
}

function overlap(a: string, b: string, from: number): boolean {
    for (let input = from; input < a.length; input++) {
        if (a[input] !== b[input] && a[input] !== '-' && b[input] !== '-') return false;
    }
    return true;
}
