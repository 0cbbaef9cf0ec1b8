import type { BlockKind } from '../../language/syntax/statements.js';

export interface Snippet {
    label: string;
    summary: string;
    body: string;
}

const ASSERT: Snippet = {
    label: 'assert',
    summary: 'A claim that must hold for all inputs.',
    body: 'assert ${1:f} == ${2:g}',
};
const CONSTANT: Snippet = {
    label: 'const',
    summary: 'A number or list that is known before any signal is.',
    body: 'const ${1:N} = ${2:8}',
};

/** The statements that can start in each kind of block. */
export const SNIPPETS: Record<BlockKind, readonly Snippet[]> = {
    file: [
        {
            label: 'function',
            summary: 'One output as a formula of its inputs.',
            body: '${1:f}(${2:a, b}) = ${0:a & b}',
        },
        {
            label: 'module',
            summary: 'Several outputs, with signals between.',
            body: 'module ${1:Name}(${2:a, b}) -> (${3:y}) {\n\t$0\n}',
        },
        ASSERT,
        {
            label: 'map',
            summary: 'Build a definition from gates, LUTs or a universal module.',
            body: 'map ${1:f} onto ${2:nand}',
        },
        {
            label: 'ulm',
            summary: 'A universal logic module, with what its wiring may do.',
            body: 'ulm ${1:Name}(${2:s, a, b}) allow(${3:constants, bridging}) = ${0:s ? b : a}',
        },
        {
            label: 'test',
            summary: 'Input vectors and the outputs that they should give.',
            body: 'test ${1:Name} {\n\t${2:00} -> ${0:0}\n}',
        },
        {
            label: 'import',
            summary: 'Use definitions from another file.',
            body: 'import { $2 } from "./${1:file}.bool"',
        },
        CONSTANT,
        {
            label: 'ternary',
            summary: 'A function over GF(3), as a polynomial or by its values.',
            body: 'ternary ${1:f}(${2:a, b}) = ${0:a * b + 1}',
        },
        {
            label: 'memory',
            summary: 'The address fields of a RAM, highest first, for fault diagnosis.',
            body: 'memory ${1:Name} { block ${2:2}, subblock ${3:1}, bitline ${4:2}, row ${5:3} }',
        },
    ],
    statements: [
        { label: 'let', summary: 'A signal inside the module.', body: 'let ${1:t} = $0' },
        {
            label: 'for',
            summary: 'Repeat statements for each number in a range.',
            body: 'for ${1:i} in ${2:0}..${3:N - 1} {\n\t$0\n}',
        },
        {
            label: 'table',
            summary: 'Give outputs row by row.',
            body: 'table ${1:a, b} -> ${2:y} {\n\t${3:1-} -> ${4:1}\n\telse -> ${0:0}\n}',
        },
        { label: 'rules', summary: 'Conditions that set or inhibit outputs.', body: 'rules {\n\t${1:a} -> ${0:y}\n}' },
        ASSERT,
        { label: 'if', summary: 'Choose statements by a constant condition.', body: 'if ${1:N > 1} {\n\t$0\n}' },
        CONSTANT,
    ],
    rules: [
        {
            label: 'initial',
            summary: 'The value of an output when no rule applies. Rules for its negation then inhibit it.',
            body: 'initial ${1:y} = ${0:0}',
        },
        {
            label: 'but',
            summary: 'A rule that the inhibits of ordinary rules do not stop.',
            body: 'but ${1:a} -> ${0:y}',
        },
    ],
    rows: [{ label: 'else', summary: 'The outputs on all other rows.', body: 'else -> $0' }],
    fields: [],
};

/** Operators that are words and have no symbol that people know better. */
export const WORD_OPERATORS: readonly Snippet[] = [
    { label: 'dontcare', summary: 'The result may be anything where the right side is true.', body: 'dontcare ' },
    { label: 'in', summary: 'Whether a word is one of these numbers.', body: 'in {${1:0..3}}' },
    ...['nand', 'nor', 'xnor'].map((label) => ({
        label,
        summary: `The negated ${label.replace('n', '').toUpperCase()}.`,
        body: `${label} `,
    })),
];
