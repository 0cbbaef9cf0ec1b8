import { textOf } from '../checks/text-changes.js';
import { checkModel } from '../jobs/check.js';
import type { Problem } from '../language/model.js';
import type { Span } from '../logic/network.js';
import { abortOn } from './dialogs.js';
import { shortened } from './hover/markdown.js';
import { LIST_TESTS, RUN_TESTS, type TestCase, type TestResult } from './protocol.js';
import type { Server } from './server-state.js';
import { rangeOf, type Snapshot } from './snapshots.js';

interface Case extends TestCase {
    span: Span;
    /** The definition that a counterexample is shown on. */
    about?: string;
    children?: Case[];
}

/** A longer `test` is one case, since a tree of thousands of rows helps nobody. */
const MOST_LISTED_VECTORS = 256;

/** Assertions and test vectors, for a test explorer. */
export function registerTestCases(server: Server): void {
    server.connection.onRequest(LIST_TESTS, async ({ uri }) => {
        const snapshot = await server.snapshot(uri);
        const strip = ({ id, label, range, children }: Case): TestCase => ({
            id,
            label,
            range,
            children: children?.map(strip),
        });
        return snapshot ? casesOf(snapshot).map(strip) : [];
    });
    server.connection.onRequest(RUN_TESTS, async ({ uri, ids }, token) => {
        const snapshot = await server.snapshot(uri);
        return snapshot ? run(server, snapshot, ids, abortOn(token).signal) : [];
    });
}

function casesOf(snapshot: Snapshot): Case[] {
    const { text, claims, tests } = snapshot.model;
    const seen = new Map<string, number>();
    const caseOf = (span: Span, source: string, about?: string): Case => {
        const label = shortened(source.slice(0, 400).replace(/\s+/g, ' ').trim(), 80);
        seen.set(label, (seen.get(label) ?? 0) + 1);
        return { id: `${label} #${seen.get(label)}`, label, range: rangeOf(snapshot, span), span, about };
    };
    // An assertion in a loop or a generic module makes several claims in one place.
    const asserted = new Map(
        claims.filter((claim) => claim.kind !== 'exclusive').map((claim) => [claim.span.start, claim]),
    );
    return [
        ...[...asserted.values()].map(({ span, about }) => caseOf(span, textOf(text, span), about)),
        ...tests.map(({ span, design, vectors }) => ({
            ...caseOf(span, textOf(text, span).split('{')[0], design.name),
            children: (vectors.length > MOST_LISTED_VECTORS ? [] : vectors).map((vector) =>
                caseOf(vector.span, textOf(text, vector.span), design.name),
            ),
        })),
    ].sort((a, b) => a.span.start - b.span.start);
}

async function run(
    server: Server,
    snapshot: Snapshot,
    ids: string[] | undefined,
    cancel: AbortSignal,
): Promise<TestResult[]> {
    const cases = casesOf(snapshot).flatMap((each) => (each.children?.length ? each.children : [each]));
    const byId = new Map(cases.map((each) => [each.id, each]));
    const wanted = ids ?? [...byId.keys()];
    const overlap = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;
    const isWanted = ({ span }: { span: Span }): boolean =>
        wanted.some((id) => byId.has(id) && overlap(span, (byId.get(id) as Case).span));
    const { model, uri } = snapshot;
    const asked = {
        ...model,
        problems: [],
        definitions: [],
        mappings: [],
        ternaries: [],
        claims: model.claims.filter(isWanted),
        tests: model.tests.filter(isWanted),
    };
    const problems = await checkModel(server.checkPool, asked, {
        searchPool: server.pool,
        effort: server.settings.effort,
        results: server.results.shared,
        cancel,
    });

    return wanted.map((id): TestResult => {
        const found = byId.get(id);
        if (!found) return { id, outcome: 'error', message: 'This test has changed, or the text has errors.' };
        const isHere = (problem: Problem): boolean => overlap(problem.span, found.span);
        const here = problems.filter(isHere);
        const problem = here.find(({ code }) => code !== 'undecided') ?? here.at(0);
        if (!problem) return { id, outcome: 'passed' };
        const { message, counterexample } = problem;
        const view = counterexample && {
            uri,
            name: found.about,
            offset: found.span.start,
            tab: 'circuit',
            counterexample,
        };
        return { id, outcome: problem.code === 'undecided' ? 'undecided' : 'failed', message, view };
    });
}
