import type { Part } from '../../drawing/circuit/scene.js';
import { outputNodes, type Design } from '../../logic/design.js';
import { cellSignal, driverOf, type Netlist, type Signal } from '../../logic/netlist.js';
import { cone, type Span } from '../../logic/network.js';
import { writtenNetlist } from '../../synthesis/written.js';
import { rangeOf } from '../snapshots.js';
import { AS_WRITTEN, circuitOf } from './circuits.js';
import { holds } from './focus.js';
import type { Handlers } from './session.js';

const writtenNetlists = new WeakMap<Design, Netlist>();

/** Has the cells of the drawn netlist, whose spans may be from an earlier text, with the spans of this one. */
function withCurrentSpans(design: Design): Netlist {
    if (!writtenNetlists.has(design)) writtenNetlists.set(design, writtenNetlist(design));
    return writtenNetlists.get(design) as Netlist;
}

/** A gate as written has its operator's text. A gate of any other target belongs to the outputs that it feeds. */
export const LINK_REQUESTS: Handlers<'partsAt' | 'sourceOf'> = {
    async partsAt(session, { circuit, offset, version }, options) {
        const { netlist, scene } = await circuitOf(session, circuit, options);
        const current = await session.inText(circuit.key, version);
        if (!current) return [];
        const { design, snapshot } = current;
        const { nodes } = design.network;
        const isHere = (span?: Span): span is Span => span?.source === snapshot.model.source;
        const around = cone(design.network, outputNodes(design)).flatMap((node) => {
            const { span } = nodes[node];
            return isHere(span) && holds(span, offset) ? [{ node, span }] : [];
        });
        const innermost = around.sort((a, b) => a.span.end - a.span.start - (b.span.end - b.span.start)).at(0);
        if (!innermost) return [];

        let isLit: (signal: Signal) => boolean;
        if (circuit.onto === AS_WRITTEN) {
            isLit = (signal) => {
                const span = driverOf(withCurrentSpans(design), signal)?.span;
                return isHere(span) && holds(innermost.span, span.start) && holds(innermost.span, span.end);
            };
        } else {
            const readers = new Set([innermost.node]);
            nodes.forEach(
                ({ operands }, node) => operands.some((operand) => readers.has(operand)) && readers.add(node),
            );
            const fed = netlist.outputs.filter((_, index) => readers.has(design.outputs[index]?.node));
            const behind = signalsBehind(
                netlist,
                fed.map(({ signal }) => signal),
            );
            // Lighting the whole circuit would say nothing.
            isLit = (signal) => fed.length < design.outputs.length && behind.has(signal);
        }
        return scene.parts
            .filter(({ kind, outputs }) => kind !== 'input' && outputs.some(({ signal }) => isLit(signal)))
            .map(({ id }) => id);
    },

    async sourceOf(session, { circuit, part: id }, options) {
        const { netlist, scene } = await circuitOf(session, circuit, options);
        const current = await session.inText(circuit.key);
        const part = scene.parts.find((each) => each.id === id);
        if (!current || !part) return null;
        const { design, definition } = current;
        const own =
            circuit.onto === AS_WRITTEN && part.cell !== undefined
                ? withCurrentSpans(design).cells[part.cell].span
                : undefined;
        const fed = design.outputs[firstOutputOf(netlist, part)];
        for (const span of [own, fed && design.network.nodes[fed.node].span, definition.nameSpan]) {
            const snapshot = span && (await session.server.snapshot(span.source));
            if (snapshot) return { uri: snapshot.uri, range: rangeOf(snapshot, span) };
        }
        return null;
    },
};

function signalsBehind(netlist: Netlist, roots: readonly Signal[]): Set<Signal> {
    const behind = new Set(roots);
    for (const signal of behind) for (const input of driverOf(netlist, signal)?.inputs ?? []) behind.add(input);
    return behind;
}

/** The output that a part is or drives, or else the first that it feeds. */
function firstOutputOf(netlist: Netlist, { id, kind, outputs }: Part): number {
    if (kind === 'output') return Number(id.slice('output:'.length));
    const own = outputs[0]?.signal;
    const driven = netlist.outputs.findIndex(({ signal }) => signal === own);
    if (driven >= 0) return driven;
    const ahead = new Set([own]);
    netlist.cells.forEach(
        ({ inputs }, cell) => inputs.some((input) => ahead.has(input)) && ahead.add(cellSignal(netlist, cell)),
    );
    return netlist.outputs.findIndex(({ signal }) => ahead.has(signal));
}
