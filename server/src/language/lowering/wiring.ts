import type { NodeId } from '../../logic/network.js';
import { listed } from '../../logic/wording.js';
import { describeCycle } from '../post-order.js';
import type { Extent } from '../problems.js';
import type { Name } from '../syntax/tree.js';
import type { Wire } from './draft.js';
import type { Evaluator } from './evaluator.js';

/** Reports loops, and signals that are needed but never driven. The latter means little after other errors. */
export function checkWiring(evaluator: Evaluator, roots: readonly NodeId[], isWhole: boolean): void {
    const { draft, reporter } = evaluator;
    if (draft.wires.length === 0) return;
    const driven = draft.wires.filter((id) => draft.wireAt(id)?.drivenAt);
    const order = draft.ordered(roots.concat(driven), (loop) => {
        const wires = loop.flatMap((id) => draft.wireAt(id) ?? []);
        reportLoop(
            evaluator,
            wires.map((wire) => ({ name: wire.name, where: wire.drivenAt as Extent })),
        );
    });
    if (!isWhole) return;
    const undriven = new Map<Extent, Wire[]>();
    for (const id of order) {
        const wire = draft.wireAt(id);
        if (!wire || wire.drivenAt) continue;
        if (!undriven.has(wire.declaredAt)) undriven.set(wire.declaredAt, []);
        undriven.get(wire.declaredAt)?.push(wire);
    }
    const { declaration, file } = evaluator.unit;
    for (const [where, wires] of undriven) {
        const name = evaluator.textOf(where);
        const isAll = wires.length === [evaluator.values.get(where as Name)].flat().length;
        const targets = isAll ? [name] : wires.map((wire) => name + wire.name.slice(wire.name.lastIndexOf('[')));
        const end = declaration.end - 1;
        const lines =
            (file.syntax.text[end - 1] === '\n' ? '' : '\n') + targets.map((target) => `    ${target} = 0\n`).join('');
        const fixes =
            (where as Name).local?.role === 'output'
                ? [reporter.replacement('Set it to 0', { start: end, end }, lines)]
                : [];
        reporter.report(
            'undriven',
            where,
            `${listed(targets.map((target) => `'${target}'`))} never ${targets.length > 1 ? 'get' : 'gets'} a value.`,
            { fixes },
        );
    }
}

/** Each step depends on the next. */
export function reportLoop({ reporter }: Evaluator, steps: readonly { name: string; where: Extent }[]): void {
    const related = steps
        .slice(1, 10)
        .map(({ name, where }) => ({ span: reporter.span(where), message: `The loop passes through '${name}'.` }));
    reporter.report(
        'loop',
        steps[0].where,
        `'${steps[0].name}' depends on itself: ${describeCycle(steps.map((step) => step.name))}.`,
        { related },
    );
}
