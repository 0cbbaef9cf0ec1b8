import { expect } from 'vitest';
import { compileText } from '../../server/src/language/compile.js';
import { Random } from '../../server/src/logic/random.js';
import { columnsOf } from '../support/functions.js';

const STYLES = [
    { not: (text) => `!${text}`, and: ' & ', or: ' | ', xor: ' ^ ' },
    { not: (text) => `~${text}`, and: '&', or: '|', xor: '^' },
    { not: (text) => `${text}'`, and: undefined, or: ' + ', xor: ' ⊕ ' },
    { not: (text) => `not ${text}`, and: ' and ', or: ' or ', xor: ' xor ' },
];

/** A formula as someone might type it: in one of several spellings, over lines, with numbered comments. */
export function randomFormula(seed, names, depth = 3) {
    const random = new Random(seed);
    const style = STYLES[random.below(STYLES.length)];
    let comments = 0;
    const joint = (op, left, right) => {
        const sign = style[op];
        if (sign === undefined) return /[')]$/.test(left) || right.startsWith('(') ? '' : ' ';
        const dice = random.below(14);
        if (dice > 2) return sign;
        return [
            ` // note${comments}\n    ${sign}`,
            `${sign} /* note${comments} */ `,
            `${sign} // note${comments++}\n    `,
        ][dice];
    };
    const build = (levels, parent) => {
        if (levels === 0 || (parent && random.below(4) === 0)) {
            const name = names[random.below(names.length)];
            return random.below(3) === 0 ? style.not(name) : name;
        }
        const op = ['and', 'or', 'and', 'or', 'xor', 'nand'][random.below(parent ? 6 : 5)];
        if (op === 'nand') return `(${build(levels - 1, op)} nand ${build(levels - 1, op)})`;
        const text = Array.from({ length: 2 + random.below(2) }, () => build(levels - 1, op)).reduce(
            (left, right) => left + joint(op, left, right) + right,
        );
        if (!parent || (op === 'and' && (parent === 'or' || parent === 'xor'))) return text;
        return random.below(5) === 0 ? style.not(`(${text})`) : `(${text})`;
    };
    return build(depth);
}

export function applyChanges(text, changes) {
    return changes
        .toSorted((a, b) => b.span.start - a.span.start)
        .reduce(
            (edited, { span, text: inserted }) => edited.slice(0, span.start) + inserted + edited.slice(span.end),
            text,
        );
}

/** By brute force: the first definition keeps every value that it had, and the text keeps every comment. */
export async function expectSameMeaning(before, after) {
    const [old, edited] = [await compileText(before), await compileText(after)];
    const story = `\n${before}\n→\n${after}\n`;
    expect(
        edited.problems.filter(({ severity }) => severity === 'error'),
        story,
    ).toEqual([]);
    const [wanted, got] = [old, edited].map((model) => columnsOf(model.definitions[0].design).join());
    expect(got, story).toMatch(new RegExp(`^${wanted.replaceAll('-', '.')}$`));
    const notes = (text) => (text.match(/note\d+/g) ?? []).sort();
    expect(notes(after), story).toEqual(notes(before));
}
