/** The views of a subject that writers need. */
import { expressionDesign } from '../forms/form.js';
import { minimize } from '../forms/table.js';
import { innerContext, type Context } from '../logic/context.js';
import { writtenCover, type Cover } from '../logic/cover.js';
import { dontCareNodes, hasDontCares, outputNodes, type Design } from '../logic/design.js';
import { InternalError, type Warning } from '../logic/errors.js';
import { netlistLogic, type Netlist } from '../logic/netlist.js';
import { FALSE } from '../logic/network.js';
import { listed } from '../logic/wording.js';
import { writtenNetlist } from '../synthesis/written.js';
import type { Subject } from './format.js';
import type { Interface } from './port-names.js';

/** The logic to write. A form or a netlist has already spent the don't-cares, unless the form lists rows. */
export function subjectDesign({ design, form, netlist }: Subject): Design {
    if (netlist) return { ...design, ...netlistLogic(netlist).design };
    return form ? expressionDesign(design, form.expression) : design;
}

/** A netlist may have more ports than its design, such as test pins. */
export function subjectPorts({ design, netlist }: Subject): Interface {
    return netlist ?? design;
}

export function subjectNetlist(subject: Subject): Netlist {
    return subject.netlist ?? writtenNetlist(subjectDesign(subject));
}

/** For a format that has no don't-cares. */
export function lostDontCares(subject: Subject, format: string): Warning[] {
    const { design, form, netlist } = subject;
    if (netlist || (form && form.expression.kind !== 'rows') || !hasDontCares(design)) return [];
    const names = design.outputs.filter(({ dontCare = FALSE }) => dontCare !== FALSE).map(({ name }) => name);
    return [
        {
            message: `${format} cannot keep the don't-cares of ${listed(names, 'and', 6)}: those rows get fixed values.`,
        },
    ];
}

/** The design with each output fixed to what is written for it, also on its don't-care rows. */
export function withoutDontCares(design: Design): Design {
    return { ...design, outputs: design.outputs.map(({ name, node }) => ({ name, node })) };
}

/** The design whose outputs are true on the don't-care rows of this one. */
export function dontCareDesign(design: Design): Design {
    const nodes = dontCareNodes(design);
    return { ...design, outputs: design.outputs.map(({ name }, index) => ({ name, node: nodes[index] })) };
}

/** The cover that a design spells out, or else a minimized one. */
export function coverOf(design: Design, kind: 'sop' | 'esop', context: Context): Cover {
    const written = writtenCover(design.network, outputNodes(design), kind);
    if (written) return written;
    const { expression } = minimize(design, kind, innerContext(context));
    if (expression.kind !== 'cover') throw new InternalError(`the ${kind} form gave no cover.`);
    return expression.cover;
}
