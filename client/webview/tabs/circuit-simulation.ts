import { useMemo, useRef } from 'preact/hooks';
import type { Marks } from '../../../server/src/drawing/circuit/draw.js';
import type { CircuitView } from '../../../server/src/lsp/view/protocol.js';
import { useRequest, type Answer } from '../use-request.js';

export interface Simulated {
    view?: CircuitView;
    values?: Marks['values'];
}

let circuitCount = 0;

/** A new circuit is handed on only together with its values, since it numbers its signals anew. */
export function useSimulation(
    { value: view, isPending }: Pick<Answer<CircuitView>, 'value' | 'isPending'>,
    inputs: string,
): Simulated {
    // An edit of the module or of the settings changes a circuit without changing its id.
    const revision = useMemo(() => ++circuitCount, [view]);
    const simulation = useRequest('simulate', view && !isPending ? { circuit: view.id, inputs } : undefined, {
        revision,
    });
    const shown = useRef<Simulated>({});
    if (!isPending && !simulation.isPending) shown.current = { view, values: simulation.value };
    return shown.current;
}
