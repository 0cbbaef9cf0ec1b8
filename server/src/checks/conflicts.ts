import type { Problem } from '../language/model.js';
import { range } from '../logic/bits.js';
import { outputNodes, type Design } from '../logic/design.js';
import type { NodeId } from '../logic/network.js';
import { satisfy } from '../logic/satisfiability.js';
import { evaluate } from '../logic/simulate.js';
import { counterexampleOf, forRow, MOST_FINDINGS, type Check } from './check.js';

interface Conflict {
    pair: number;
    assignment: boolean[];
}

/** Each search walks the whole design, so a large one gets fewer of them. */
const MOST_NODE_VISITS = 1_000_000;

/** Table rows, or rules, that ask for different values of an output on the same input. */
export const conflicts: Check<Design, Conflict[]> = {
    id: 'conflicts',
    codes: [],
    isClaim: true,

    questions: (model) =>
        model.claims
            .filter((claim) => claim.kind === 'exclusive')
            .map(({ span, code, design, pairs }) => ({
                span,
                identity: [design],
                input: () => design,
                problems(found) {
                    const noun = code.includes('rule') ? 'rule' : 'row';
                    const byPlaces = new Map<string, Problem>();
                    for (const { pair, assignment } of found.toReversed()) {
                        const { first, second, output } = pairs[pair];
                        const line = model.text.slice(0, first.start).split(/\r\n?|\n/).length;
                        byPlaces.set(`${first.start} ${second.start}`, {
                            code,
                            severity: 'error',
                            message: `This ${noun} and the one on line ${line} disagree about ${output}${forRow(design, assignment)}.`,
                            span: second,
                            related: [{ span: first, message: `The other ${noun}.` }],
                            counterexample: counterexampleOf(design, assignment),
                        });
                    }
                    return [...byPlaces.values()];
                },
            })),

    decide(design, context) {
        const nodes = outputNodes(design);
        const nodesOf = (pairs: number[]): NodeId[] => pairs.map((pair) => nodes[pair]);
        const most = Math.min(MOST_FINDINGS, Math.ceil(MOST_NODE_VISITS / design.network.nodes.length));
        const found: Conflict[] = [];
        for (let open = range(nodes.length); open.length > 0 && found.length < most;) {
            const result = satisfy(design.network, nodesOf(open), context);
            if (result.answer === 'undecided' && found.length === 0) return undefined;
            if (result.answer !== 'yes') break;
            const isHit = evaluate(design.network, nodesOf(open), result.assignment);
            for (const pair of open.filter((_, index) => isHit[index]).slice(0, MOST_FINDINGS - found.length))
                found.push({ pair, assignment: result.assignment });
            open = open.filter((_, index) => !isHit[index]);
        }
        return found;
    },
};
