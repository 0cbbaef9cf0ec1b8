import { forEachLetter, letterCount, nestingOf, substitute, variable, type Formula } from '../../logic/formula.js';
import { sumOf } from '../../logic/lists.js';

/** With n inputs, variable n + i is `lets[i]`. */
export interface SharedFormulas {
    lets: Formula[];
    outputs: Formula[];
}

/** A `let` this deep or wide stays, so that a long chain of gates is neither nested nor copied without end. */
const DEEPEST_INLINED = 40;
const WIDEST_INLINED = 200;

/**
 * Orders the lets so that each reads only earlier ones, drops unread ones, and writes out those that are read once or
 * are a single letter.
 */
export function tidyLets(inputCount: number, { lets, outputs }: SharedFormulas): SharedFormulas {
    const reads = new Int32Array(lets.length);
    const reached: number[] = [];
    const countReads = (formula: Formula): void =>
        forEachLetter(formula, (index) => {
            if (index >= inputCount && reads[index - inputCount]++ === 0) reached.push(index - inputCount);
        });
    outputs.forEach(countReads);
    const readByOutputs = new Set(reached);
    for (const index of reached) countReads(lets[index]);

    const waiting = reads.slice();
    const readersFirst: number[] = [];
    const release = (formula: Formula): void =>
        forEachLetter(formula, (index) => {
            if (index >= inputCount && --waiting[index - inputCount] === 0) readersFirst.push(index - inputCount);
        });
    outputs.toReversed().forEach(release);
    for (const index of readersFirst) release(lets[index]);

    const kept: Formula[] = [];
    const nestings = new Map<Formula, number>();
    const replacements: Formula[] = new Array<Formula>(lets.length);
    const rewritten = (formula: Formula): Formula =>
        substitute(formula, (index) => (index < inputCount ? variable(index) : replacements[index - inputCount]));
    for (const index of readersFirst.reverse()) {
        const formula = rewritten(lets[index]);
        const inner = formula.op === 'not' ? formula.operand : formula;
        const width = 'operands' in inner ? inner.operands.length : 0;
        const isCheapToCopy = width <= WIDEST_INLINED || readByOutputs.has(index);
        const isInlined =
            width === 0 || (reads[index] === 1 && isCheapToCopy && nestingOf(formula, nestings) < DEEPEST_INLINED);
        replacements[index] = isInlined ? formula : variable(inputCount + kept.push(formula) - 1);
    }
    return { lets: kept, outputs: outputs.map(rewritten) };
}

export function sharedLetters({ lets, outputs }: SharedFormulas): number {
    return sumOf([...lets, ...outputs], letterCount);
}
