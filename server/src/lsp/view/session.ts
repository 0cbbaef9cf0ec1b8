import { LRUCache } from 'lru-cache';
import type { Spelling } from '../../formats/bool/spelling.js';
import { WorkerPool } from '../../jobs/pool.js';
import type { Definition, TestSet } from '../../language/model.js';
import type { Design } from '../../logic/design.js';
import { InputError } from '../../logic/errors.js';
import type { TernaryFunction } from '../../logic/ternary-function.js';
import type { Ulm } from '../../logic/ulm.js';
import type { Server, Snapshot } from '../server-state.js';
import type { ViewMethod, ViewParameters, ViewResult } from './protocol.js';
import { Searches, type ViewOptions } from './searches.js';
import { subjectKey } from './subject-key.js';

/** What the server remembers of a subject. */
export interface KnownSubject {
    uri: string;
    design: Design;
    modules: readonly Ulm[];
    spelling: Spelling;
    tests: readonly TestSet[];
}

export type Handlers<Methods extends ViewMethod> = {
    [Method in Methods]: (
        session: ViewSession,
        parameters: ViewParameters<Method>,
        options: ViewOptions,
    ) => Promise<ViewResult<Method>> | ViewResult<Method>;
};

const MOST_SUBJECTS = 16;
const MOST_NODES = 2_500_000;

/** What the requests of the view share. */
export class ViewSession {
    readonly subjects = new LRUCache<string, KnownSubject>({
        max: MOST_SUBJECTS,
        maxSize: MOST_NODES,
        sizeCalculation: ({ design }) => design.network.nodes.length,
    });
    readonly ternaries = new LRUCache<string, TernaryFunction>({ max: MOST_SUBJECTS });
    readonly searches = new Searches();
    /** The layout engine takes a second to load and to get fast, so one worker does all layouts. */
    readonly layouts = new WorkerPool({ size: 1 });

    constructor(readonly server: Server) {}

    subject(key: string): KnownSubject {
        const subject = this.subjects.get(key);
        if (!subject) throw new InputError('This view is out of date. Click in the definition to renew it.');
        return subject;
    }

    module(key: string, name: string): Ulm {
        const module = this.subject(key).modules.find((each) => each.name === name);
        if (!module) throw new InputError(`There is no module ${name} in this file's scope.`);
        return module;
    }

    /** The subject as it stands in the text now, unless it has changed, or the text is not of `version`. */
    async inText(
        key: string,
        version?: number,
    ): Promise<{ snapshot: Snapshot; definition: Definition; design: Design } | undefined> {
        const { uri, design: known } = this.subject(key);
        const snapshot = await this.server.snapshot(uri);
        if (!snapshot || (version !== undefined && version !== snapshot.version)) return undefined;
        const definition = snapshot.model.definitions.find(({ name }) => name === known.name);
        const design = definition?.design;
        return design && subjectKey(uri, design) === key ? { snapshot, definition, design } : undefined;
    }
}
