import { checkLimit, LIMITS } from '../../logic/limits.js';
import { FALSE, TRUE, type NetworkBuilder, type NodeId } from '../../logic/network.js';
import { counted } from '../../logic/wording.js';
import { equalWidths } from '../lowering/chains.js';
import type { Evaluator } from '../lowering/evaluator.js';
import { bitLength, constantBits, isList, signalOf } from '../lowering/values.js';
import type { Call } from '../syntax/tree.js';
import type { BuiltIn } from './built-in.js';
import { allOf, anyOf, inRange, parityOf, selectAmong, sumOfColumns } from './word-logic.js';

/** A function of its arguments as words. */
function onWords(
    signature: string,
    summary: string,
    arity: BuiltIn['arity'],
    build: (builder: NetworkBuilder, words: NodeId[][]) => NodeId[],
): BuiltIn {
    return {
        signature,
        summary,
        arity,
        apply(evaluator, call) {
            const words = call.arguments.map((argument) => evaluator.bits(argument));
            checkLimit(
                LIMITS.connections,
                words.reduce((sum, word) => sum + word.length, 0),
                'This call',
            );
            return signalOf(build(evaluator.at(call), words));
        },
    };
}

function addWords(builder: NetworkBuilder, words: readonly NodeId[][], width: number): NodeId[] {
    const columns: NodeId[][] = [];
    for (const word of words) word.forEach((bit, position) => (columns[word.length - 1 - position] ??= []).push(bit));
    return sumOfColumns(builder, columns, width);
}

function widest(words: readonly NodeId[][]): number {
    return words.reduce((most, word) => Math.max(most, word.length), 0);
}

function resized(word: readonly NodeId[], width: number): NodeId[] {
    return new Array<NodeId>(Math.max(0, width - word.length)).fill(FALSE).concat(word.slice(-width));
}

/** Adds the counts of two halves. Every inner signal then depends on just two counts, which keeps BDDs small. */
function countOf(builder: NetworkBuilder, bits: readonly NodeId[]): NodeId[] {
    const width = bitLength(BigInt(bits.length));
    if (bits.length <= 3) return sumOfColumns(builder, [bits], width);
    // A part of 2^k - 1 bits fills its adders, and the last bit is the carry in.
    const split = 2 ** (width - 1) - 1;
    const parts = [bits.slice(0, split), bits.slice(split, -1)].filter((part) => part.length > 0);
    return addWords(builder, [...parts.map((part) => countOf(builder, part)), bits.slice(-1)], width);
}

function majority(evaluator: Evaluator, call: Call): NodeId[] {
    const values = call.arguments.map((argument) => evaluator.value(argument));
    const voters =
        values.length === 1
            ? evaluator.bits(call.arguments[0], undefined, values[0]).map((bit) => [bit])
            : equalWidths(evaluator, call.arguments, values);
    if (voters.length % 2 === 0)
        throw evaluator.reporter.mistake(
            'wrong-arguments',
            call,
            `A majority needs an odd number of votes, and this has ${voters.length}.`,
        );
    const draft = evaluator.at(call);
    return voters[0].map((_, position) => {
        const votes = voters.map((voter) => voter[position]);
        const [a, b, c] = votes;
        if (votes.length === 3)
            return anyOf(
                draft,
                [
                    [a, b],
                    [a, c],
                    [b, c],
                ].map((pair) => allOf(draft, pair)),
            );
        const count = countOf(draft, votes);
        return inRange(draft, count, BigInt(votes.length + 1) / 2n, 2n ** BigInt(count.length) - 1n);
    });
}

function multiplex(evaluator: Evaluator, call: Call, width?: number): NodeId[] {
    const [first, ...rest] = call.arguments;
    const given = evaluator.value(first);
    const select = evaluator.bits(
        first,
        typeof given === 'bigint' ? Math.ceil(Math.log2(rest.length)) : undefined,
        given,
    );
    if (rest.length !== 2 ** select.length) {
        const message = `A select of ${counted(select.length, 'bit')} chooses among ${2 ** select.length} values, and there are ${rest.length}.`;
        throw evaluator.reporter.mistake('wrong-arguments', call, message);
    }
    const choices = equalWidths(
        evaluator,
        rest,
        rest.map((argument) => evaluator.value(argument, width)),
        width,
    );
    return selectAmong(evaluator.at(call), select, choices);
}

const ANY_NUMBER = [1, Infinity] as const;

export const WORD_BUILT_INS: readonly BuiltIn[] = [
    onWords(
        'concat(high, ..., low)',
        'One word of all the bits, with the first argument highest.',
        ANY_NUMBER,
        (_, words) => words.flat(),
    ),
    onWords(
        'add(a, b, ...)',
        'The sum, wide enough never to overflow: two n-bit words and a carry give n + 1 bits.',
        [2, Infinity],
        (builder, words) => {
            const largest = words.reduce((sum, word) => sum + 2n ** BigInt(word.length) - 1n, 0n);
            return addWords(builder, words, bitLength(largest));
        },
    ),
    onWords(
        'sub(a, b)',
        "a minus b in two's complement, one bit wider than they are. The top bit is the borrow.",
        [2, 2],
        (builder, [a, b]) => {
            const width = widest([a, b]) + 1;
            return addWords(builder, [a, resized(b, width).map((bit) => builder.not(bit)), [TRUE]], width);
        },
    ),
    onWords('mul(a, b)', 'The product, as wide as both words together.', [2, 2], (builder, [a, b]) => {
        checkLimit(LIMITS.elaboratedSize, a.length * b.length, 'This product');
        const rows = b.map((factor, position) =>
            a
                .map((bit) => allOf(builder, [bit, factor]))
                .concat(new Array<NodeId>(b.length - 1 - position).fill(FALSE)),
        );
        return addWords(builder, rows.reverse(), a.length + b.length);
    }),
    onWords('count(x, ...)', 'The number of bits that are 1, as a word.', ANY_NUMBER, (builder, words) =>
        countOf(builder, words.flat()),
    ),
    onWords('parity(x, ...)', 'The XOR of all the bits.', ANY_NUMBER, (builder, words) => [
        parityOf(builder, words.flat()),
    ]),
    onWords('any(x, ...)', 'The OR of all the bits.', ANY_NUMBER, (builder, words) => [anyOf(builder, words.flat())]),
    onWords('all(x, ...)', 'The AND of all the bits.', ANY_NUMBER, (builder, words) => [allOf(builder, words.flat())]),
    {
        signature: 'maj(a, b, c, ...)',
        summary: 'The majority of an odd number of arguments, bit by bit, or of the bits of one word.',
        arity: ANY_NUMBER,
        apply: (evaluator, call) => signalOf(majority(evaluator, call)),
    },
    {
        signature: 'mux(select, a0, a1, ...)',
        summary: 'a0 where the select is 0, a1 where it is 1, and so on. The select may be a word.',
        arity: [3, Infinity],
        apply: (evaluator, call, width) => signalOf(multiplex(evaluator, call, width)),
    },
    onWords('reverse(x)', 'The bits in the opposite order.', [1, 1], (_, [word]) => word.toReversed()),
    {
        signature: 'repeat(x, n)',
        summary: 'n copies of x, side by side.',
        arity: [2, 2],
        apply(evaluator, { arguments: [subject, times] }) {
            const [bits, count] = [evaluator.bits(subject), evaluator.width(times)];
            checkLimit(LIMITS.wordWidth, bits.length * count, 'This word');
            return signalOf(new Array<NodeId[]>(count).fill(bits).flat());
        },
    },
    {
        signature: 'resize(x, n)',
        summary:
            "The low n bits of a word, padded with zeros if it has fewer. A negative number gives its two's complement.",
        arity: [2, 2],
        apply(evaluator, { arguments: [subject, size] }) {
            const [value, width] = [evaluator.value(subject), evaluator.width(size)];
            return signalOf(
                typeof value === 'bigint'
                    ? constantBits(value, width)
                    : resized(evaluator.bits(subject, undefined, value), width),
            );
        },
    },
    {
        signature: 'width(x)',
        summary: 'The number of bits in a word, or of items in a list, as a constant.',
        arity: [1, 1],
        apply(evaluator, { arguments: [subject] }) {
            const value = evaluator.value(subject);
            return BigInt((isList(value) ? value.items : evaluator.bits(subject, undefined, value)).length);
        },
    },
    {
        signature: 'log2(n)',
        summary: 'The number of bits that tell n things apart: the logarithm of a constant, rounded up.',
        arity: [1, 1],
        apply(evaluator, { arguments: [subject] }) {
            const value = evaluator.integer(subject);
            if (value < 1n) throw evaluator.reporter.mistake('out-of-range', subject, `${value} has no logarithm.`);
            return value === 1n ? 0n : BigInt(bitLength(value - 1n));
        },
    },
];
