import { range } from '../../logic/bits.js';
import { innerContext, type Context } from '../../logic/context.js';
import { rootNodes, type Design } from '../../logic/design.js';
import { FALSE, inputNode, NetworkBuilder, TRUE, type NodeId } from '../../logic/network.js';
import { describeAssignment } from '../../logic/ports.js';
import { satisfy } from '../../logic/satisfiability.js';
import { evaluate } from '../../logic/simulate.js';
import type { Ulm, WiringRules } from '../../logic/ulm.js';
import { listed } from '../../logic/wording.js';
import { withNegations } from './wiring.js';

/** A class of functions that no wiring of its members leaves, told by how its members behave on a few related rows. */
interface ClosedClass {
    id: 'single' | 'affine' | 'selfDual' | 'conjunction' | 'disjunction' | 'monotone' | 'keepsZero' | 'keepsOne';
    /** Follows "M" and "every circuit of it". */
    property: string;
    /** The wiring rules that lead out of the class. */
    escapes: readonly ('constants' | 'negation')[];
    freeRows: number;
    /** One input's values on the related rows, from its values on the free ones. */
    rows(builder: NetworkBuilder, free: NodeId[]): NodeId[];
    /** True where a function with these values on the related rows is outside the class. */
    violation(builder: NetworkBuilder, values: NodeId[]): NodeId;
}

/** Post's five maximal classes, and the three that still matter when inverters or constants are added. */
const CLOSED_CLASSES: readonly ClosedClass[] = [
    {
        id: 'single',
        property: 'depends on one signal at most',
        escapes: [],
        freeRows: 3,
        rows: (builder, [u, v, pick]) => [u, v, builder.mux(pick, u, v)],
        violation: (builder, [u, v, mixed]) => builder.and([builder.xor([u, mixed]), builder.xor([v, mixed])]),
    },
    {
        id: 'affine',
        property: 'is affine (an XOR of signals and constants)',
        escapes: [],
        freeRows: 3,
        rows: (builder, free) => [...free, builder.xor(free)],
        violation: (builder, values) => builder.xor(values),
    },
    {
        id: 'selfDual',
        property: 'is self-dual (negating all inputs negates the output)',
        escapes: ['constants'],
        freeRows: 1,
        rows: (builder, [u]) => [u, builder.not(u)],
        violation: (builder, values) => builder.not(builder.xor(values)),
    },
    {
        id: 'monotone',
        property: 'is monotone (raising an input never lowers the output)',
        escapes: ['negation'],
        freeRows: 2,
        rows: (builder, [u, v]) => [builder.and([u, v]), u],
        violation: (builder, [lower, upper]) => builder.and([lower, builder.not(upper)]),
    },
    ...(['and', 'or'] as const).map((op): ClosedClass => ({
        id: op === 'and' ? 'conjunction' : 'disjunction',
        property: `is an ${op.toUpperCase()} of signals and constants`,
        escapes: ['negation'],
        freeRows: 2,
        rows: (builder, free) => [...free, builder.gate(op, free)],
        violation: (builder, [u, v, joined]) => builder.xor([builder.gate(op, [u, v]), joined]),
    })),
    ...[FALSE, TRUE].map((value): ClosedClass => ({
        id: value === FALSE ? 'keepsZero' : 'keepsOne',
        property: `gives ${value} when all inputs are ${value}`,
        escapes: ['constants', 'negation'],
        freeRows: 0,
        rows: () => [value],
        violation: (builder, [result]) => builder.xor([result, value]),
    })),
];

const MOST_INPUTS_SHOWN = 12;

/** Why no circuit of the module gives the design under these rules, as a sentence; else `undefined`. */
export function whyNotBuildable(
    design: Design,
    ulm: Ulm,
    context: Context,
    rules: WiringRules = ulm.allow,
): string | undefined {
    for (const closed of CLOSED_CLASSES) {
        if (closed.escapes.some((rule) => (rule === 'constants' ? rules.constants : rules.notIn || rules.notOut)))
            continue;
        if (findViolation(closed, ulm.design, ulm.pinCount, context) !== 'none') continue;
        const violation = findViolation(closed, design, design.inputs.length, context);
        if (typeof violation === 'string') continue;
        const { name } = design.outputs[violation.output];
        const rows = violation.rows.map(
            ({ inputs, value }) => `${Number(value)} at (${describeAssignment(design.inputs, inputs)})`,
        );
        const isShown = design.inputs.length > 0 && design.inputs.length <= MOST_INPUTS_SHOWN;
        const witness = isShown ? `: it is ${listed(rows)}` : '';
        const remedies = closed.escapes.flatMap((rule) => (rule === 'constants' ? [rule] : ['not_in', 'not_out']));
        const remedy = remedies.length > 0 ? ` Allowing ${listed(remedies, 'or')} would lift this.` : '';
        return `${ulm.name} cannot build ${design.name}. Every circuit of ${ulm.name} ${closed.property}, unlike ${name}${witness}.${remedy}`;
    }
    return undefined;
}

/** Whether the module is proved to lie in the class, for every setting of its program bits. */
export function liesIn(id: ClosedClass['id'], ulm: Ulm, context: Context): boolean {
    const closed = CLOSED_CLASSES.find((each) => each.id === id) as ClosedClass;
    return findViolation(closed, ulm.design, ulm.pinCount, context) === 'none';
}

/** Rows of the care set that put an output outside the class. Only the first `varied` inputs differ between them. */
function findViolation(
    closed: ClosedClass,
    design: Design,
    varied: number,
    context: Context,
): { output: number; rows: { inputs: boolean[]; value: boolean }[] } | 'none' | 'undecided' {
    const width = Math.max(1, closed.freeRows);
    const builder = new NetworkBuilder(width * design.inputs.length, { unlimited: true });
    const freeNodes = (input: number): NodeId[] => range(width).map((row) => inputNode(width * input + row));
    const rowCount = closed.rows(builder, range(width).fill(FALSE)).length;
    const columns = design.inputs.map((_, input) =>
        input < varied ? closed.rows(builder, freeNodes(input)) : range(rowCount).fill(freeNodes(input)[0]),
    );
    const rows = range(rowCount).map((row) => columns.map((column) => column[row]));
    const copies = rows.map((row) => builder.copy(design.network, rootNodes(design), row));
    const valuesOf = (root: number): NodeId[] => copies.map((copy) => copy[root]);
    const violations = design.outputs.map((_, output) =>
        builder.and([
            closed.violation(builder, valuesOf(output)),
            builder.not(builder.or(valuesOf(design.outputs.length + output))),
        ]),
    );
    const network = builder.build();
    const result = satisfy(network, violations, innerContext(context, { effort: 'quick' }));
    if (result.answer !== 'yes') return result.answer === 'no' ? 'none' : 'undecided';
    const output = evaluate(network, violations, result.assignment).indexOf(true);
    const values = evaluate(network, valuesOf(output), result.assignment);
    return {
        output,
        rows: rows.map((row, index) => ({ inputs: evaluate(network, row, result.assignment), value: values[index] })),
    };
}

export interface ModuleObstacle {
    /** A warning where inverters outside the module's rules may help; the mapper then adds and counts them. */
    severity: 'error' | 'warning';
    message: string;
}

export function moduleObstacle(design: Design, ulm: Ulm, context: Context): ModuleObstacle | undefined {
    const strict = whyNotBuildable(design, ulm, context);
    if (strict === undefined) return undefined;
    const despiteInverters = whyNotBuildable(design, ulm, context, withNegations(ulm.allow));
    if (despiteInverters) return { severity: 'error', message: despiteInverters };
    return { severity: 'warning', message: `${strict} The mapping adds inverters as extra parts.` };
}
