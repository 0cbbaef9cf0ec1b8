import type { JSX } from 'preact';
import type { RamReport } from '../../../server/src/lsp/testing/protocol.js';
import { PictureView } from '../picture-view.js';

/** The last result of "Diagnose RAM…". It is about files, so it does not follow the cursor. */
export function RamTab({ report: { verdict, picture }, onClose }: { report: RamReport; onClose(): void }): JSX.Element {
    return (
        <>
            <div class="toolbar verdict">
                <span role="status">{verdict}</span>
                <button class="last" onClick={onClose}>
                    Close
                </button>
            </div>
            <PictureView picture={picture} name="ram" scope={picture.title} />
        </>
    );
}
