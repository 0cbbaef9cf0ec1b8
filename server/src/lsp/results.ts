import type { Findings } from '../facts/findings.js';
import { expressionSize, type FormResult } from '../forms/form.js';
import { FORMS } from '../forms/table.js';
import { designKey } from '../jobs/cache.js';
import { minimizeInPool } from '../jobs/minimize.js';
import type { RunOptions, WorkerPool } from '../jobs/pool.js';
import { SharedResults, type Outcome, type Work } from '../jobs/shared-results.js';
import type { JobInput, JobKind, JobOutput } from '../jobs/table.js';
import type { Settings } from '../logic/context.js';
import type { Design } from '../logic/design.js';
import { findEntry } from '../logic/method.js';
import type { Ulm } from '../logic/ulm.js';
import type { TargetResult } from '../synthesis/target.js';

/** A result that may be known already. */
export interface Lazy<Value> {
    key: string;
    peek(): Outcome<Value> | undefined;
    get(options?: Omit<RunOptions, keyof Settings>): Promise<Value>;
}

/** The worker jobs of hovers, lenses, fixes and the view, cached by function, so that each is run once. */
export class Results {
    readonly shared = new SharedResults();

    constructor(
        private readonly pool: WorkerPool,
        private readonly defaults: () => Pick<Settings, 'effort' | 'seed'>,
    ) {}

    form(design: Design, form: string, options: RunOptions = {}): Promise<FormResult> {
        return this.lazyForm(design, form, options).get(options);
    }

    /** The spans in a cached netlist are those of the text that it was first made from. */
    netlist(design: Design, onto: string | Ulm, options: RunOptions = {}): Promise<TargetResult> {
        return this.lazyNetlist(design, onto, options).get(options);
    }

    facts(design: Design, ids: readonly string[], options: RunOptions = {}): Promise<Findings> {
        return this.lazyFacts(design, ids, options).get(options);
    }

    lazyForm(design: Design, form: string, settings: Partial<Settings> = {}): Lazy<FormResult> {
        return this.lazy(settings, {
            // The notes of specialised forms name signals. The others are found again after a rename.
            key: `form ${form} ${findEntry(FORMS, form, 'form').menu === 'more' ? namedKey(design) : designKey(design)}`,
            start: (options) => minimizeInPool(this.pool, design, form, options),
            weigh: ({ expression }) =>
                expression.kind === 'rows'
                    ? expression.tables.length * (expression.tables[0]?.value.words.length ?? 0)
                    : expressionSize(expression).letters,
        });
    }

    lazyNetlist(design: Design, onto: string | Ulm, settings: Partial<Settings> = {}): Lazy<TargetResult> {
        const key = `${typeof onto === 'string' ? onto : ulmKey(onto)} ${namedKey(design)}`;
        return this.lazyJob('synthesize', key, { design, onto }, settings, ({ netlist }) => 4 * netlist.cells.length);
    }

    lazyFacts(design: Design, ids: readonly string[], settings: Partial<Settings> = {}): Lazy<Findings> {
        const key = `${ids.join()} ${JSON.stringify(design.inputs)} ${designKey(design)}`;
        return this.lazyJob(
            'facts',
            key,
            { design, facts: ids },
            settings,
            (found) => JSON.stringify(found).length / 16,
        );
    }

    /** Any other job. `key` must be equal exactly for inputs that give equal results. */
    lazyJob<Kind extends JobKind>(
        kind: Kind,
        key: string,
        input: JobInput<Kind>,
        settings: Partial<Settings> = {},
        weigh?: (value: JobOutput<Kind>) => number,
    ): Lazy<JobOutput<Kind>> {
        const start = (options: RunOptions): Promise<JobOutput<Kind>> => this.pool.run(kind, input, options);
        return this.lazy(settings, { key: `${kind} ${key}`, start, weigh });
    }

    /** Work of several jobs. */
    lazy<Value>(given: Partial<Settings>, work: Work<Value>): Lazy<Value> {
        const { effort = this.defaults().effort, seed = this.defaults().seed, parameters = {} } = given;
        const key = `${effort} ${seed} ${JSON.stringify(parameters)} ${work.key}`;
        return {
            key,
            peek: () => this.shared.peek(key),
            get: (options) => this.shared.obtain({ ...work, key }, { ...options, effort, seed, parameters }),
        };
    }
}

/** For results that repeat the design's names. */
export function namedKey(design: Design): string {
    return `${JSON.stringify([design.name, design.inputs, design.outputs.map(({ name }) => name)])} ${designKey(design)}`;
}

export function ulmKey(ulm: Ulm): string {
    return `${JSON.stringify([ulm.name, ulm.pinCount, ulm.allow])} ${namedKey(ulm.design)}`;
}

/** The value, where it is known. */
export function valueOf<Value>(lazy: Lazy<Value>): Value | undefined {
    const outcome = lazy.peek();
    return outcome && 'value' in outcome ? outcome.value : undefined;
}
