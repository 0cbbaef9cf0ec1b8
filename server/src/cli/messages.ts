import { formatPlace, type Warning } from '../logic/errors.js';

const CLEAR_LINE = '\r\x1b[K';
let isProgressShown = false;

/** A line on standard error, which never mixes with results. */
export function printNote(text: string): void {
    clearProgress();
    process.stderr.write(`${text}\n`);
}

export function printMessage(severity: 'error' | 'warning', { message, place }: Warning): void {
    printNote(`${(place && formatPlace(place)) || 'boolsmith'}: ${severity}: ${message}`);
}

/** A terminal gets one line that is rewritten; a log gets a line per call. */
export function showProgress(text: string): void {
    if (!process.stderr.isTTY) return printNote(text);
    process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
    isProgressShown = true;
}

export function clearProgress(): void {
    if (isProgressShown) process.stderr.write(CLEAR_LINE);
    isProgressShown = false;
}
