import type { ChainOp } from '../../logic/formula.js';
import { LINE_WIDTH, wrapped, type Layout } from '../text.js';
import type { Term } from './term.js';

/** How one language writes terms. All of them bind NOT tightest, then AND, XOR, OR and the choice. */
export interface Notation extends Record<ChainOp, string> {
    constants: readonly [string, string];
    /** `operand` is in brackets unless it is one letter. */
    not(operand: string): string;
    /** Replaces `not` for any operand but a name of one character. */
    notOfLonger?: (operand: string) => string;
    /** Replaces `not` where the operand fits on one line, and needs no brackets. */
    bar?(operand: string): string;
    /** Set where products inside sums get brackets too. */
    bracketsProducts?: boolean;
    /** The factors without an operator between them, where that is safe. */
    sideBySide?(factors: readonly Term[], texts: readonly string[]): string | undefined;
    /** Longer chains are bracketed in groups, for tools that recurse along a chain. */
    longestChain?: number;
}

export function printTerm(term: Term, names: readonly string[], notation: Notation, layout: Layout = {}): string {
    const { width = LINE_WIDTH, indent = '    ' } = layout;
    return wrapped(termPieces(term, names, notation, width), `\n${indent}`, width);
}

/** The text of a term, cut where a line may break. Every piece but the first starts with an operator. */
function termPieces(root: Term, names: readonly string[], notation: Notation, width: number): string[] {
    const flat = (pieces: readonly string[]): string => pieces.join(' ');
    const operand = (term: Term, isBracketed: boolean): string[] =>
        isBracketed ? surround(print(term), '(', ')') : print(term);

    const print = (term: Term): string[] => {
        if (term.op === 'constant') return [notation.constants[Number(term.value)]];
        if (term.op === 'variable') return [names[term.index]];
        if (term.op === 'mux') {
            const [select, low, high] = [term.select, term.whenFalse, term.whenTrue].map((part) =>
                flat(operand(part, part.op === 'mux' || 'operands' in part)),
            );
            return [`${select} ? ${high} : ${low}`];
        }
        if (term.op === 'not') {
            const inner = print(term.operand);
            if (notation.bar && inner.length === 1) return [notation.bar(inner[0])];
            const isShort = term.operand.op === 'variable' && names[term.operand.index].length === 1;
            const not = (!isShort && notation.notOfLonger) || notation.not;
            const [before, after] = not('\0').split('\0');
            return term.operand.op === 'variable'
                ? surround(inner, before, after)
                : surround(inner, `${before}(`, `)${after}`);
        }
        const operands = grouped(term.op, term.operands, notation.longestChain ?? Infinity);
        const parts = operands.map((part) => operand(part, needsBrackets(part, term.op, notation)));
        const texts = parts.map(flat);
        const whole =
            (term.op === 'and' ? notation.sideBySide?.(operands, texts) : undefined) ??
            texts.join(` ${notation[term.op]} `);
        if (whole.length <= width) return [whole];
        return parts.flatMap((pieces, index) => (index === 0 ? pieces : surround(pieces, `${notation[term.op]} `, '')));
    };
    return print(root);
}

/** An XOR inside an OR always gets brackets, since tools disagree on which binds tighter. */
function needsBrackets(part: Term, outer: ChainOp, notation: Notation): boolean {
    if (part.op === 'and') return outer === 'and' || notation.bracketsProducts === true;
    return part.op === 'mux' || part.op === 'or' || part.op === 'xor';
}

function surround(pieces: string[], before: string, after: string): string[] {
    pieces[0] = before + pieces[0];
    pieces[pieces.length - 1] += after;
    return pieces;
}

function grouped(op: ChainOp, operands: readonly Term[], most: number): readonly Term[] {
    if (operands.length <= most) return operands;
    const groups = Array.from({ length: Math.ceil(operands.length / most) }, (_, index): Term => {
        const group = operands.slice(index * most, (index + 1) * most);
        return group.length === 1 ? group[0] : { op, operands: group };
    });
    return grouped(op, groups, most);
}
