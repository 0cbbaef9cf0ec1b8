import { FACTS } from '../../facts/table.js';
import { describeResult, expressionSize, resultLabel } from '../../forms/form.js';
import { selectOutputs } from '../../logic/design.js';
import { InputError } from '../../logic/errors.js';
import { findEntry } from '../../logic/method.js';
import { formatCount } from '../../logic/wording.js';
import { applyForm } from '../actions/apply-form.js';
import { namedKey } from '../results.js';
import type { Handlers } from './session.js';

/** The results of forms, diagrams and facts. */
export const METHOD_REQUESTS: Handlers<'form' | 'applyForm' | 'array' | 'diagram' | 'fact'> = {
    async form(session, { key, form }, options) {
        const { design, spelling } = session.subject(key);
        const { value: result } = await session.searches.run(session.server.results.lazyForm(design, form), options);
        const { terms, letters } = expressionSize(result.expression);
        return {
            terms: terms === undefined ? undefined : formatCount(terms),
            letters: formatCount(letters),
            label: resultLabel(result),
            text: await session.server.pool.run(
                'preview',
                { design, expression: result.expression, spelling },
                options,
            ),
            notes: result.notes ?? [],
        };
    },

    async applyForm(session, { key, uri, version, form }) {
        const { design } = session.subject(key);
        // A stopped result fits only the function that it was found for.
        const isInText = (await session.inText(key, version)) !== undefined;
        const kept = isInText ? session.searches.kept(session.server.results.lazyForm(design, form)) : undefined;
        await applyForm(session.server, { uri, version, form, name: design.name, result: kept?.value });
        return null;
    },

    async array(session, { key, form }, options) {
        const { design } = session.subject(key);
        const { value: result } = await session.searches.run(session.server.results.lazyForm(design, form), options);
        if (result.expression.kind !== 'cover') throw new InputError('A PLA array shows a two-level form.');
        const picture = await session.server.pool.run('plaArray', { design, cover: result.expression.cover }, options);
        return { picture, notes: [describeResult(result)] };
    },

    diagram(session, { key, diagram, output }, options) {
        const whole = session.subject(key).design;
        const design = output === undefined ? whole : selectOutputs(whole, [output]);
        const weigh = ({ picture }: { picture: unknown }): number => JSON.stringify(picture).length / 16;
        return session.server.results
            .lazyJob('diagram', `${diagram} ${output} ${key}`, { design, diagram }, {}, weigh)
            .get(options);
    },

    async fact(session, { key, fact, output }, options) {
        const { design } = session.subject(key);
        const isAboutAll = findEntry(FACTS, fact, 'fact').scope === 'module';
        const subject = isAboutAll ? design : selectOutputs(design, [output]);
        const job = session.server.results.lazyJob('factText', `${fact} ${namedKey(subject)}`, {
            design: subject,
            fact,
        });
        return { text: await job.get(options), isAboutAll };
    },
};
