/** What the extension and the webview say to each other. */
import type { RamReport } from '../../../server/src/lsp/testing/protocol.js';
import type { SourceRange, ViewMethod } from '../../../server/src/lsp/view/protocol.js';

/** The argument of the command `boolsmith.openView`. */
export interface OpenRequest {
    uri: string;
    name?: string;
    offset?: number;
    /** The id of a tab, `faults` for the circuit with its faults, or `tuning` for the tuning table of the module called `name`. */
    tab?: string;
    /** The id of a target, or the name of a module. */
    onto?: string;
    counterexample?: Record<string, boolean>;
    /** What the tab `ram` shows. */
    ram?: RamReport;
}

export type ToWebview =
    | ({ type: 'open' } & OpenRequest)
    | { type: 'cursor'; uri: string; offset: number }
    /** Some file, or a setting, has changed. */
    | { type: 'edited' | 'reconfigured' }
    | { type: 'progress'; ticket: number; message: string }
    | { type: 'answer'; ticket: number; result?: unknown; error?: string };

export type ToExtension =
    | { type: 'ready' }
    | { type: 'request'; ticket: number; method: ViewMethod; parameters: object }
    | { type: 'cancel' | 'stop'; ticket: number }
    | ({ type: 'reveal' } & SourceRange)
    /** `content` is text for an SVG, and base64 for a PNG. */
    | { type: 'save'; beside: string; name: string; format: 'svg' | 'png'; content: string };
