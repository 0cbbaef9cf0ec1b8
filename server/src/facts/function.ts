/** The views of a design that facts work on. All of them read don't-cares as 0. */
import { buildBdds } from '../logic/bdd-builder.js';
import { Bdd, type Diagram, type Edge } from '../logic/bdd.js';
import { byEffort, type Context } from '../logic/context.js';
import { designTables, hasDontCares, outputNodes, rootNodes, usedInputs, type Design } from '../logic/design.js';
import { LimitError } from '../logic/errors.js';
import { truthTables } from '../logic/simulate.js';
import { andTables, notTable, type TruthTable } from '../logic/truth-table.js';
import { counted } from '../logic/wording.js';

/** Counts every node that is asked for as a step, so that cofactors and walks are within the budget too. */
export class MeteredBdd extends Bdd {
    override node(level: number, low: Edge, high: Edge): Edge {
        this.spend(1);
        return super.node(level, low, high);
    }

    spend(steps: number): void {
        this.steps += steps;
        if (this.steps > this.mostSteps) throw new LimitError('This needs more steps than this effort allows.');
    }
}

interface OutputDiagram {
    bdd: MeteredBdd;
    on: Edge;
}

/** Several facts about one design share what `compute` gives, and also its refusal. */
export function sharedByFacts<Value>(
    compute: (design: Design, context: Context) => Value,
): (design: Design, context: Context) => Value {
    const known = new WeakMap<Design, { effort: string; outcome: Value | LimitError }>();
    return (design, context) => {
        let entry = known.get(design);
        if (entry?.effort !== context.effort) {
            try {
                entry = { effort: context.effort, outcome: compute(design, context) };
            } catch (error) {
                if (!(error instanceof LimitError)) throw error;
                entry = { effort: context.effort, outcome: error };
            }
            known.set(design, entry);
        }
        if (entry.outcome instanceof LimitError) throw entry.outcome;
        return entry.outcome;
    };
}

const builtDiagram = sharedByFacts((design, context): Diagram => {
    const mostSteps = byEffort(context, 2e6, 2e7, 2e8);
    const { bdd, roots } = buildBdds(design.network, rootNodes(design), { mostSteps });
    const count = design.outputs.length;
    const ones = design.outputs.map((_, output) => bdd.and(roots[output], roots[count + output] ^ 1));
    const kept = new Bdd(bdd.order);
    return { bdd: kept, roots: bdd.transfer(ones, kept) };
});

/**
 * The BDDs of the outputs, over the inputs that they read, with `spareLevels` more below these. Each call gives
 * a copy with a full budget, so that no fact depends on which others were asked for.
 */
export function moduleDiagram(design: Design, context: Context, spareLevels = 0): Diagram & { bdd: MeteredBdd } {
    const built = builtDiagram(design, context);
    const spare = Array.from({ length: spareLevels }, (_, index) => design.inputs.length + index);
    const bdd = new MeteredBdd([...built.bdd.order, ...spare]);
    const roots = built.bdd.transfer(built.roots, bdd);
    bdd.mostSteps = bdd.steps + byEffort(context, 1e6, 1e7, 2e8);
    return { bdd, roots };
}

/** The BDD of a design's only output. */
export function outputDiagram(design: Design, context: Context): OutputDiagram {
    const { bdd, roots } = moduleDiagram(design, context);
    return { bdd, on: roots[0] };
}

/** The cofactors for 0 and for 1. */
export function cofactors(bdd: Bdd, edge: Edge, input: number): [Edge, Edge] {
    return [bdd.cofactor(edge, input, false), bdd.cofactor(edge, input, true)];
}

/** One table per output, for a fact that takes at most `mostInputs`. The default is the inputs that are read. */
export function outputTables(
    design: Design,
    mostInputs: number,
    inputs: readonly number[] = usedInputs(design),
): TruthTable[] {
    if (inputs.length > mostInputs) {
        throw new LimitError(
            `This needs a truth table of ${counted(inputs.length, 'input')}, and takes at most ${mostInputs} at this effort.`,
        );
    }
    if (!hasDontCares(design)) return truthTables(design.network, outputNodes(design), inputs);
    return designTables(design, inputs).map(({ value, dontCare }) => andTables(value, notTable(dontCare)));
}
