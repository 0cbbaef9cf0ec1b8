import type { Command } from 'vscode-languageserver';
import type { Span } from '../../logic/network.js';
import { isOwnClient } from '../dialogs.js';
import { OPEN_VIEW_COMMAND } from '../protocol.js';
import type { Server, Snapshot } from '../server-state.js';
import type { Anticipating } from '../warm-up.js';

export interface Lens {
    span: Span;
    /** Reads the cache and starts nothing: lenses are refreshed as the jobs `ahead` end. */
    command(): Command;
}

export interface LensSource extends Anticipating {
    lenses(server: Server, snapshot: Snapshot): Lens[];
}

/** In an editor without the logic view, only the title is left. */
export function viewCommand(server: Server, title: string, target: object): Command {
    return isOwnClient(server) ? { title, command: OPEN_VIEW_COMMAND, arguments: [target] } : { title, command: '' };
}
