import type { FunctionComponent } from 'preact';
import type { Subject, TextVersion, ViewResult } from '../../../server/src/lsp/view/protocol.js';

export interface TabProps {
    subject: Subject;
    catalogue: ViewResult<'catalogue'>;
    /** The text that the subject comes from. Absent while the view is stale: nothing may then touch the source. */
    text?: TextVersion;
    /** The cursor in that text. */
    offset?: number;
}

export interface Tab {
    id: string;
    title: string;
    Content: FunctionComponent<TabProps>;
}
