/** Circuits on words, which are listed highest bit first. Unlike typed operators, these fold constants. */
import { FALSE, TRUE, type NetworkBuilder, type NodeId } from '../../logic/network.js';
import { constantBits } from '../lowering/values.js';

export function allOf(builder: NetworkBuilder, bits: readonly NodeId[]): NodeId {
    return bits.includes(FALSE) ? FALSE : builder.and(bits.filter((bit) => bit !== TRUE));
}

export function anyOf(builder: NetworkBuilder, bits: readonly NodeId[]): NodeId {
    return bits.includes(TRUE) ? TRUE : builder.or(bits.filter((bit) => bit !== FALSE));
}

export function parityOf(builder: NetworkBuilder, bits: readonly NodeId[]): NodeId {
    const parity = builder.xor(bits.filter((bit) => bit > TRUE));
    return bits.filter((bit) => bit === TRUE).length % 2 === 0 ? parity : builder.not(parity);
}

export function equalWords(builder: NetworkBuilder, left: readonly NodeId[], right: readonly NodeId[]): NodeId {
    const same = (a: NodeId, b: NodeId): NodeId =>
        b <= TRUE ? (b === TRUE ? a : builder.not(a)) : a <= TRUE ? same(b, a) : builder.not(builder.xor([a, b]));
    return allOf(
        builder,
        left.map((bit, position) => same(bit, right[position])),
    );
}

export function lessThan(builder: NetworkBuilder, left: readonly NodeId[], right: readonly NodeId[]): NodeId {
    return left.reduceRight((lower, bit, position) => {
        const [a, b] = [builder.not(bit), right[position]];
        // The majority of the three, which is one gate where a side is constant.
        if (a <= TRUE || b <= TRUE) return (Math.min(a, b) === TRUE ? anyOf : allOf)(builder, [Math.max(a, b), lower]);
        return anyOf(builder, [allOf(builder, [a, b]), allOf(builder, [anyOf(builder, [a, b]), lower])]);
    }, FALSE);
}

export function inRange(builder: NetworkBuilder, word: readonly NodeId[], lowest: bigint, highest: bigint): NodeId {
    const [low, high] = [constantBits(lowest, word.length), constantBits(highest, word.length)];
    if (lowest === highest) return equalWords(builder, word, low);
    return allOf(builder, [builder.not(lessThan(builder, word, low)), builder.not(lessThan(builder, high, word))]);
}

/** `choices[i]` where `select` reads i. */
export function selectAmong(
    builder: NetworkBuilder,
    select: readonly NodeId[],
    choices: readonly NodeId[][],
): NodeId[] {
    let level = choices;
    for (const bit of select.toReversed()) {
        const below = level;
        level = Array.from({ length: below.length / 2 }, (_, pair) =>
            below[2 * pair].map((low, position) => builder.select(bit, low, below[2 * pair + 1][position])),
        );
    }
    return level[0];
}

/** The low `width` bits of a sum, where `columns[k]` holds the bits of weight 2^k. Two words give a ripple adder. */
export function sumOfColumns(
    builder: NetworkBuilder,
    columns: readonly (readonly NodeId[])[],
    width: number,
): NodeId[] {
    const sum: NodeId[] = [];
    let carries: NodeId[] = [];
    for (let weight = 0; weight < width; weight++) {
        const queue = [...(columns[weight] ?? []), ...carries].filter((bit) => bit !== FALSE);
        carries = [];
        // A full adder takes three bits from the front and puts their sum at the back, which keeps the tree shallow.
        for (let next = 0; next < queue.length - 1; next = Math.min(next + 3, queue.length - 1)) {
            const [a, b, c = FALSE] = queue.slice(next, next + 3);
            const half = parityOf(builder, [a, b]);
            queue.push(parityOf(builder, [half, c]));
            if (weight < width - 1) carries.push(anyOf(builder, [allOf(builder, [a, b]), allOf(builder, [half, c])]));
        }
        sum.push(queue.at(-1) ?? FALSE);
    }
    return sum.reverse();
}
