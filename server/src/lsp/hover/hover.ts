import { setTimeout } from 'node:timers/promises';
import { MarkupKind } from 'vscode-languageserver';
import type { Span } from '../../logic/network.js';
import { Lane } from '../background.js';
import { isOwnClient } from '../dialogs.js';
import type { Lazy } from '../results.js';
import type { Server, Snapshot } from '../server-state.js';
import { rangeOf } from '../snapshots.js';
import type { Anticipating } from '../warm-up.js';
import { withWiderColumns } from './markdown.js';
import { HOVERS } from './table.js';

export interface HoverContent {
    span: Span;
    /** What `render` would like to find in the cache. */
    jobs?: Lazy<unknown>[];
    /** Paragraphs of Markdown; empty ones are dropped. */
    render(): string[];
}

export interface HoverSource extends Anticipating {
    hover(server: Server, snapshot: Snapshot, offset: number): HoverContent | undefined;
}

/** Small functions are done within this. Anything slower shows as pending, and is there at the next hover. */
const PATIENCE_MS = 10;

export function registerHover(server: Server): void {
    const lane = new Lane({ isUrgent: true });
    server.connection.onHover(async ({ textDocument, position }) => {
        const snapshot = await server.snapshot(textDocument.uri);
        if (!snapshot) return null;
        for (const source of HOVERS) {
            const content = source.hover(server, snapshot, snapshot.document.offsetAt(position));
            if (!content) continue;
            const missing = content.jobs?.filter((job) => !job.peek()) ?? [];
            if (missing.length > 0) await Promise.race([lane.follow(missing), setTimeout(PATIENCE_MS)]);
            const markdown = content
                .render()
                .filter((paragraph) => paragraph !== '')
                .join('\n\n');
            const value = isOwnClient(server) ? withWiderColumns(markdown) : markdown;
            return { range: rangeOf(snapshot, content.span), contents: { kind: MarkupKind.Markdown, value } };
        }
        return null;
    });
    server.onClose(() => lane.stop());
}
