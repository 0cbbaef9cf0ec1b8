import { spellingFor } from '../../language/editable.js';
import { DIAGRAMS } from '../../drawing/diagrams/table.js';
import { FACTS } from '../../facts/table.js';
import { FORMS } from '../../forms/table.js';
import { digest } from '../../jobs/digest.js';
import { ulmsInScope } from '../../language/compile.js';
import { fileBehind } from '../../language/lowering/file.js';
import type { Definition, FileModel } from '../../language/model.js';
import { InputError } from '../../logic/errors.js';
import type { Entry } from '../../logic/method.js';
import type { Span } from '../../logic/network.js';
import type { Ulm } from '../../logic/ulm.js';
import { TARGETS } from '../../synthesis/table.js';
import { ulmKey } from '../results.js';
import { ternaryFocus } from './analysis.js';
import { blocksAbout, targetName, vectorsKey, vectorsOf } from '../testing/suites.js';
import type { Choice, Focus, Subject } from './protocol.js';
import type { Handlers } from './session.js';
import { subjectKey } from './subject-key.js';

const EVERYDAY_LIBRARY = '/multiplexers.bool';
const ARRAY_FORMS = ['sop', 'esop', 'pos', 'pprm', 'fprm'];

function choiceOf({ id, title, summary, menu }: Entry): Choice {
    return { id, title, summary, menu };
}

function everydayFirst<T extends Choice>(choices: readonly T[]): T[] {
    return [...choices.filter(({ menu }) => menu === 'everyday'), ...choices.filter(({ menu }) => menu === 'more')];
}

export function holds(span: Span, offset: number): boolean {
    return span.start <= offset && offset <= span.end;
}

export const FOCUS_REQUESTS: Handlers<'catalogue' | 'focus'> = {
    /** The view asks for this as it opens, which is the time to start the layout engine. */
    catalogue(session) {
        session.layouts.run('prepareLayout', undefined).catch(() => undefined);
        return {
            targets: TARGETS.map(choiceOf),
            arrays: FORMS.filter(({ id }) => ARRAY_FORMS.includes(id)).map(choiceOf),
            diagrams: DIAGRAMS.map(choiceOf),
            forms: everydayFirst(FORMS).map(choiceOf),
            facts: everydayFirst(FACTS).map(choiceOf),
        };
    },

    async focus(session, { uri, offset, name }): Promise<Focus> {
        const { server, subjects } = session;
        const snapshot = await server.snapshot(uri);
        if (!snapshot) throw new InputError('The file cannot be read.');
        const { model, version } = snapshot;
        const names = [...model.definitions, ...model.ternaries].map((each) => each.name);
        const ternary = ternaryFocus(session, model, name, offset);
        if (ternary) return { version, names, ...ternary };
        const uses = [...model.mappings, ...model.tests];
        const use = offset === undefined ? undefined : uses.find(({ span }) => holds(span, offset));
        const wanted = use?.design.name ?? name;
        // A `map` or a `test` may be about a definition of another file.
        const foreign =
            (use || offset === undefined) &&
            !names.includes(wanted ?? '') &&
            uses.find(({ design }) => design.name === wanted);
        if (foreign) names.push(foreign.design.name);
        const definition = foreign ? { ...foreign, name: foreign.design.name } : definitionFor(model, wanted, offset);
        if (!definition) {
            const obstacle =
                name === undefined
                    ? 'This file defines no function or module yet.'
                    : `${name} is not defined, or has errors.`;
            return { version, names, obstacle };
        }
        const { design } = definition;
        if (!design) return { version, names, name: definition.name, obstacle: obstacleOf(model, definition) };

        const key = subjectKey(uri, design);
        const modules = ulmsInScope(model);
        const spelling = spellingFor(model, definition.span, server.settings.spelling);
        const tests = blocksAbout(model, design.name);
        subjects.set(key, { uri, design, spelling, modules, tests });
        return {
            version,
            names,
            name: definition.name,
            onto: use && targetName(use),
            subject: {
                key,
                uri,
                name: definition.name,
                inputs: design.inputs,
                outputs: design.outputs.map((output) => output.name),
                modules: moduleChoices(model, modules),
                testsKey: digest(tests.map((block) => `${targetName(block)} ${vectorsKey(vectorsOf([block]))}`).join()),
            },
        };
    },
};

/** The user's own modules, then the library's multiplexers, then the rest of it. */
function moduleChoices(model: FileModel, modules: readonly Ulm[]): Subject['modules'] {
    const file = fileBehind(model);
    const choices = modules.map((ulm): Subject['modules'][number] => {
        const unit = file.find(ulm.name);
        const isEveryday = file.findHere(ulm.name) !== undefined || unit?.file.syntax.source.endsWith(EVERYDAY_LIBRARY);
        const summary = unit?.documentation?.replace(/\s+/g, ' ') ?? '';
        return {
            id: ulm.name,
            title: ulm.name,
            summary,
            menu: isEveryday ? 'everyday' : 'more',
            key: digest(ulmKey(ulm)),
        };
    });
    return everydayFirst(choices);
}

function definitionFor({ definitions, claims }: FileModel, name?: string, offset?: number): Definition | undefined {
    const named = (wanted?: string): Definition | undefined => definitions.find((each) => each.name === wanted);
    if (offset === undefined) return name === undefined ? definitions[0] : named(name);
    return (
        definitions.find(({ span }) => holds(span, offset)) ??
        named(claims.find(({ span }) => holds(span, offset))?.about) ??
        named(name) ??
        definitions.find(({ span }) => span.start > offset) ??
        definitions.at(-1)
    );
}

function obstacleOf({ problems }: FileModel, { name, span }: Pick<Definition, 'name' | 'span'>): string {
    const errors = problems.filter(({ severity }) => severity === 'error');
    if (errors.some((error) => holds(span, error.span.start))) return `${name} has errors.`;
    const generic = `${name} takes its widths from each use, so only a definition that uses it can be shown.`;
    return errors.length > 0 ? `${name} uses something that has errors, or takes its widths from each use.` : generic;
}
