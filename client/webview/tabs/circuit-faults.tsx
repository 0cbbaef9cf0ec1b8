import type { JSX } from 'preact';
import { faultBadge } from '../../../server/src/drawing/circuit/faults.js';
import type { FaultStatus } from '../../../server/src/faults/fault-sites.js';
import type { FaultySimulation } from '../../../server/src/faults/injection.js';
import { groupPorts } from '../../../server/src/logic/ports.js';
import { formatCount, listed } from '../../../server/src/logic/wording.js';
import { capitalized, Status } from '../controls.js';
import { element } from '../picture-view.js';
import { useScoped } from '../store.js';
import { useRequest } from '../use-request.js';
import type { Faults } from './use-faults.js';

const MEANINGS: Record<FaultStatus, string> = {
    undetected: 'A test could detect these, but no vector does.',
    redundant: 'These change no output on any row.',
    hidden: "These show only on a don't-care or through a test port.",
    undecided: 'Neither a test nor a proof of redundancy was found.',
};

interface Props {
    faults: Faults;
    /** Under this the typed responses are kept. */
    scope: string;
    /** Sets all inputs of the circuit. */
    onLoad(test: string): void;
}

/** The legend, the injected fault and the observed responses, below the circuit. */
export function FaultPanel({ faults, scope, onLoad }: Props): JSX.Element {
    const { coverage } = faults;
    return (
        <aside class="faults" aria-label="Faults">
            <p>
                <b>{coverage.value?.summary}</b> <Status answer={coverage} />
            </p>
            {coverage.value?.groups.map(
                ({ status, count, names }) =>
                    (count > 0 || status === 'redundant') && (
                        <div key={status} class="fault-list" role="group" aria-label={`${status} faults`}>
                            <span title={MEANINGS[status]}>
                                <Badge status={status} digit={1} /> {capitalized(status)} ({formatCount(count)})
                            </span>
                            <FaultButtons faults={faults} names={names} count={count} />
                        </div>
                    ),
            )}
            <Injection faults={faults} onLoad={onLoad} />
            <Responses faults={faults} scope={scope} />
        </aside>
    );
}

function Badge({ status, digit }: { status: FaultStatus | 'injected'; digit: number }): JSX.Element {
    return (
        <svg class="picture legend" viewBox="-5 -6.5 10 13" aria-hidden="true">
            {element(faultBadge(status, digit, { x: 0, y: 0 }))}
        </svg>
    );
}

function FaultButtons({
    faults: { fault, inject },
    names,
    count,
}: {
    faults: Faults;
    names: readonly string[];
    count: number;
}): JSX.Element {
    return (
        <>
            {names.map((name) => (
                <button
                    key={name}
                    class="fault"
                    aria-pressed={name === fault}
                    title="Inject this fault"
                    onClick={() => inject(name === fault ? '' : name)}
                >
                    {name}
                </button>
            ))}
            {count > names.length && <span class="faint">and {formatCount(count - names.length)} more</span>}
        </>
    );
}

function Injection({ faults, onLoad }: Omit<Props, 'scope'>): JSX.Element {
    const { view, revision, fault, inject, simulation, marks } = faults;
    const details = useRequest('faultDetails', view && fault ? { circuit: view.id, fault } : undefined, { revision });
    if (!fault)
        return (
            <p class="faint">
                A mark's digit is the stuck value. Click a mark or a diamond on a wire to inject a fault.
            </p>
        );
    const { test, steps } = (!details.isPending && details.value) || {};
    const { injected } = marks;
    return (
        <div role="group" aria-label="Injected fault">
            <p role="status">
                <Badge status="injected" digit={Number(fault.at(-1))} /> <code>{fault}</code> is injected.{' '}
                {injected && effectOf(injected)} {test === 'redundant' && 'No test shows it. '}
                {simulation.error}{' '}
                {test !== undefined && /^[01]*$/.test(test) && injected?.wrongOutputs.length === 0 && (
                    <>
                        <button class="link" onClick={() => onLoad(test)}>
                            Load a test for it
                        </button>
                        {' · '}
                    </>
                )}
                <button class="link" onClick={() => inject('')}>
                    Remove
                </button>
            </p>
            {steps && (
                <>
                    <p class="faint">Yau and Tang's procedure, from the root down:</p>
                    <ol aria-label="Yau and Tang's procedure">
                        {steps.map((step) => (
                            <li key={step}>{step}</li>
                        ))}
                    </ol>
                </>
            )}
        </div>
    );
}

function effectOf({ isExcited, stuckAt, wrongOutputs }: FaultySimulation): string {
    if (!isExcited) return `These inputs put ${stuckAt} there anyway.`;
    if (wrongOutputs.length === 0) return 'Its wrong value reaches no output.';
    return `${listed(
        wrongOutputs.map(({ name, value }) => `${name} is ${value} instead of ${1 - value}`),
        'and',
        4,
    )}.`;
}

function Responses({ faults, scope }: Omit<Props, 'onLoad'>): JSX.Element {
    const { view, revision, coverage } = faults;
    const [responses, setResponses] = useScoped('responses', scope, '');
    const answer = useRequest(
        'explainResponses',
        view && responses.trim() ? { circuit: view.id, responses } : undefined,
        { revision },
    );
    const { inputs = [], outputs = [] } = coverage.value?.ports ?? {};
    const columns = [inputs, outputs].map((bits) =>
        groupPorts(bits)
            .map(({ name }) => name)
            .join(' '),
    );
    return (
        <div class="responses">
            <textarea
                aria-label="Observed responses"
                rows={3}
                spellcheck={false}
                placeholder={`Observed responses, one per line:\n${columns.join(' -> ')}\n${'0'.repeat(inputs.length)} -> ${'1'.repeat(outputs.length)}`}
                value={responses}
                onInput={(event) => setResponses(event.currentTarget.value)}
            />
            <div class="fault-list" role="group" aria-label="Explaining faults">
                <span role="status">
                    {responses.trim() ? (
                        answer.value?.lead
                    ) : (
                        <span class="faint">
                            Enter what a real circuit answered, to see the faults that explain it.
                        </span>
                    )}
                </span>
                {answer.value && <FaultButtons faults={faults} {...answer.value} />}
                <Status answer={answer} />
            </div>
        </div>
    );
}
