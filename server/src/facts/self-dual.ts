import { ZERO, type Edge } from '../logic/bdd.js';
import type { Fact } from './fact.js';
import { outputDiagram } from './function.js';

export const selfDual: Fact<boolean> = {
    id: 'self-dual',
    title: 'self-dual',
    summary: 'Whether negating all inputs always negates the value.',
    menu: 'more',
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        const { bdd, on } = outputDiagram(design, context);
        const mirrors = new Map<Edge, Edge>([[ZERO, ZERO]]);
        const mirrored = (edge: Edge): Edge => (mirrors.get(edge & ~1) as Edge) ^ (edge & 1);
        for (const edge of bdd.reachable([on]))
            mirrors.set(edge, bdd.node(bdd.level(edge), mirrored(bdd.high(edge)), mirrored(bdd.low(edge))));
        return mirrored(on) === (on ^ 1);
    },
    describe: (isSelfDual) => (isSelfDual ? 'yes' : 'no'),
};
