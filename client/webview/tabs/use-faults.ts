import { useMemo, useRef } from 'preact/hooks';
import { SITE_PREFIX, type FaultMarks } from '../../../server/src/drawing/circuit/faults.js';
import type { CircuitView, Subject, ViewResult } from '../../../server/src/lsp/view/protocol.js';
import { useScoped } from '../store.js';
import { useRequest, type Answer } from '../use-request.js';

export interface Faults {
    view?: CircuitView;
    /** Changes whenever the circuit does. */
    revision: number;
    coverage: Answer<ViewResult<'faults'>>;
    simulation: Answer<ViewResult<'simulateFault'>>;
    marks: Pick<FaultMarks, 'sites' | 'injected'>;
    /** The name of the injected fault, or the empty string. */
    fault: string;
    inject(fault: string): void;
    /** A key on a part of the picture. Only those on a line have an effect. */
    press(id: string, key: string): void;
}

let circuitCount = 0;

/** The faults of the circuit that is shown. Without one, nothing is asked. */
export function useFaults(subject: Subject, view: CircuitView | undefined, scope: string, inputs: string): Faults {
    const [fault, inject] = useScoped('injectedFault', scope, '');
    const revision = useMemo(() => ++circuitCount, [view]);
    const circuit = view?.id;
    const coverage = useRequest('faults', circuit && { circuit }, { revision: [revision, subject.testsKey] });
    const simulation = useRequest('simulateFault', circuit && fault ? { circuit, fault, inputs } : undefined, {
        revision,
    });
    const sites = useOwnValue(coverage, revision)?.sites;
    const injected = useOwnValue(simulation, revision);
    const marks = useMemo(() => ({ sites: sites ?? [], injected }), [sites, injected]);

    const press = (id: string, key: string): void => {
        const faults = sites?.find(({ name }) => SITE_PREFIX + name === id)?.faults;
        if (!faults) return;
        // Clicks go through a line's faults, a marked one first, and then take the fault away.
        const round = [...faults.toSorted((a, b) => Number(!a.status) - Number(!b.status)).map(({ name }) => name), ''];
        if (key === 'Enter') inject(round[(round.indexOf(fault) + 1) % round.length]);
        else if (key === 'Delete' || key === 'Backspace') inject('');
        else inject(faults.find(({ value }) => `${value}` === key)?.name ?? fault);
    };
    return { view, revision, coverage, simulation, marks, fault, inject, press };
}

/** While an answer is awaited the one before may stay, unless it is about another circuit. */
function useOwnValue<Value>({ value, isPending }: Answer<Value>, revision: number): Value | undefined {
    const answeredFor = useRef(revision);
    if (!isPending && value) answeredFor.current = revision;
    return answeredFor.current === revision ? value : undefined;
}
