import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { formatCount } from '../../../server/src/logic/wording.js';
import type { Subject, ViewResult } from '../../../server/src/lsp/view/protocol.js';
import { Picker, Status } from '../controls.js';
import { store, useScoped, useStored } from '../store.js';
import { useRequest } from '../use-request.js';
import type { TabProps } from './tab.js';

type Cost = ViewResult<'comparison'>;
type Module = Subject['modules'][number];

const MEASURES = {
    modules: 'Modules',
    inverters: 'Inverters',
    depth: 'Depth',
    leads: 'Leads',
    programBits: 'Program bits',
};
type Measure = keyof typeof MEASURES;
type Least = Record<Measure, number>;

export function ModulesTab({ subject }: TabProps): JSX.Element {
    const [shown, show] = useStored('modulesShow', 'comparison');
    const [chosen, choose] = useScoped('tunedModule', subject.name, subject.name);
    const module = subject.modules.find(({ id }) => id === chosen) ?? subject.modules.at(0);
    const isTuning = shown === 'tuning' && module !== undefined;
    return (
        <>
            <div class="toolbar">
                <div class="group">
                    <button aria-pressed={!isTuning} onClick={() => show('comparison')}>
                        Comparison
                    </button>
                    <button aria-pressed={isTuning} onClick={() => show('tuning')}>
                        Tuning table
                    </button>
                </div>
                {isTuning && (
                    <Picker
                        label="Module"
                        value={module.id}
                        choices={[]}
                        groups={{ 'Universal modules': subject.modules }}
                        onPick={choose}
                    />
                )}
            </div>
            {isTuning ? <Tuning key={module.id} subject={subject} module={module} /> : <Comparison subject={subject} />}
        </>
    );
}

function Comparison({ subject }: { subject: Subject }): JSX.Element {
    const [order, setOrder] = useStored<Measure | ''>('comparisonOrder', '');
    const [costs, setCosts] = useState<Record<string, Cost | undefined>>({});
    const rank = ({ key }: Module): number => (order === '' ? 0 : (costs[key]?.[order] ?? Number.MAX_VALUE));
    const least = (measure: Measure): number =>
        Math.min(...subject.modules.map(({ key }) => costs[key]?.[measure] ?? Infinity));
    const measures = Object.keys(MEASURES) as Measure[];
    const best = Object.fromEntries(measures.map((measure) => [measure, least(measure)])) as Least;
    return (
        <div class="scrolling">
            <table aria-label={`${subject.name} on each module`}>
                <thead>
                    <tr>
                        <th>Module</th>
                        {measures.map((measure) => (
                            <th key={measure} class="number" aria-sort={order === measure ? 'ascending' : undefined}>
                                <button
                                    class="link"
                                    title="Sort by this column"
                                    onClick={() => setOrder(order === measure ? '' : measure)}
                                >
                                    {MEASURES[measure]}
                                </button>
                            </th>
                        ))}
                    </tr>
                </thead>
                <tbody>
                    {subject.modules
                        .toSorted((a, b) => rank(a) - rank(b))
                        .map((module) => (
                            <ComparisonRow
                                key={module.id}
                                subject={subject}
                                module={module}
                                best={best}
                                onCost={(cost) => setCosts((known) => ({ ...known, [module.key]: cost }))}
                            />
                        ))}
                </tbody>
            </table>
            {Object.values(costs).some((cost) => cost && cost.outsideInverters > 0) && (
                <p class="faint">* Includes inverters that the module's wiring rules do not allow.</p>
            )}
        </div>
    );
}

interface ModuleProps {
    subject: Subject;
    module: Module;
}

function ComparisonRow({
    subject,
    module,
    best,
    onCost,
}: ModuleProps & { best: Least; onCost(cost?: Cost): void }): JSX.Element {
    const answer = useRequest(
        'comparison',
        { key: subject.key, module: module.id },
        { revision: module.key, queued: true },
    );
    const cost = answer.isPending ? undefined : answer.value;
    useLayoutEffect(() => onCost(cost), [cost]);
    const showCircuit = (): void => {
        store('onto', module.id);
        store('tab', 'circuit');
    };
    return (
        <tr data-module={module.id} aria-busy={answer.isPending}>
            <th scope="row">
                <button class="link" title={module.summary} onClick={showCircuit}>
                    {module.title}
                </button>
            </th>
            {cost ? (
                (Object.keys(MEASURES) as Measure[]).map((measure) => (
                    <td
                        key={measure}
                        class={cost[measure] === best[measure] && best[measure] > 0 ? 'number proved' : 'number'}
                    >
                        {measure === 'inverters' && cost.outsideInverters > 0 && '* '}
                        {formatCount(cost[measure])}
                    </td>
                ))
            ) : (
                <td colSpan={5}>
                    <Status answer={answer} />
                </td>
            )}
        </tr>
    );
}

function Tuning({ subject, module }: ModuleProps): JSX.Element {
    const answer = useRequest('tuning', { key: subject.key, module: module.id }, { revision: module.key });
    const table = answer.value;
    return (
        <div class="scrolling" tabIndex={0}>
            {[module.summary, table?.caption].map(
                (note) =>
                    note && (
                        <p key={note} class="faint">
                            {note}
                        </p>
                    ),
            )}
            <Status answer={answer} />
            {table && (
                <table aria-label={`Tuning table of ${module.title}`} class="tuning">
                    <thead>
                        <tr>
                            {table.header.map((column, index) => (
                                <th key={index}>{column}</th>
                            ))}
                        </tr>
                    </thead>
                    <tbody>
                        {table.rows.map((row, line) => (
                            <tr key={line}>
                                {row.map((cell, index) => (
                                    <td key={index}>{cell}</td>
                                ))}
                            </tr>
                        ))}
                    </tbody>
                </table>
            )}
        </div>
    );
}
