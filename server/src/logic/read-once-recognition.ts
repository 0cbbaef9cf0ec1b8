import { ONE, type Bdd, type Edge } from './bdd.js';
import { chain, constant, negate, variable, type Formula } from './formula.js';

/**
 * A formula for the function in which no variable repeats, or `undefined` if there is none.
 * Variables that meet in one AND or OR have a cofactor in common, and those in one XOR have the same Boolean
 * difference. Each such group is replaced by one of its members until a single variable is left.
 */
export function readOnceFormula(bdd: Bdd, root: Edge, withXor: boolean = false): Formula | undefined {
    if (root <= ONE) return constant(root === ONE);
    /** What each remaining variable stands for. */
    const meanings = new Map(bdd.support([root]).map((input) => [input, variable(input)]));
    const meaningOf = (input: number, isNegated: boolean): Formula =>
        isNegated ? complement(meanings.get(input) as Formula) : (meanings.get(input) as Formula);

    while (meanings.size > 1) {
        const groups = new Map<string, { input: number; controlling?: boolean }[]>();
        const join = (key: string, input: number, controlling?: boolean): void => {
            if (!groups.has(key)) groups.set(key, []);
            groups.get(key)?.push({ input, controlling });
        };
        for (const input of meanings.keys()) {
            const [low, high] = [bdd.cofactor(root, input, false), bdd.cofactor(root, input, true)];
            join(`cofactor ${low}`, input, false);
            join(`cofactor ${high}`, input, true);
            if (withXor) join(`difference ${bdd.xor(low, high)}`, input);
        }
        const sizeBefore = meanings.size;
        for (const members of groups.values()) {
            if (members.length < 2) continue;
            const [kept, ...others] = members;
            const operands = members.map(({ input, controlling }) =>
                meaningOf(input, controlling !== kept.controlling),
            );
            meanings.set(
                kept.input,
                chain(kept.controlling === undefined ? 'xor' : kept.controlling ? 'or' : 'and', operands),
            );
            for (const { input, controlling } of others) {
                root = bdd.cofactor(root, input, controlling === false);
                meanings.delete(input);
            }
        }
        if (meanings.size === sizeBefore) return undefined;
    }
    const [last] = meanings.keys();
    return meaningOf(last, root !== bdd.input(last));
}

/** With the negation pushed down to the letters. */
function complement(formula: Formula): Formula {
    if (formula.op === 'xor') return chain('xor', formula.operands.with(0, complement(formula.operands[0])));
    if (formula.op !== 'and' && formula.op !== 'or') return negate(formula);
    return chain(formula.op === 'and' ? 'or' : 'and', formula.operands.map(complement));
}
