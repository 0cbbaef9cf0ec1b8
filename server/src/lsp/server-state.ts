import type { FileSystemProvider, URI } from 'langium';
import { NodeFileSystem } from 'langium/node';
import { MessageType, ShowMessageNotification, type ClientCapabilities, type Connection } from 'vscode-languageserver';
import { WorkerPool, type PoolOptions } from '../jobs/pool.js';
import { createBoolsmithServices } from '../language/services.js';
import { NAVIGATION } from './navigation/module.js';
import { Results } from './results.js';
import { LiveSettings, type EditorSettings } from './settings.js';
import { Snapshots, type Snapshot } from './snapshots.js';

export type { Snapshot };

/** What the features share. Each gets it when it registers its requests. */
export interface Server {
    readonly connection: Connection;
    readonly services: ReturnType<typeof createBoolsmithServices>;
    readonly pool: WorkerPool;
    /** For the checks that follow each keystroke, which must not queue behind a search. */
    readonly checkPool: WorkerPool;
    readonly results: Results;
    readonly settings: EditorSettings;
    client: ClientCapabilities;
    /** The document as it is once pending edits are in; `undefined` for a file that cannot be read. */
    snapshot(uri: string): Promise<Snapshot | undefined>;
    /**
     * Hears of each new meaning of an open document: after an edit, a change in an import, or new settings.
     * Gives the function that ends the listening.
     */
    onSnapshot(listener: (snapshot: Snapshot) => void): () => void;
    onClose(listener: (uri: string) => void): () => void;
    /** Whether the editor still shows exactly this text. */
    isCurrent(snapshot: Snapshot): boolean;
    tell(type: MessageType, message: string): void;
}

/** A worker's share of memory. Past it the job is refused, where the whole process would otherwise be killed. */
const WORKER_HEAP_MEGABYTES = 2048;
const QUIET_AFTER_CRASH_MS = 30_000;

/** A file may vanish just after it is closed. If reading it failed, Langium would fail every later build on it. */
function forgivingFiles(): FileSystemProvider {
    const files = NodeFileSystem.fileSystemProvider();
    const read = files.readFile.bind(files);
    return Object.assign(files, { readFile: (uri: URI) => read(uri).catch(() => '') });
}

export function createServer(connection: Connection): Server {
    const services = createBoolsmithServices({ connection, fileSystemProvider: forgivingFiles }, NAVIGATION);
    const snapshots = new Snapshots(services.shared);
    const settings = new LiveSettings(services.shared, () => snapshots.announceAll());
    const tell = (type: MessageType, message: string): void =>
        void connection.sendNotification(ShowMessageNotification.type, { type, message });

    let lastCrash = -Infinity;
    const poolOptions: PoolOptions = {
        heapMegabytes: Number(process.env.BOOLSMITH_WORKER_MEGABYTES) || WORKER_HEAP_MEGABYTES,
        onCrash(error) {
            const message = `${error.message} Boolsmith has replaced the worker.`;
            connection.console.error(message);
            if (performance.now() - lastCrash > QUIET_AFTER_CRASH_MS) tell(MessageType.Warning, message);
            lastCrash = performance.now();
        },
    };
    const pool = new WorkerPool(poolOptions);

    return {
        connection,
        services,
        pool,
        checkPool: new WorkerPool({ ...poolOptions, size: 2 }),
        results: new Results(pool, () => settings.current),
        get settings() {
            return settings.current;
        },
        client: {},
        snapshot: (uri) => snapshots.get(uri),
        onSnapshot(listener) {
            snapshots.listeners.add(listener);
            return () => void snapshots.listeners.delete(listener);
        },
        onClose(listener) {
            const listening = services.shared.workspace.TextDocuments.onDidClose(({ document }) =>
                listener(document.uri),
            );
            return () => listening.dispose();
        },
        isCurrent: (snapshot) => snapshots.isCurrent(snapshot),
        tell,
    };
}
