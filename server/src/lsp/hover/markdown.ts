import { OPEN_VIEW_COMMAND } from '../protocol.js';

/** Text that shows as it is, whatever a name holds. */
export function escapeMarkdown(text: string): string {
    return text.replace(/[\\`*_[\]<>|~&$#!]/g, '\\$&').replace(/\s+/g, ' ');
}

export function codeBlock(source: string): string {
    const longest = (source.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
    const fence = '`'.repeat(longest + 1);
    return `${fence}boolsmith\n${source}\n${fence}`;
}

/** The cells are Markdown already. A table needs a heading row, so the first row is that. */
export function markdownTable(rows: readonly (readonly string[])[], numberColumns: readonly number[] = []): string {
    const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
    return [
        line(rows[0]),
        line(rows[0].map((_, column) => (numberColumns.includes(column) ? '--:' : ':--'))),
        ...rows.slice(1).map(line),
    ].join('\n');
}

/** VS Code leaves no room between the columns of a table. */
export function withWiderColumns(markdown: string): string {
    return markdown.replace(/^\| (?![:-]).*/gm, (row) => row.replaceAll(' | ', ' | &emsp;'));
}

export function viewLink(label: string, target: object): string {
    const query = encodeURIComponent(JSON.stringify([target])).replace(/[()]/g, (bracket) =>
        bracket === '(' ? '%28' : '%29',
    );
    return `[${label}](command:${OPEN_VIEW_COMMAND}?${query})`;
}

export function shortened(text: string, most: number): string {
    return text.length <= most ? text : `${text.slice(0, most).trimEnd()} …`;
}
