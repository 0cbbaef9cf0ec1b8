/** The precedence levels of binary operators, loosest first. */
export const LEVELS = ['dontcare', 'choice', 'equals', 'implies', 'or', 'xor', 'and', 'power'] as const;
export type Level = (typeof LEVELS)[number];

/** Operands side by side are joined by an operator with this text. */
export const JUXTAPOSITION = '';

const SPELLINGS = {
    dontcare: { dontcare: ['dontcare'] },
    choice: { then: ['?'], otherwise: [':'] },
    equals: {
        equal: ['==', '<->', '<=>', '↔', '⇔', '≡'],
        unequal: ['!=', '≠'],
        less: ['<'],
        atMost: ['<=', '≤'],
        greater: ['>'],
        atLeast: ['>=', '≥'],
        in: ['in'],
    },
    implies: { implies: ['->', '=>', '→', '⇒'] },
    or: { or: ['|', '||', '+', '∨', 'or'], nor: ['nor', '↓'], minus: ['-'] },
    xor: { xor: ['^', '⊕', '⊻', 'xor'], xnor: ['xnor', '⊙'] },
    and: {
        and: ['&', '&&', '*', '·', '⋅', '∧', 'and', JUXTAPOSITION],
        nand: ['nand', '↑'],
        divide: ['/'],
        remainder: ['%'],
        shiftLeft: ['<<'],
        shiftRight: ['>>'],
    },
    power: { power: ['**'] },
} as const satisfies Record<Level, Record<string, readonly string[]>>;

export type Meaning = { [L in Level]: keyof (typeof SPELLINGS)[L] }[Level];

export interface BinaryOperator {
    meaning: Meaning;
    level: Level;
    /** The position of `level` in `LEVELS`. */
    rank: number;
}

export const BINARY_OPERATORS: ReadonlyMap<string, BinaryOperator> = new Map(
    LEVELS.flatMap((level, rank) =>
        Object.entries<readonly string[]>(SPELLINGS[level]).flatMap(([meaning, spellings]) =>
            spellings.map((text) => [text, { meaning: meaning as Meaning, level, rank }] as const),
        ),
    ),
);

export function operatorOf({ text }: { text: string }): BinaryOperator {
    return BINARY_OPERATORS.get(text) as BinaryOperator;
}
