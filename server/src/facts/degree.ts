import { ONE, ZERO, type Bdd, type Edge } from '../logic/bdd.js';
import type { Fact } from './fact.js';
import { outputDiagram } from './function.js';

export const degree: Fact<number> = {
    id: 'degree',
    title: 'algebraic degree',
    summary: "The most inputs in one product of the PPRM, with don't-cares read as 0. A constant has degree 0.",
    menu: 'everyday',
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        const { bdd, on } = outputDiagram(design, context);
        return degreeOf(bdd, on);
    },
    describe: String,
};

/** By the positive Davio expansion, whose two parts share no product and so cannot cancel. */
function degreeOf(bdd: Bdd, root: Edge): number {
    const degrees = new Map<Edge, number>([[ZERO, 0]]);
    const visit = (signed: Edge): number => {
        const edge = signed & ~ONE;
        let known = degrees.get(edge);
        if (known === undefined) {
            const withInput = 1 + visit(bdd.xor(bdd.low(edge), bdd.high(edge)));
            const isFull = withInput >= bdd.order.length - bdd.level(edge) - 1;
            degrees.set(edge, (known = isFull ? withInput : Math.max(withInput, visit(bdd.low(edge)))));
        }
        return known;
    };
    return visit(root);
}
