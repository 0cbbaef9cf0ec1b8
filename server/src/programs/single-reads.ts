import { LimitError } from '../logic/errors.js';
import { constant, letterCount, substitute, type Formula, variable } from '../logic/formula.js';
import { reorderFormula } from './paths.js';
import type { Program } from './program.js';

/** The inputs that some path of the graph tests more than once, the most often read first. */
export function repeatedReads(program: Program): number[] {
    const repeats = new Map<number, number>();
    const chosen = new Set<number>();
    const repeat = (input: number): void => void repeats.set(input, (repeats.get(input) ?? 0) + 1);
    const visitFormula = (formula: Formula, read: Set<number>): void => {
        if (formula.op === 'not') visitFormula(formula.operand, read);
        else if ('operands' in formula) for (const operand of formula.operands) visitFormula(operand, read);
        else if (formula.op === 'variable') {
            if (read.has(formula.index) || chosen.has(formula.index)) repeat(formula.index);
            read.add(formula.index);
        }
    };
    const visit = (part: Program): void => {
        // One path of a formula goes through all of its tests.
        if (part.op !== 'choice') return visitFormula(part, new Set());
        const isRepeated = chosen.has(part.input);
        if (isRepeated) repeat(part.input);
        chosen.add(part.input);
        visit(part.whenTrue);
        visit(part.whenFalse);
        if (!isRepeated) chosen.delete(part.input);
    };
    visit(program);
    return [...repeats].sort((a, b) => b[1] - a[1]).map(([input]) => input);
}

/** Shannon's expansion on the repeated inputs, with the rest reordered. Throws a LimitError past `mostLetters`. */
export function withSingleReads(formula: Formula, mostLetters: number): Program {
    let letters = 0;
    const expand = (part: Formula): Program => {
        const [input] = repeatedReads(part);
        letters += input === undefined ? letterCount(part) : 1;
        if (letters > mostLetters) throw new LimitError(`Reading each input once takes over ${mostLetters} letters.`);
        if (input === undefined) return reorderFormula(part);
        const [whenTrue, whenFalse] = [true, false].map((value) =>
            expand(substitute(part, (index) => (index === input ? constant(value) : variable(index)))),
        );
        const isIdle = JSON.stringify(whenTrue) === JSON.stringify(whenFalse);
        return isIdle ? whenTrue : { op: 'choice', input, whenTrue, whenFalse };
    };
    return expand(formula);
}
