import { range } from '../../../logic/bits.js';
import type { Context } from '../../../logic/context.js';
import { usedInputs, withInputs, type Design } from '../../../logic/design.js';
import { buildFormula, type Formula } from '../../../logic/formula.js';
import { largestOf } from '../../../logic/lists.js';
import type { Entry } from '../../../logic/method.js';
import { inputNode, NetworkBuilder, type NodeId } from '../../../logic/network.js';
import type { TruthTable } from '../../../logic/truth-table.js';
import type { Ulm, WiringRules } from '../../../logic/ulm.js';

/** A way to design a module. The designer proves what it proposes. */
export interface DesignMethod extends Entry {
    /** The targets differ in their NP class and depend on all their variables. Nothing where the method does not apply. */
    propose(targets: readonly TruthTable[], context: Context): Ulm[];
}

export const TUNING_RULES: WiringRules = { constants: true, bridging: true, notIn: true, notOut: false };

export function numberedNames(prefix: string, count: number): string[] {
    return range(count).map((index) => `${prefix}${index + 1}`);
}

/** A module without a name yet, and without the inputs that its output does not read. */
export function draftModule(
    pins: readonly string[],
    bits: readonly string[],
    allow: WiringRules,
    build: (builder: NetworkBuilder, inputs: NodeId[]) => NodeId,
): Ulm {
    const inputs = [...pins, ...bits];
    const builder = new NetworkBuilder(inputs.length);
    const node = build(builder, range(inputs.length).map(inputNode));
    const design: Design = { name: '', inputs, outputs: [{ name: 'f', node }], network: builder.build() };
    const used = usedInputs(design);
    return {
        name: '',
        design: withInputs(design, used),
        pinCount: used.filter((input) => input < pins.length).length,
        allow,
    };
}

export function named(name: string, ulm: Ulm): Ulm {
    return { ...ulm, name, design: { ...ulm.design, name } };
}

export function moduleOfFormula(pins: readonly string[], formula: Formula, allow: WiringRules = TUNING_RULES): Ulm {
    return draftModule(pins, [], allow, (builder, inputs) => buildFormula(builder, formula, inputs));
}

export function widthOf(targets: readonly TruthTable[]): number {
    return largestOf(targets, ({ inputCount }) => inputCount);
}
