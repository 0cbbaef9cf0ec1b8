import { drawCircuit } from '../../drawing/circuit/draw.js';
import { fileBehind } from '../../language/lowering/file.js';
import type { FileModel } from '../../language/model.js';
import { selectOutputs } from '../../logic/design.js';
import { InputError } from '../../logic/errors.js';
import { simulateTernary } from '../../ternary/circuit.js';
import { describeTernaryMapping } from '../../ternary/mapping.js';
import { ternaryAt, ternaryKey } from '../ternary.js';
import type { Focus } from './protocol.js';
import type { Handlers, ViewSession } from './session.js';

/** The ternary definition at the cursor, or else the one that was shown, or that is all the file has. */
export function ternaryFocus(
    session: ViewSession,
    model: FileModel,
    name?: string,
    offset?: number,
): Pick<Focus, 'name' | 'ternary' | 'obstacle'> | undefined {
    const { definitions, claims, mappings, tests, ternaries } = model;
    const isOnOther =
        offset !== undefined &&
        [...definitions, ...claims, ...mappings, ...tests].some(
            ({ span }) => span.start <= offset && offset <= span.end,
        );
    if (isOnOther) return undefined;
    const declared = offset === undefined ? undefined : fileBehind(model).unitAt(offset)?.declaration;
    const atCursor = offset === undefined ? undefined : ternaryAt(model, offset);
    if (declared?.$type === 'TernaryStatement' && !atCursor)
        return { name: declared.name.text, obstacle: `${declared.name.text} has errors.` };
    const definition =
        atCursor ??
        ternaries.find((each) => each.name === name) ??
        (definitions.length === 0 && (name === undefined || offset !== undefined) ? ternaries[0] : undefined);
    if (!definition) return undefined;
    const key = ternaryKey(definition.function);
    session.ternaries.set(key, definition.function);
    return { name: definition.name, ternary: { key, name: definition.name, inputs: definition.function.inputs } };
}

export const ANALYSIS_REQUESTS: Handlers<'spectrum' | 'ternaryCircuit'> = {
    spectrum(session, { key, output, ordering, coding }, options) {
        const design = selectOutputs(session.subject(key).design, [output]);
        return session.server.results
            .lazyJob('spectrum', `${output} ${key}`, { design }, { parameters: { ordering, coding } }, () => 4000)
            .get(options);
    },

    async ternaryCircuit(session, { key, order, inputs }, options) {
        const ternary = session.ternaries.get(key);
        if (!ternary) throw new InputError('This view is out of date. Click in the definition to renew it.');
        const { mapping, scene } = await session.server.results
            .lazyJob(
                'ternaryScene',
                `${order} ${key}`,
                { ternary, order },
                {},
                (found) => 100 * found.scene.parts.length,
            )
            .get(options);
        const values = simulateTernary(mapping.circuit, inputs);
        return { picture: drawCircuit(scene, { values }), notes: [describeTernaryMapping(mapping)] };
    },
};
