import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver';
import { checkModel } from '../jobs/check.js';
import type { Outcome } from '../jobs/shared-results.js';
import type { Problem } from '../language/model.js';
import { CancelledError } from '../logic/errors.js';
import { CHECKED } from './protocol.js';
import type { Server } from './server-state.js';
import { isHintEnabled } from './settings.js';
import { rangeOf, type Snapshot } from './snapshots.js';

const SEVERITIES = {
    error: DiagnosticSeverity.Error,
    warning: DiagnosticSeverity.Warning,
    info: DiagnosticSeverity.Information,
    hint: DiagnosticSeverity.Hint,
} as const;

/** Most edits are checked within this, and so cost one list. Otherwise the findings go out in batches. */
const PATIENCE_MS = 20;
const BATCH_MS = 50;
const MOST_DIAGNOSTICS = 1000;

type Answers = Map<string, Outcome<unknown>>;

export function registerDiagnostics(server: Server): void {
    const latest = new Map<string, { run: AbortController; answers: Answers }>();
    server.onSnapshot((snapshot) => {
        const previous = latest.get(snapshot.uri);
        const current = { run: new AbortController(), answers: previous?.answers ?? new Map() };
        latest.set(snapshot.uri, current);
        void diagnose(server, snapshot, current.answers, current.run.signal).catch((error) => {
            if (!(error instanceof CancelledError)) throw error;
        });
        // Only now, so that jobs which the new text still needs keep running.
        previous?.run.abort();
    });
    server.onClose((uri) => {
        latest.get(uri)?.run.abort();
        latest.delete(uri);
        void server.connection.sendDiagnostics({ uri, diagnostics: [] });
    });
}

async function diagnose(server: Server, snapshot: Snapshot, answers: Answers, cancel: AbortSignal): Promise<void> {
    const { uri, version, model } = snapshot;
    const { settings, connection } = server;
    const enabled = new Map<string, boolean>();
    const isEnabled = (code: string): boolean => {
        if (!enabled.has(code)) enabled.set(code, isHintEnabled(settings, code));
        return enabled.get(code) === true;
    };
    let published = -1;
    let timer: NodeJS.Timeout | undefined;
    const publish = (): void => {
        timer = undefined;
        const { problems } = snapshot;
        if (cancel.aborted || problems.length === published) return;
        published = problems.length;
        const diagnostics = problems
            .toSorted((a, b) => SEVERITIES[a.severity] - SEVERITIES[b.severity])
            .slice(0, MOST_DIAGNOSTICS)
            .map((problem) => diagnosticOf(snapshot, problem));
        void connection.sendDiagnostics({ uri, version, diagnostics });
    };
    await checkModel(server.checkPool, model, {
        searchPool: server.pool,
        answers,
        effort: settings.effort,
        spelling: settings.spelling,
        results: server.results.shared,
        isEnabled,
        cancel,
        onProblems(soFar) {
            snapshot.problems = soFar;
            timer ??= setTimeout(publish, published < 0 ? PATIENCE_MS : BATCH_MS);
        },
    });
    clearTimeout(timer);
    publish();
    void connection.sendNotification(CHECKED, { uri, version });
}

export function diagnosticOf(snapshot: Snapshot, problem: Problem): Diagnostic {
    const { code, message, span, severity, related, counterexample } = problem;
    return {
        range: rangeOf(snapshot, span),
        severity: SEVERITIES[severity],
        source: 'boolsmith',
        code,
        message,
        tags: /^(redundant|unused)/.test(code) ? [DiagnosticTag.Unnecessary] : undefined,
        relatedInformation: related
            ?.filter((other) => other.span.source === span.source)
            .map((other) => ({
                location: { uri: snapshot.uri, range: rangeOf(snapshot, other.span) },
                message: other.message,
            })),
        data: counterexample && { counterexample },
    };
}
