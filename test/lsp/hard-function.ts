import { Random } from '../../server/src/logic/random.js';

/** A random function, whose forms take a long search. */
export function hardFunction(name, inputCount, seed = 1) {
    const random = new Random(seed);
    const digits = Array.from({ length: 2 ** inputCount }, () => random.below(2)).join('');
    return `${name}(x[${inputCount}]) = truth("${digits}")\n`;
}
