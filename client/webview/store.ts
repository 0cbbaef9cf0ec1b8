import { useLayoutEffect, useState } from 'preact/hooks';
import { host } from './host.js';

/** What the user has chosen. VS Code keeps it across a reload of the window. */
const state = host.getState() ?? {};
const watchers = new Set<(name: string) => void>();

export function stored<T>(name: string, fallback: T): T {
    return (state[name] as T | undefined) ?? fallback;
}

export function store(name: string, value: unknown): void {
    if (state[name] === value) return;
    state[name] = value;
    host.setState(state);
    for (const watcher of watchers) watcher(name);
}

export function useStored<T>(name: string, fallback: T): [T, (value: T) => void] {
    const [, setChanges] = useState(0);
    useLayoutEffect(() => {
        const watcher = (changed: string): void => setChanges((count) => count + (changed === name ? 1 : 0));
        watchers.add(watcher);
        return () => void watchers.delete(watcher);
    }, [name]);
    return [stored(name, fallback), (value) => store(name, value)];
}

/** A stored value that falls back whenever `scope` changes, such as the zoom of one picture. */
export function useScoped<T>(name: string, scope: string, fallback: T): [T, (value: T) => void] {
    const [entry, setEntry] = useStored<{ scope: string; value: T } | undefined>(name, undefined);
    return [entry?.scope === scope ? entry.value : fallback, (value) => setEntry({ scope, value })];
}
