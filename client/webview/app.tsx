import type { JSX } from 'preact';
import type { RamReport } from '../../server/src/lsp/testing/protocol.js';
import { useStored } from './store.js';
import { RamTab } from './tabs/ram.js';
import { TABS } from './tabs/table.js';
import { TernaryCircuit } from './tabs/ternary.js';
import { useFocus } from './use-focus.js';
import { useRequest } from './use-request.js';

const RAM_TAB = { id: 'ram', title: 'RAM' };

export function App(): JSX.Element {
    const [{ uri, version, names = [], name, subject, lastGood, ternary, lastTernary, obstacle, offset }, turnTo] =
        useFocus();
    const [tabId, setTabId] = useStored('tab', TABS[0].id);
    const [isPinned, setPinned] = useStored('isPinned', false);
    const catalogue = useRequest('catalogue', {}).value;
    const [ram, setRam] = useStored<RamReport | undefined>('ram', undefined);
    const tabs = [...(lastTernary ? TABS.slice(0, 1) : TABS), ...(ram ? [RAM_TAB] : [])];
    const tab = tabs.find(({ id }) => id === tabId) ?? tabs[0];
    const Content = TABS.find(({ id }) => id === tab.id)?.Content;
    const text = subject && uri !== undefined && version !== undefined ? { uri, version } : undefined;
    const shown = lastTernary ?? lastGood;
    const isStale = Content && shown !== undefined && !subject && !ternary;

    const stepThroughTabs = (event: KeyboardEvent): void => {
        const index = tabs.indexOf(tab);
        const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
        if (next === undefined) return;
        const { id } = tabs[(next + tabs.length) % tabs.length];
        setTabId(id);
        document.getElementById(`tab-${id}`)?.focus();
    };

    return (
        <>
            <header>
                <div role="tablist" aria-label="Views" onKeyDown={stepThroughTabs}>
                    {tabs.map(({ id, title }) => (
                        <button
                            key={id}
                            id={`tab-${id}`}
                            role="tab"
                            aria-selected={id === tab.id}
                            tabIndex={id === tab.id ? 0 : -1}
                            onClick={() => setTabId(id)}
                        >
                            {title}
                        </button>
                    ))}
                </div>
                <div class="group">
                    <select
                        aria-label="Definition"
                        value={name}
                        onChange={(event) => turnTo(event.currentTarget.value)}
                    >
                        {names.map((each) => (
                            <option key={each} value={each}>
                                {each}
                            </option>
                        ))}
                    </select>
                    <button
                        aria-pressed={isPinned}
                        title="Stay on this definition when the cursor leaves it"
                        onClick={() => setPinned(!isPinned)}
                    >
                        Pin
                    </button>
                </div>
            </header>
            {isStale && (
                <p class="banner" role="status">
                    <b>Stale.</b> {obstacle} This is the last good view of <code>{shown.name}</code>.
                </p>
            )}
            <section role="tabpanel" aria-labelledby={`tab-${tab.id}`} class={isStale ? 'stale' : undefined}>
                {!Content ? (
                    ram && <RamTab report={ram} onClose={() => setRam(undefined)} />
                ) : lastTernary ? (
                    <TernaryCircuit key={lastTernary.name} subject={lastTernary} />
                ) : lastGood && catalogue ? (
                    <Content
                        key={`${tab.id} ${lastGood.uri} ${lastGood.name}`}
                        subject={lastGood}
                        catalogue={catalogue}
                        text={text}
                        offset={offset}
                    />
                ) : (
                    <p class="message">{obstacle ?? 'Put the cursor in a function or a module of a .bool file.'}</p>
                )}
            </section>
        </>
    );
}
