/** What the server and the VS Code client say to each other beyond LSP. The logic view has its own, in view/. */
import { NotificationType, RequestType } from 'vscode-jsonrpc';
import type { Position, Range } from 'vscode-languageserver';

/** In the client's `experimental` capabilities: it has the requests below and the command that opens the view. */
export const CLIENT_CAPABILITY = 'boolsmith';
export const OPEN_VIEW_COMMAND = 'boolsmith.openView';

/** All checks of this version have ended, and its last diagnostics are out. */
export const CHECKED = new NotificationType<{ uri: string; version: number }>('boolsmith/checked');

/** For tests and benchmarks. `collect` frees garbage first, under `node --expose-gc`. */
export const STATUS = new RequestType<
    { collect?: boolean },
    { jobs: number; jobsStarted: number; cpuMs: number; heapBytes: number; residentBytes: number },
    void
>('boolsmith/status');

export interface Choice {
    label: string;
    detail?: string;
}

/** Server to client. Gives the index of the choice, or null where the user dismissed the question. */
export const CHOOSE = new RequestType<{ title: string; choices: Choice[] }, number | null, void>('boolsmith/choose');
export const ASK = new RequestType<{ title: string; prompt: string }, string | null, void>('boolsmith/ask');

export interface TestCase {
    /** Unique in its file, and the same after edits elsewhere. */
    id: string;
    label: string;
    range: Range;
    children?: TestCase[];
}

export interface TestResult {
    id: string;
    outcome: 'passed' | 'failed' | 'undecided' | 'error';
    message?: string;
    /** The argument of the command that shows the counterexample in the view. */
    view?: object;
}

export const LIST_TESTS = new RequestType<{ uri: string }, TestCase[], void>('boolsmith/listTests');
export const RUN_TESTS = new RequestType<{ uri: string; ids?: string[] }, TestResult[], void>('boolsmith/runTests');

export const IMPORT = new RequestType<{ name: string; base64: string }, { text: string } | null, void>(
    'boolsmith/import',
);

/** The server asks for whatever is left out. */
export interface ExportParams {
    uri: string;
    position: Position;
    textOnly?: boolean;
    format?: string;
}

export const EXPORT = new RequestType<ExportParams, { fileName: string; base64: string } | null, void>(
    'boolsmith/export',
);
