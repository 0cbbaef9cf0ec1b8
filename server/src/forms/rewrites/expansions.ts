import { range } from '../../logic/bits.js';
import type { Context } from '../../logic/context.js';
import type { Design } from '../../logic/design.js';
import { UsageError } from '../../logic/errors.js';
import { chain, letterCount, negate, type Formula } from '../../logic/formula.js';
import { permutations } from '../../logic/lists.js';
import { pushNegations } from '../multilevel/negations.js';
import { residualsOf, type Residuals } from './residuals.js';
import type { Rewrite, RewriteChoice } from './rewrite.js';

const KINDS = ['shannon', 'positive', 'negative'] as const;
type Kind = (typeof KINDS)[number];

/** The two residual functions that each kind of expansion keeps. */
const PARTS: Record<Kind, readonly (keyof Residuals)[]> = {
    shannon: ['low', 'high'],
    positive: ['low', 'rise'],
    negative: ['high', 'fall'],
};

function assemble(kind: Kind, condition: Formula, [first, second]: readonly Formula[]): Formula {
    if (kind === 'shannon')
        return chain('or', [chain('and', [negate(condition), first]), chain('and', [condition, second])]);
    return chain('xor', [first, chain('and', [kind === 'positive' ? condition : negate(condition), second])]);
}

function pattern(kind: Kind, condition: string, [first, second]: readonly string[]): string {
    if (kind === 'shannon') return `${first} & !${condition} | ${second} & ${condition}`;
    return `${first} ^ ${second} & ${kind === 'positive' ? '' : '!'}${condition}`;
}

function expanded(kind: Kind, condition: Formula, residuals: Residuals): Formula {
    return assemble(
        kind,
        condition,
        PARTS[kind].map((part) => residuals[part]),
    );
}

function shortestFirst(choices: readonly { label: string; formula: Formula }[]): RewriteChoice[] {
    return choices
        .toSorted((a, b) => letterCount(a.formula) - letterCount(b.formula))
        .map(({ label, formula }) => ({ label, expression: { kind: 'formulas', lets: [], outputs: [formula] } }));
}

/** A negated variable stands for the variable. */
function focusedVariable(focus: Formula): Formula {
    const letter = focus.op === 'not' ? focus.operand : focus;
    if (letter.op !== 'variable')
        throw new UsageError('This expansion needs a variable, and a longer formula was given.');
    return letter;
}

function variableExpansion(id: string, kind: Kind, title: string, menu: Rewrite['menu']): Rewrite {
    const label = pattern(
        kind,
        'x',
        { shannon: ['f0', 'f1'], positive: ['f0', '(f0 ^ f1)'], negative: ['f1', '(f0 ^ f1)'] }[kind],
    );
    return {
        id,
        title,
        summary: `Writes the function as \`${label}\`, where f0 and f1 are its cofactors on a variable x.`,
        menu,
        papers: ['rightmostVariables'],
        focus: 'variable',
        run(design, focus, context) {
            const letter = focusedVariable(focus);
            return shortestFirst([{ label, formula: expanded(kind, letter, residualsOf(design, letter, context)) }]);
        },
    };
}

export const SHANNON = variableExpansion('shannon', 'shannon', 'Shannon expansion', 'everyday');
export const POSITIVE_DAVIO = variableExpansion('positive-davio', 'positive', 'positive Davio expansion', 'everyday');
export const NEGATIVE_DAVIO = variableExpansion('negative-davio', 'negative', 'negative Davio expansion', 'everyday');

export const BY_FUNCTION: Rewrite = {
    id: 'by-function',
    title: 'expansion by a subformula',
    summary:
        'Expands by any formula c, with s and t the shortest formulas that agree with the function where c is 0 and 1.',
    menu: 'more',
    papers: ['prihozhy'],
    focus: 'subformula',
    run(design, focus, context) {
        const residuals = residualsOf(design, focus, context);
        const labels = { positive: 's ^ c & (s ^ t)', negative: 't ^ !c & (s ^ t)', shannon: '!c & s | c & t' };
        return shortestFirst(KINDS.map((kind) => ({ label: labels[kind], formula: expanded(kind, focus, residuals) })));
    },
};

export const ALL_EXPANSIONS: Rewrite = {
    id: 'expansions',
    title: 'all 24 expansions',
    summary: 'Every way to build the function from a variable and two residual functions P1 and P2, by size.',
    menu: 'more',
    papers: ['rightmostVariables', 'multiplexerMethod'],
    focus: 'variable',
    run: (design, focus, context) => shortestFirst(universalExpansions(design, focusedVariable(focus), context)),
};

/** The functions 0, 1, !x and x, each as its cofactors: bit 0 is f0 and bit 1 is f1. */
const SLOT_FUNCTIONS = [0b00, 0b11, 0b01, 0b10];
/** Which of the cofactors each residual is the XOR of. */
const COFACTOR_MASKS: Record<keyof Residuals, number> = { low: 0b01, high: 0b10, rise: 0b11, fall: 0b11 };

/**
 * Shalyto's table: row r puts 0, 1, !x and x on the data inputs of a multiplexer in their r-th order, and P1 and P2
 * are what its select inputs must then be. Each is a cofactor or their difference, or the complement of one.
 */
export function universalExpansions(
    design: Design,
    letter: Formula,
    context: Context,
): { label: string; formula: Formula; selects: Formula[] }[] {
    const residuals = residualsOf(design, letter, context);
    return permutations(SLOT_FUNCTIONS).map((slots, row) => {
        const selects = [1, 0].map((bit) => {
            const valueAt = (cofactors: number): number => (slots.indexOf(cofactors) >> bit) & 1;
            return { isNegated: valueAt(0) === 1, mask: (valueAt(1) ^ valueAt(0)) | ((valueAt(2) ^ valueAt(0)) << 1) };
        });
        const placeOf = (part: keyof Residuals): number =>
            selects.findIndex(({ mask }) => mask === COFACTOR_MASKS[part]);
        const kind = KINDS.find((each) => PARTS[each].every((part) => placeOf(part) >= 0)) as Kind;
        const places = PARTS[kind].map(placeOf);
        const formulas = range(2).map((place) =>
            pushNegations(residuals[PARTS[kind][places.indexOf(place)]], selects[place].isNegated),
        );
        const names = places.map((place) => `${selects[place].isNegated ? '!' : ''}P${place + 1}`);
        const parts = places.map((place) => (selects[place].isNegated ? negate(formulas[place]) : formulas[place]));
        return {
            label: `row ${row + 1}: ${pattern(kind, 'x', names)}`,
            formula: assemble(kind, letter, parts),
            selects: formulas,
        };
    });
}
