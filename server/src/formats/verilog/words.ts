import { range } from '../../logic/bits.js';
import { FALSE, FIRST_INPUT, TRUE } from '../../logic/network.js';
import type { Net, Wiring } from '../wiring.js';

/** Lowest bit first. */
export type Word = readonly Net[];

export function resized(word: Word, width: number, signed: boolean): Word {
    if (word.length >= width) return word.slice(0, width);
    return word.concat(new Array<Net>(width - word.length).fill(signed ? word[word.length - 1] : FALSE));
}

export function constantWord(value: bigint, width: number): Word {
    const digits = BigInt.asUintN(width, value).toString(2);
    return range(width).map((bit) => (digits[digits.length - 1 - bit] === '1' ? TRUE : FALSE));
}

/** `undefined` unless every bit is constant. */
export function wordValue(word: Word, signed: boolean): bigint | undefined {
    if (word.some((net) => net >= FIRST_INPUT)) return undefined;
    const value = BigInt(`0b0${word.toReversed().join('')}`);
    return signed ? BigInt.asIntN(word.length, value) : value;
}

/** Verilog's operators as gates. Operands are equally wide, and so is the result. Constants fold. */
export class WordLogic {
    constructor(readonly wiring: Wiring) {}

    not(word: Word): Word {
        return word.map((net) => this.wiring.not(net));
    }

    bitwise(op: 'and' | 'or' | 'xor', words: readonly Word[]): Word {
        const column = (bit: number): Net[] => words.map((word) => word[bit]);
        return words[0].map((_, bit) => this.wiring.gate(op, column(bit)));
    }

    choose(select: Net, whenFalse: Word, whenTrue: Word): Word {
        this.wiring.spend(whenFalse.length);
        return whenFalse.map((net, bit) => this.wiring.mux(select, net, whenTrue[bit]));
    }

    add(a: Word, b: Word, carryIn: Net = FALSE): Word {
        const { wiring } = this;
        this.wiring.spend(4 * a.length);
        let carry = carryIn;
        return a.map((net, bit) => {
            const differs = wiring.gate('xor', [net, b[bit]]);
            const sum = wiring.gate('xor', [differs, carry]);
            carry = wiring.gate('or', [wiring.gate('and', [net, b[bit]]), wiring.gate('and', [differs, carry])]);
            return sum;
        });
    }

    subtract(a: Word, b: Word): Word {
        return this.add(a, this.not(b), TRUE);
    }

    multiply(a: Word, b: Word): Word {
        return b.reduce<Word>(
            (sum, digit, position) => {
                if (digit === FALSE) return sum;
                const partial = a.map((_, bit) => this.wiring.gate('and', [digit, a[bit - position] ?? FALSE]));
                return this.add(sum, partial);
            },
            constantWord(0n, a.length),
        );
    }

    equal(a: Word, b: Word): Net {
        return this.wiring.gate('and', this.not(this.bitwise('xor', [a, b])));
    }

    less(a: Word, b: Word, signed: boolean): Net {
        const { wiring } = this;
        return a.reduce((isLess, net, bit) => {
            const decisive = signed && bit === a.length - 1 ? net : b[bit];
            return wiring.mux(wiring.gate('xor', [net, b[bit]]), isLess, decisive);
        }, FALSE);
    }

    /** `direction` is 1 towards the high bits and -1 towards the low ones. */
    shift(word: Word, amount: Word, direction: 1 | -1, fill: Net): Word {
        return amount.reduce<Word>((current, digit, position) => {
            if (digit === FALSE) return current;
            const moved = current.map((_, bit) => current[bit - direction * 2 ** position] ?? fill);
            return this.choose(digit, current, moved);
        }, word);
    }
}
