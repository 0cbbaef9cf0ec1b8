import type { Design } from '../logic/design.js';
import type { FunctionSet } from '../logic/function-set.js';
import type { Ulm } from '../logic/ulm.js';
import { moduleObstacle, type ModuleObstacle } from '../synthesis/modules/post-classes.js';
import { decideRealizes } from '../synthesis/modules/realizes.js';
import type { Check, Question } from './check.js';

/** `assert M realizes …`. */
export const realizations: Check<{ ulm: Ulm; functions: FunctionSet }, { failure?: string }> = {
    id: 'realizations',
    codes: ['not-realized'],
    isClaim: true,

    questions: (model) =>
        model.claims
            .filter((claim) => claim.kind === 'realizes')
            .map(({ span, ulm, functions }) => ({
                span,
                identity: [
                    ...identityOf(ulm),
                    ...(functions.kind === 'named'
                        ? functions.designs.flatMap(withNames)
                        : [JSON.stringify(functions)]),
                ],
                input: () => ({ ulm, functions }),
                problems: ({ failure }) =>
                    failure ? [{ code: 'not-realized', severity: 'error', message: failure, span }] : [],
            })),

    decide({ ulm, functions }, context) {
        const { answer, message } = decideRealizes(ulm, functions, context);
        if (answer === 'undecided') return undefined;
        return answer === 'no' ? { failure: message } : {};
    },
};

/** A `map` onto a module that cannot build the function, however many instances are used. */
export const mappings: Check<{ design: Design; ulm: Ulm }, { obstacle?: ModuleObstacle }> = {
    id: 'mappings',
    codes: ['impossible-mapping'],

    questions: (model) =>
        model.mappings.flatMap(({ span, design, onto: ulm }) => {
            if (typeof ulm === 'string') return [];
            return {
                span,
                identity: [...identityOf(ulm), ...withNames(design)],
                input: () => ({ design, ulm }),
                problems: ({ obstacle }) => (obstacle ? [{ code: 'impossible-mapping', ...obstacle, span }] : []),
            };
        }),

    decide: ({ design, ulm }, context) => ({ obstacle: moduleObstacle(design, ulm, context) }),
};

function identityOf({ name, pinCount, allow, design }: Ulm): Question['identity'] {
    return [JSON.stringify([name, pinCount, allow]), design];
}

/** These answers come as sentences, with the names in them. */
function withNames(design: Design): Question['identity'] {
    return [JSON.stringify([design.name, design.inputs, design.outputs.map(({ name }) => name)]), design];
}
