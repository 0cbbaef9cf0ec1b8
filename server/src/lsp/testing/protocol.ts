/** What the server and the VS Code client say to each other to diagnose a RAM. */
import { RequestType } from 'vscode-jsonrpc';
import type { Picture } from '../../drawing/picture.js';

export const DIAGNOSE_RAM_COMMAND = 'boolsmith.diagnoseRam';

export interface RamReport {
    verdict: string;
    picture: Picture;
}

/** The server asks for the fail maps, and for the memory where `name` is left out and the file has several. */
export const DIAGNOSE_RAM = new RequestType<{ uri: string; name?: string }, RamReport | null, void>(
    'boolsmith/diagnoseRam',
);

/** Server to client. Gives null where the user dismissed the question. */
export const PICK_FAIL_MAP = new RequestType<
    { title: string; beside: string },
    { name: string; base64: string } | null,
    void
>('boolsmith/pickFailMap');
