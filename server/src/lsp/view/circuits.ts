import type { Scene } from '../../drawing/circuit/scene.js';
import { designFromTables, type Design } from '../../logic/design.js';
import { InputError } from '../../logic/errors.js';
import { cellSignal, type Netlist, type Signal } from '../../logic/netlist.js';
import { FALSE, TRUE } from '../../logic/network.js';
import { describeNetlist, type TargetResult } from '../../synthesis/target.js';
import { writtenNetlist } from '../../synthesis/written.js';
import { signalName } from '../../drawing/circuit/parts.js';
import type { CircuitId, CircuitView } from './protocol.js';
import type { ViewOptions } from './searches.js';
import type { Handlers, ViewSession } from './session.js';

/** The target whose cells stand for operators of the source. */
export const AS_WRITTEN = 'written';
/** A layout cannot be interrupted, and replacing its worker costs more than most layouts do. */
const LAYOUT_GRACE_MS = 2000;

/** The netlist and the scene of a circuit, from the cache if they are there. `key` is equal for equal netlists. */
export async function circuitOf(
    session: ViewSession,
    id: CircuitId,
    options: ViewOptions,
): Promise<TargetResult & { scene: Scene; key: string }> {
    const { results } = session.server;
    const { design, modules } = session.subject(id.key);
    const onto = modules.find(({ name }) => name === id.onto) ?? id.onto;
    // The netlist that lenses share may bear signal names that have been changed since.
    const synthesis =
        onto === AS_WRITTEN
            ? results.lazyJob('synthesize', id.key, { design, onto }, {}, ({ netlist }) => 4 * netlist.cells.length)
            : results.lazyNetlist(design, onto);
    const found = await session.searches.run(synthesis, options);
    let result = found.value;
    if (id.cell !== undefined)
        result = { netlist: writtenNetlist(insideOf(result.netlist, id.cell)), cellNoun: 'gate', canonical: true };
    const { netlist } = result;
    const scene = await results.shared.obtain(
        {
            key: `scene ${found.key} ${id.cell} ${JSON.stringify(id.unfolded)}`,
            start: ({ cancel }) =>
                session.layouts.run(
                    'layOut',
                    { netlist, unfolded: id.unfolded },
                    { stop: cancel, cancel: delayed(cancel) },
                ),
            weigh: ({ parts }) => 100 * parts.length,
        },
        options,
    );
    return { ...result, scene, key: `${found.key} ${id.cell}` };
}

export function drawnSignals({ parts }: Scene): Signal[] {
    const pins = parts.flatMap((part) => [...part.inputs, ...part.outputs]);
    return [...new Set([FALSE, TRUE, ...pins.map(({ signal }) => signal)])];
}

function delayed(signal?: AbortSignal): AbortSignal {
    const later = new AbortController();
    signal?.addEventListener('abort', () => setTimeout(() => later.abort(), LAYOUT_GRACE_MS).unref());
    return later.signal;
}

function insideOf({ cells, modules }: Netlist, index: number): Design {
    const cell = cells.at(index);
    if (cell?.kind === 'module') return modules[cell.module].design;
    if (cell?.kind !== 'lut') throw new InputError('Only a module or a lookup table has an inside.');
    const inputs = cell.inputs.map((_, pin) => `a${cell.inputs.length - 1 - pin}`);
    return { ...designFromTables([cell.table]), name: `LUT${inputs.length}`, inputs };
}

async function viewOf(session: ViewSession, id: CircuitId, options: ViewOptions): Promise<CircuitView> {
    const result = await circuitOf(session, id, options);
    const testInputs = result.testPlan?.normalMode.map(Number).join('') ?? '';
    return { id, scene: result.scene, size: describeNetlist(result), notes: result.notes ?? [], testInputs };
}

export const CIRCUIT_REQUESTS: Handlers<'circuit' | 'simulate' | 'module'> = {
    circuit: (session, { key, onto, unfolded }, options) => viewOf(session, { key, onto, unfolded }, options),

    async simulate(session, { circuit, inputs }, options) {
        const { netlist, scene } = await circuitOf(session, circuit, options);
        return session.server.pool.run('simulate', { netlist, signals: drawnSignals(scene), inputs }, options);
    },

    async module(session, { circuit, cell: index }, options) {
        const { netlist } = await circuitOf(session, circuit, options);
        const { name, inputs: pins } = insideOf(netlist, index);
        const cell = netlist.cells[index];
        const pinCount = cell.kind === 'module' ? netlist.modules[cell.module].pinCount : pins.length;
        return {
            title: `${name} for ${signalName(netlist, cellSignal(netlist, index))}`,
            wiring: cell.inputs.map((signal, pin) => ({
                pin: pins[pin],
                isProgramBit: pin >= pinCount,
                signal,
                source: signalName(netlist, signal),
            })),
            inside: await viewOf(session, { ...circuit, unfolded: [], cell: index }, options),
        };
    },
};
