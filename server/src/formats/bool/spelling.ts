/** The operators that a formula is written with. */
export interface Spelling {
    /** `'`, `’` and the combining overbar follow their operand; the others precede it. */
    not: string;
    and: string;
    or: string;
    xor: string;
    /** Set where factors stand side by side. `and` is then used only where that would not parse back. */
    juxtapose?: boolean;
}

export const SPELLINGS = {
    code: { not: '!', and: '&', or: '|', xor: '^' },
    textbook: { not: "'", and: '·', or: '+', xor: '⊕', juxtapose: true },
    math: { not: '¬', and: '∧', or: '∨', xor: '⊕' },
    words: { not: 'not', and: 'and', or: 'or', xor: 'xor' },
} as const satisfies Record<string, Spelling>;

export const OVERBAR = '\u0305';

type Role = 'not' | 'and' | 'or' | 'xor';

/** Each operator, with the family that supplies the operators that a text does not show. */
const OPERATORS: Readonly<Record<string, readonly [Role, Spelling]>> = Object.fromEntries(
    [
        SPELLINGS.code,
        { ...SPELLINGS.code, not: '~' },
        { ...SPELLINGS.code, and: '&&', or: '||' },
        SPELLINGS.textbook,
        { ...SPELLINGS.textbook, not: '’' },
        { ...SPELLINGS.textbook, not: OVERBAR },
        { ...SPELLINGS.textbook, and: '*', xor: '^' },
        SPELLINGS.math,
        { ...SPELLINGS.math, xor: '⊻' },
        SPELLINGS.words,
    ]
        .reverse()
        .flatMap((family) => (['not', 'and', 'or', 'xor'] as const).map((role) => [family[role], [role, family]])),
);

/** Comments, strings, indices, quoted and plain names, and operators. */
const TOKEN =
    /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\n]*"|\[[^[\]\n]*\]|`[^`\n]*`|[\u0304\u0305]|(?:(?![\u0304\u0305])[\p{L}\p{N}\p{M}_])+|&&|\|\||!=|\S/gu;

/** The spelling that a piece of source uses most. `fallback` is for a text without operators. */
export function detectSpelling(text: string, fallback: Spelling = SPELLINGS.code): Spelling {
    const counts = new Map<string, number>();
    for (const [token] of text.matchAll(TOKEN)) {
        const operator = token === '\u0304' ? OVERBAR : token;
        if (Object.hasOwn(OPERATORS, operator)) counts.set(operator, (counts.get(operator) ?? 0) + 1);
    }
    const used = [...counts].sort((a, b) => b[1] - a[1]).map(([operator]) => operator);
    const usedFor = (role: Role): string | undefined => used.find((operator) => OPERATORS[operator][0] === role);
    const telling = usedFor('and') ?? usedFor('or') ?? usedFor('not') ?? usedFor('xor');
    if (telling === undefined) return fallback;
    const family = Object.values(fallback).includes(telling) ? fallback : OPERATORS[telling][1];
    const pick = (role: Role): string => usedFor(role) ?? family[role];
    const spelling = { not: pick('not'), and: pick('and'), or: pick('or'), xor: pick('xor') };
    return family.juxtapose && !usedFor('and') ? { ...spelling, juxtapose: true } : spelling;
}
