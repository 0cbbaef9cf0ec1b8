import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import {
    STOPPABLE,
    type MaybeStopped,
    type ViewMethod,
    type ViewParameters,
    type ViewResult,
} from '../../server/src/lsp/view/protocol.js';
import { request } from './host.js';
import { useStored } from './store.js';

export interface Answer<Value> {
    /** While `isPending`, this is the answer to the previous question. */
    value?: Value;
    error?: string;
    isPending: boolean;
    /** Absent while the question waits for its turn. */
    progress?: string;
    /** Set where the value is the best that a stopped search had. */
    wasStopped: boolean;
    /** Ends the search with its best result. Absent where there is none to be had, or it has been asked for. */
    stop?(): void;
    cancel(): void;
    retry(): void;
}

export interface QuestionOptions {
    /** Asks again when this changes, though the parameters do not. */
    revision?: unknown;
    /** For the rows of a list, which take turns so that they do not occupy every worker. */
    queued?: boolean;
}

const lanes = [Promise.resolve(), Promise.resolve()];
const waiting: (() => Promise<void>)[] = [];

/** Each lane gets a turn for each task, and takes whichever task is next when its turn comes. */
function enqueue(task: () => Promise<void>): void {
    waiting.push(task);
    lanes.forEach((lane, index) => (lanes[index] = lane.then(() => waiting.shift()?.())));
}

/** Asks whenever the parameters change, and cancels the question before. No parameters, no question. */
export function useRequest<Method extends ViewMethod>(
    method: Method,
    parameters: ViewParameters<Method> | undefined,
    { revision, queued }: QuestionOptions = {},
): Answer<ViewResult<Method>> {
    const [settingsRevision] = useStored('settingsRevision', 0);
    const [attempt, setAttempt] = useState(0);
    const question = JSON.stringify([method, parameters, revision, settingsRevision, attempt]);
    const [last, setLast] = useState<{ question?: string; value?: ViewResult<Method>; error?: string }>({});
    const [progress, setProgress] = useState<string>();
    const [stopping, setStopping] = useState<AbortController>();
    const cancel = useRef<() => void>(() => undefined);
    const isRetry = useRef(false);

    useLayoutEffect(() => {
        if (!parameters) return undefined;
        const asking = new AbortController();
        const stop = new AbortController();
        const again = isRetry.current;
        isRetry.current = false;
        const ask = async (): Promise<void> => {
            if (asking.signal.aborted) return;
            setProgress('Working…');
            if (STOPPABLE.includes(method)) setStopping(stop);
            const options = { cancel: asking.signal, stop: stop.signal, again, onProgress: setProgress };
            const outcome = await request(method, parameters, options).then(
                (value) => ({ value }),
                (error: Error) => ({ error: error.message }),
            );
            if (!asking.signal.aborted) setLast({ question, ...outcome });
        };
        cancel.current = () => {
            asking.abort();
            setLast({ question, error: 'Cancelled.' });
        };
        setProgress(undefined);
        if (queued) enqueue(ask);
        else void ask();
        return () => asking.abort();
    }, [question]);

    const isPending = parameters !== undefined && last.question !== question;
    return {
        value: parameters && last.value,
        error: parameters && !isPending ? last.error : undefined,
        isPending,
        progress,
        wasStopped:
            parameters !== undefined && !isPending && (last.value as MaybeStopped | undefined)?.wasStopped === true,
        stop:
            stopping &&
            (() => {
                stopping.abort();
                setStopping(undefined);
            }),
        cancel: () => cancel.current(),
        retry() {
            isRetry.current = true;
            setAttempt(attempt + 1);
        },
    };
}
