import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Focus, Subject, TernarySubject } from '../../server/src/lsp/view/protocol.js';
import type { OpenRequest } from '../extension/view/messages.js';
import { listen, request, send } from './host.js';
import { store, stored } from './store.js';

export interface Following extends Partial<Focus> {
    uri?: string;
    /** The last definition that had no errors. */
    lastGood?: Subject;
    /** Set where a ternary one came after it. */
    lastTernary?: TernarySubject;
    /** Where the cursor is in `version` of the file, if it has moved since the last edit. */
    offset?: number;
}

type Place = Pick<OpenRequest, 'uri' | 'name' | 'offset'>;

/** Follows the cursor and the edits. The function that it gives turns to another definition of the file. */
export function useFocus(): [Following, (name: string) => void] {
    const [following, setFollowing] = useState<Following>({});
    const turnTo = useRef<(name: string) => void>(() => undefined);

    useLayoutEffect(() => {
        let place = stored<Place | undefined>('place', undefined);
        let asking = new AbortController();
        let lastOnto: string | undefined;
        const look = async (next: Place, cursor = next.offset): Promise<void> => {
            asking.abort();
            const { signal } = (asking = new AbortController());
            const { uri } = (place = next);
            const focus: Partial<Focus> = await request('focus', next, { cancel: signal }).catch((error: Error) => ({
                obstacle: error.message,
            }));
            if (signal.aborted) return;
            store('place', (place = { uri, name: focus.name ?? next.name }));
            // Only on arriving at a `map` statement, so that the picker stays free afterwards.
            if (focus.onto !== undefined && focus.onto !== lastOnto) store('onto', focus.onto);
            lastOnto = focus.onto;
            setFollowing(({ lastGood, lastTernary }) => ({
                ...focus,
                uri,
                offset: cursor,
                lastGood: focus.subject ?? lastGood,
                lastTernary: focus.subject ? undefined : (focus.ternary ?? lastTernary),
            }));
        };
        turnTo.current = (name) => void (place && look({ uri: place.uri, name }));

        const stopListening = listen((message) => {
            if (message.type === 'open') {
                applyChoices(message);
                const { uri, name, offset } = message;
                void look(name === undefined ? { uri, offset } : { uri, name });
            } else if (message.type === 'cursor') {
                const { uri, offset } = message;
                const name = place?.uri === uri ? place.name : undefined;
                if (!stored('isPinned', false)) void look({ uri, offset, name });
                else if (name !== undefined) void look({ uri, name }, offset);
            } else if (message.type === 'edited' && place) void look(place);
            else if (message.type === 'reconfigured') store('settingsRevision', stored('settingsRevision', 0) + 1);
        });
        send({ type: 'ready' });
        if (place) void look(place);
        return stopListening;
    }, []);

    return [following, (name) => turnTo.current(name)];
}

function applyChoices({ tab, onto, counterexample, ram }: OpenRequest): void {
    if (ram) store('ram', ram);
    if (tab === 'faults') store('showsFaults', true);
    if (onto !== undefined) store('onto', onto);
    if (counterexample) store('inputs', counterexample);
    if (tab === 'tuning') store('modulesShow', 'tuning');
    if (tab !== undefined) store('tab', { tuning: 'modules', faults: 'circuit' }[tab] ?? tab);
    else if (onto !== undefined || counterexample) store('tab', 'circuit');
}
