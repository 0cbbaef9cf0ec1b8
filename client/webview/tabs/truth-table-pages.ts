import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Subject } from '../../../server/src/lsp/view/protocol.js';
import { request } from '../host.js';

const MOST_PAGE_ROWS = 4096;
const MOST_PAGE_CELLS = 2 ** 17;
const MOST_KEPT_PAGES = 32;

export interface Pages {
    /** `undefined` until the row's page has come. */
    valueAt(output: number, row: number): string | undefined;
    error?: string;
}

/** Fetches the outputs around the rows from `first` to `last`, a page at a time. */
export function usePages({ key, inputs, outputs }: Subject, first: number, last: number): Pages {
    const rowCount = 2 ** inputs.length;
    const affordable = 2 ** Math.floor(Math.log2(Math.max(64, MOST_PAGE_CELLS / outputs.length)));
    const count = Math.min(rowCount, MOST_PAGE_ROWS, affordable);
    const pages = useMemo(() => new Map<number, string[]>(), [key]);
    const [{ error }, setArrival] = useState<{ error?: string }>({});
    const [firstPage, lastPage] = [Math.floor(first / count), Math.floor(last / count)];

    useLayoutEffect(() => {
        const fetching = new AbortController();
        const visible = Array.from({ length: lastPage - firstPage + 1 }, (_, index) => firstPage + index);
        const fetchAll = async (): Promise<void> => {
            for (const page of [...visible, lastPage + 1, firstPage - 1]) {
                if (page < 0 || page * count >= rowCount) continue;
                const columns =
                    pages.get(page) ??
                    (await request('rows', { key, first: page * count, count }, { cancel: fetching.signal }));
                // A map keeps the order of insertion, so its first page is the one longest unused.
                pages.delete(page);
                pages.set(page, columns);
                if (pages.size > MOST_KEPT_PAGES) pages.delete([...pages.keys()][0]);
                setArrival({});
            }
        };
        fetchAll().catch(({ message }: Error) => fetching.signal.aborted || setArrival({ error: message }));
        return () => fetching.abort();
    }, [pages, firstPage, lastPage]);

    return { valueAt: (output, row) => pages.get(Math.floor(row / count))?.[output][row % count], error };
}
