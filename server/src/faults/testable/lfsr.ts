import { popcount, range } from '../../logic/bits.js';

export interface MaximalSequence {
    /** The feedback polynomial, such as "x^4 + x + 1". */
    polynomial: string;
    /** One period: 2^degree - 1 bits, starting from the state 1, 0, 0, ... */
    bits: number[];
}

/** The output of the first shift register of this degree that passes through every nonzero state. */
export function maximalSequence(degree: number): MaximalSequence {
    for (let taps = 3; ; taps += 2) {
        const bits: number[] = [];
        let state = 1;
        do {
            bits.push(state & 1);
            state = (state >>> 1) | ((popcount(state & taps) & 1) << (degree - 1));
        } while (state !== 1);
        if (bits.length < 2 ** degree - 1) continue;
        const powers = [
            degree,
            ...range(degree)
                .filter((power) => (taps >>> power) & 1)
                .reverse(),
        ];
        return { polynomial: powers.map((power) => ['1', 'x'][power] ?? `x^${power}`).join(' + '), bits };
    }
}
