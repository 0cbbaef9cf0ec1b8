import { printTerm, type Notation } from '../equations/print.js';
import type { Term } from '../equations/term.js';
import type { Layout } from '../text.js';
import { OVERBAR, SPELLINGS, type Spelling } from './spelling.js';

const POSTFIX_NOTS = ["'", '’', OVERBAR];
/** Words that would continue the statement in another way if they followed a name. */
const JOINING_WORDS = /^(in|onto|realizes|else|if|but)\b/;

/** A formula as `.bool` source. `names[i]` is the source text of variable i. */
export function printFormula(
    formula: Term,
    names: readonly string[],
    spelling: Spelling = SPELLINGS.code,
    layout: Layout = {},
): string {
    return printTerm(formula, names, notationOf(spelling), layout);
}

function notationOf({ not, and, or, xor, juxtapose }: Spelling): Notation {
    const negation = (operand: string): string => {
        if (POSTFIX_NOTS.includes(not)) return operand + not;
        return not === 'not' ? `not ${operand}` : not + operand;
    };
    return {
        and,
        or,
        xor,
        constants: ['0', '1'],
        not: negation,
        // A bar marks one character, so it would mislead on anything longer.
        notOfLonger: not === OVERBAR ? (operand) => `${operand}'` : undefined,
        sideBySide: juxtapose ? (factors, texts) => sideBySide(factors, texts, and) : undefined,
    };
}

function sideBySide(factors: readonly Term[], texts: readonly string[], and: string): string {
    const joint = (index: number): string => {
        const [left, right] = [texts[index - 1], texts[index]];
        const explicit = ` ${and} `;
        if (/^(\d|[!~¬]|not )/.test(left) || /^(\d|[!~¬]|not )/.test(right) || JOINING_WORDS.test(right))
            return explicit;
        // In `a(b + c)'`, a reader could take the name and the bracket for a call that is negated as a whole.
        if (right.startsWith('(')) return factors[index].op === 'not' && !/['’)]$/.test(left) ? explicit : '';
        return /['’)]$/.test(left) ? '' : ' ';
    };
    return texts.map((text, index) => (index === 0 ? text : joint(index) + text)).join('');
}
