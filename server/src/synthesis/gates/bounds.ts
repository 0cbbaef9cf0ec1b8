import { bddTable } from '../../logic/bdd-table.js';
import { ZERO } from '../../logic/bdd.js';
import type { PartialDiagram } from '../../logic/partial-diagram.js';
import { SmallTable } from '../../logic/small-table.js';
import { Xag } from '../../logic/xag.js';
import { gateCount, type Structure } from '../mapping/structure.js';
import { addOptimalCircuit, cheapestCompletion, MOST_OPTIMAL_INPUTS } from './optimal.js';
import { canVisitEachOutput } from './starts/diagrams.js';

/** What is proved about the size of a design's netlists. Without a diagram, nothing is. */
export class Bounds {
    /** The fewest two-input gates, for a single output of up to four inputs. */
    readonly optimal?: Structure;
    /** For each distinct, fully specified output that is more than a wire: how many inputs it depends on, descending. */
    private readonly supports: number[] = [];

    constructor(diagram: PartialDiagram | undefined, inputCount: number) {
        if (!diagram || !canVisitEachOutput(diagram)) return;
        const { bdd, roots, dontCares, support } = diagram;
        const distinct = new Set(roots.filter((_, output) => dontCares[output] === ZERO).map((root) => root & ~1));
        const supports = [...distinct].map((root) => bdd.support([root]).length);
        this.supports = supports.filter((count) => count > 1).sort((a, b) => b - a);
        if (roots.length === 1 && support.length <= MOST_OPTIMAL_INPUTS)
            this.optimal = optimalStructure(diagram, inputCount);
    }

    /**
     * A cell of k inputs joins k signals into one. Of any set of outputs, the first to be computed needs that many
     * cells to join its inputs, and each of the others at least one more.
     */
    fewestCells(cellSize: number): number {
        if (cellSize === 2 && this.optimal) return gateCount(this.optimal);
        return this.supports.reduce(
            (most, count, wider) => Math.max(most, Math.ceil((count - 1) / (cellSize - 1)) + wider),
            0,
        );
    }
}

function optimalStructure({ bdd, roots, dontCares, support }: PartialDiagram, inputCount: number): Structure {
    const [on, off] = [roots[0], roots[0] ^ 1].map((edge) =>
        SmallTable.of(bddTable(bdd, bdd.and(edge, dontCares[0] ^ 1), support)),
    );
    const xag = new Xag(inputCount);
    const wires = support.map((input) => xag.input(input)).reverse();
    return { xag, outputs: [addOptimalCircuit(xag, cheapestCompletion(on, off), wires)] };
}
