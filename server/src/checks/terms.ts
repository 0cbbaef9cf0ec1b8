import type { Definition, Equation, Term } from '../language/model.js';
import { outerSpan } from './text-changes.js';

/** The equation that holds a stretch of text. */
export function equationAt(definition: Definition, start: number, end: number): Equation | undefined {
    return definition.equations.find(({ span }) => span.start <= start && end <= span.end);
}

/** The terms that hold a stretch of text, outermost first. */
export function termsAround(root: Term, start: number, end: number): Term[] {
    const holds = (term: Term): boolean => outerSpan(term).start <= start && end <= outerSpan(term).end;
    const path: Term[] = [];
    for (let term = [root].find(holds); term; term = term.operands.find(holds)) path.push(term);
    return path;
}

/** A term and all below it, each with its parent, breadth first. */
export function termsUnder(root: Term): { term: Term; parent?: Term }[] {
    const found: { term: Term; parent?: Term }[] = [{ term: root }];
    for (const { term: parent } of found) for (const term of parent.operands) found.push({ term, parent });
    return found;
}

/** Occurrences of names, for a formula of AND, OR, XOR and NOT only. A don't-care set does not count. */
export function writtenLetters(term: Term): number | undefined {
    if (term.kind === 'dontcare') return writtenLetters(term.operands[0]);
    if (term.kind === 'other') return undefined;
    let letters = term.kind === 'name' ? 1 : 0;
    for (const operand of term.operands) letters += writtenLetters(operand) ?? NaN;
    return Number.isNaN(letters) ? undefined : letters;
}
