import { Random } from '../../server/src/logic/random.js';

/** A random function, whose forms take a long search. It has too many inputs for the server to start one unasked. */
export function hardFunction(name, tableInputs) {
    const random = new Random(1);
    const values = Array.from({ length: 2 ** tableInputs }, () => random.below(2));
    return `${name}(x[${tableInputs}], enable[${13 - tableInputs}]) = lookup(x, [${values}]) & all(enable)\n`;
}
