import { LimitError } from './errors.js';
import { chain, constant, negate, variable, type Formula } from './formula.js';
import { checkLimit, LIMITS } from './limits.js';
import { largestOf } from './lists.js';
import { cone, FIRST_INPUT, TRUE, type Network, type NodeId } from './network.js';

/**
 * The formula that a node spells out, with shared nodes repeated and `s ? b : a` as `!s & a | s & b`.
 * Throws a LimitError where that is too long or too deeply nested to walk.
 */
export function writtenFormula(
    network: Network,
    root: NodeId,
    mostLetters: number = LIMITS.resultLetters.maximum,
): Formula {
    const written = new Map<NodeId, { formula: Formula; letters: number; depth: number }>();
    for (const id of cone(network, [root])) {
        const { op, operands } = network.nodes[id];
        const parts = operands.flatMap((operand) => written.get(operand) ?? []);
        const formulas = parts.map((part) => part.formula);
        const repeated = op === 'mux' ? parts[0].letters : 0;
        const letters = parts.reduce((sum, part) => sum + part.letters, op === 'input' ? 1 : repeated);
        const depth = largestOf(parts, (part) => part.depth + 1);
        if (letters > mostLetters)
            throw new LimitError(`Written out, this formula has more than ${mostLetters} letters.`);
        checkLimit(LIMITS.nesting, depth, 'Written out, this formula');
        let formula: Formula;
        if (op === 'constant') formula = constant(id === TRUE);
        else if (op === 'input') formula = variable(id - FIRST_INPUT);
        else if (op === 'not') formula = negate(formulas[0]);
        else if (op === 'mux') {
            const [select, low, high] = formulas;
            formula = chain('or', [chain('and', [negate(select), low]), chain('and', [select, high])]);
        } else formula = chain(op, formulas);
        written.set(id, { formula, letters, depth });
    }
    return (written.get(root) as { formula: Formula }).formula;
}
