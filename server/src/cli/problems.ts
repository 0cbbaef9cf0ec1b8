import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { decodeText } from '../formats/text.js';
import type { Problem } from '../language/model.js';
import { formatPlace } from '../logic/errors.js';
import type { Span } from '../logic/network.js';
import { NO, SUCCESS, UNDECIDED } from './exit-status.js';

/** A problem as the command line shows it. Lines and columns start at 1. */
export interface LocatedProblem {
    file: string;
    line?: number;
    column?: number;
    severity: Problem['severity'];
    code: string;
    message: string;
    fixes?: string[];
    counterexample?: Record<string, boolean>;
}

/** The file that was named on the command line. Its problems may point into files that it imports. */
export interface KnownSource {
    source: string;
    name: string;
    text: string;
}

export function locateProblems(problems: readonly Problem[], known: KnownSource): LocatedProblem[] {
    const documents = new Map([[known.source, { file: known.name, document: documentOf(known.text) }]]);
    const locate = ({ source, start }: Span): { file: string; line: number; column: number } => {
        let entry = documents.get(source);
        if (!entry) {
            const path = fileURLToPath(source);
            entry = { file: relative('.', path), document: documentOf(decodeText(readFileSync(path))) };
            documents.set(source, entry);
        }
        const { line, character } = entry.document.positionAt(start);
        return { file: entry.file, line: line + 1, column: character + 1 };
    };
    return problems
        .toSorted((a, b) => a.span.source.localeCompare(b.span.source) || a.span.start - b.span.start)
        .map(({ span, severity, code, message, fixes, counterexample }) => ({
            ...locate(span),
            severity,
            code,
            message,
            fixes: fixes?.length ? fixes.map((fix) => fix.title) : undefined,
            counterexample,
        }));
}

function documentOf(text: string): TextDocument {
    return TextDocument.create('', 'boolsmith', 0, text);
}

export function formatProblem({ file, line, column, severity, code, message, fixes = [] }: LocatedProblem): string {
    const lines = [
        `${formatPlace({ file, line, column })}: ${severity}: ${message} [${code}]`,
        ...fixes.map((fix) => `    fix: ${fix}`),
    ];
    return lines.join('\n');
}

export function statusOfProblems(problems: readonly Pick<Problem, 'code' | 'severity'>[]): number {
    const isOpen = ({ code }: Pick<Problem, 'code'>): boolean => code === 'limit' || code === 'undecided';
    if (problems.some((problem) => problem.severity === 'error' && !isOpen(problem))) return NO;
    return problems.some(isOpen) ? UNDECIDED : SUCCESS;
}
