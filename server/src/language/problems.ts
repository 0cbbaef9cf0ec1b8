import { distance } from 'fastest-levenshtein';
import { LimitError } from '../logic/errors.js';
import type { Span } from '../logic/network.js';
import type { LanguageCode } from './codes.js';
import type { Fix, Problem } from './model.js';

/** Offsets in a text. Tokens, syntax nodes and spans all have them. */
export interface Extent {
    start: number;
    end: number;
}

export type ProblemDetails = Partial<Pick<Problem, 'severity' | 'fixes' | 'related'>>;

/** Ends the work on one statement. Without a problem, the cause has been reported already. */
export class Mistake extends Error {
    constructor(readonly problem?: Problem) {
        super(problem?.message);
    }
}

/** More of one kind than this help nobody, and a file of noise would have millions. */
export const MOST_PER_CODE = 100;

/** Collects the problems of one file or of one part of it. */
export class Reporter {
    readonly problems: Problem[] = [];
    hasErrors = false;
    private readonly places = new Map<string, Set<string>>();

    constructor(readonly source: string) {}

    span({ start, end }: Extent): Span {
        return { source: this.source, start, end };
    }

    replacement(title: string, where: Extent, text: string): Fix {
        return { title, changes: [{ span: this.span(where), text }] };
    }

    /** Puts brackets around each extent. */
    bracketing(title: string, extents: readonly Extent[]): Fix {
        const insertion = (offset: number, text: string): Fix['changes'][number] => ({
            span: this.span({ start: offset, end: offset }),
            text,
        });
        return { title, changes: extents.flatMap(({ start, end }) => [insertion(start, '('), insertion(end, ')')]) };
    }

    /** "Change to ..." for the candidates that `text` is most likely a slip for. */
    respellings(where: Extent, text: string, candidates: Iterable<string>, write = (name: string) => name): Fix[] {
        return nearMisses(text, candidates).map((name) => this.replacement(`Change to ${name}`, where, write(name)));
    }

    isFull(code: LanguageCode): boolean {
        return (this.places.get(code)?.size ?? 0) >= MOST_PER_CODE;
    }

    report(code: LanguageCode, where: Extent, message: string, details?: ProblemDetails): void {
        this.add(this.describe(code, where, message, details));
    }

    mistake(code: LanguageCode, where: Extent, message: string, details?: ProblemDetails): Mistake {
        return new Mistake(this.describe(code, where, message, details));
    }

    /** A loop body or a module used at several widths reports each place once. */
    add(problem: Problem): void {
        this.hasErrors ||= problem.severity === 'error';
        const places = this.places.get(problem.code) ?? new Set();
        const place = `${problem.span.start}:${problem.span.end}`;
        if (places.has(place) || places.size >= MOST_PER_CODE) return;
        this.places.set(problem.code, places.add(place));
        this.problems.push(problem);
    }

    /** Runs `work` and records the mistake that ends it, if any. A passed limit goes on to `attemptWhole`. */
    attempt<T>(work: () => T): T | undefined {
        try {
            return work();
        } catch (error) {
            if (!(error instanceof Mistake)) throw error;
            this.hasErrors = true;
            if (error.problem) this.add(error.problem);
            return undefined;
        }
    }

    /** Like `attempt`, and reports a passed limit at `where`. */
    attemptWhole<T>(where: Extent, work: () => T): T | undefined {
        try {
            return this.attempt(work);
        } catch (error) {
            if (!(error instanceof LimitError)) throw error;
            this.report('limit', where, error.message);
            return undefined;
        }
    }

    private describe(code: LanguageCode, where: Extent, message: string, details?: ProblemDetails): Problem {
        return { code, severity: 'error', message, span: this.span(where), ...details };
    }
}

function nearMisses(text: string, candidates: Iterable<string>): string[] {
    const lower = text.toLowerCase();
    const tolerance = text.length <= 2 ? Math.max(0, text.length - 1) : text.length <= 3 ? 1 : 2;
    const close: { name: string; edits: number }[] = [];
    for (const name of new Set(candidates)) {
        if (Math.abs(name.length - text.length) > tolerance || name === text) continue;
        const edits = distance(lower, name.toLowerCase());
        if (edits <= tolerance) close.push({ name, edits });
    }
    close.sort((a, b) => a.edits - b.edits);
    return close.slice(0, 3).flatMap(({ name, edits }) => (edits === close[0].edits ? name : []));
}
