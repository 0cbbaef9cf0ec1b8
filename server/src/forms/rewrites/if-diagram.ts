import { range } from '../../logic/bits.js';
import type { Context } from '../../logic/context.js';
import { output, type Design } from '../../logic/design.js';
import { proveImplements } from '../../logic/equivalence.js';
import type { Formula } from '../../logic/formula.js';
import { FALSE, inputNode, NetworkBuilder, TRUE, type NodeId } from '../../logic/network.js';
import { xorOperands } from '../multilevel/negations.js';
import { shorteningSteps } from '../multilevel/shorten.js';
import { shortestFormulas } from '../multilevel/shortest.js';

type IfPolarity = 'positive' | 'negative';

type IfNode =
    | { kind: 'constant'; value: boolean }
    | { kind: 'literal'; input: number; negated: boolean }
    /** `high ^ condition & low`, or in a negative diagram `high ^ !condition & low`. All three are node numbers. */
    | { kind: 'if'; condition: number; high: number; low: number };

/** Children come before their parents, and equal nodes exist once. */
interface IfDiagram {
    polarity: IfPolarity;
    nodes: IfNode[];
    /** One per output. */
    roots: number[];
}

/**
 * Prihozhy's functional if-decision diagram, proved equal to the design on its care set. The conditions are those of
 * the shortest formula, each of whose gates is an expansion by one of its operands.
 */
export function ifDiagram(design: Design, polarity: IfPolarity, context: Context): IfDiagram {
    const { lets, outputs } = shortestFormulas(
        design,
        { withXor: true, steps: shorteningSteps(context) },
        context,
    ).formulas;
    const nodes: IfNode[] = [];
    const numbers = new Map<string, number>();
    const add = (node: IfNode): number => {
        const key = JSON.stringify(node);
        if (!numbers.has(key)) numbers.set(key, nodes.push(node) - 1);
        return numbers.get(key) as number;
    };
    const constant = (value: boolean): number => add({ kind: 'constant', value });
    /** Each `let`, plain and negated. */
    const named: number[][] = [];

    /** `high` XOR the product of the operands, each negated if `flip`. */
    const plusProduct = (high: number, operands: readonly Formula[], flip: boolean): number => {
        const conditionOf = (operand: Formula): number => build(operand, flip !== (polarity === 'negative'));
        let low = operands.length > 1 ? build(operands[operands.length - 1], flip) : constant(true);
        for (let index = operands.length - 2; index > 0; index--)
            low = add({ kind: 'if', condition: conditionOf(operands[index]), high: constant(false), low });
        return add({ kind: 'if', condition: conditionOf(operands[0]), high, low });
    };

    const build = (formula: Formula, negated: boolean): number => {
        if (formula.op === 'variable') {
            const place = formula.index - design.inputs.length;
            return place < 0 ? add({ kind: 'literal', input: formula.index, negated }) : named[place][Number(negated)];
        }
        const { operands, isInverted } = xorOperands(formula);
        // An OR is 1 XOR the product of its negated operands.
        const sign = operands.reduce((odd, { op }) => odd !== (op === 'or'), negated !== isInverted);
        const first = operands.findIndex(({ op }) => op === 'variable');
        return operands.reduce(
            (high, operand, index) =>
                index === first
                    ? high
                    : plusProduct(high, 'operands' in operand ? operand.operands : [operand], operand.op === 'or'),
            first < 0 ? constant(sign) : build(operands[first], sign),
        );
    };

    for (const formula of lets) named.push([build(formula, false), build(formula, true)]);
    const diagram = reachablePart({ polarity, nodes, roots: outputs.map((formula) => build(formula, false)) });
    proveImplements(design, diagramDesign(design, diagram), `the if-decision diagram of ${design.name}`);
    return diagram;
}

function reachablePart({ polarity, nodes, roots }: IfDiagram): IfDiagram {
    const reached = new Set(roots);
    for (const number of reached) {
        const node = nodes[number];
        if (node.kind === 'if') reached.add(node.condition).add(node.high).add(node.low);
    }
    const kept = range(nodes.length).filter((number) => reached.has(number));
    const places = new Int32Array(nodes.length);
    kept.forEach((number, place) => (places[number] = place));
    const renumbered = (node: IfNode): IfNode =>
        node.kind === 'if'
            ? { ...node, condition: places[node.condition], high: places[node.high], low: places[node.low] }
            : node;
    return {
        polarity,
        nodes: kept.map((number) => renumbered(nodes[number])),
        roots: roots.map((root) => places[root]),
    };
}

function diagramDesign(ports: Design, { polarity, nodes, roots }: IfDiagram): Design {
    const builder = new NetworkBuilder(ports.inputs.length, { unlimited: true });
    const signed = (id: NodeId, negated: boolean): NodeId => (negated ? builder.not(id) : id);
    const ids: NodeId[] = [];
    for (const node of nodes) {
        if (node.kind === 'constant') ids.push(node.value ? TRUE : FALSE);
        else if (node.kind === 'literal') ids.push(signed(inputNode(node.input), node.negated));
        else
            ids.push(
                builder.xor([
                    ids[node.high],
                    builder.and([signed(ids[node.condition], polarity === 'negative'), ids[node.low]]),
                ]),
            );
    }
    return {
        ...ports,
        outputs: ports.outputs.map(({ name }, index) => output(name, ids[roots[index]])),
        network: builder.build(),
    };
}
