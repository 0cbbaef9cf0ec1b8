import type { Format } from '../formats/format.js';
import { expressionDesign } from '../forms/form.js';
import { InputError } from '../logic/errors.js';
import { chosen, type Parameter } from '../logic/method.js';
import { writtenNetlist } from '../synthesis/written.js';
import { drawCircuit } from './circuit/draw.js';
import { visibleParts } from './circuit/folding.js';
import { layOutCircuit } from './circuit/layout.js';
import { drawPlaArray } from './pla-array.js';
import { pictureToSvg } from './svg.js';

/** A file cannot be unfolded, so it gets far more than the editor draws at first. */
const MOST_PINS = 3000;

const PICTURE: Parameter = {
    name: 'picture',
    summary: 'What an SVG shows: the schematic, or the PLA array of a two-level form.',
    choices: ['schematic', 'array'],
};

export const svgFormat: Format = {
    id: 'svg',
    title: 'SVG picture',
    summary: 'A schematic with gate symbols and labelled pins, or a PLA array.',
    menu: 'everyday',
    extensions: ['.svg'],
    parameters: [PICTURE],
    async write({ design, form, netlist }, context) {
        if (chosen(PICTURE, context.parameters) === 'array') {
            if (form?.expression.kind !== 'cover')
                throw new InputError('A PLA array shows a two-level form. Minimize to one first, such as sop or esop.');
            return { content: pictureToSvg(drawPlaArray(design, form.expression.cover)), warnings: [] };
        }
        const circuit = netlist ?? writtenNetlist(form ? expressionDesign(design, form.expression) : design);
        const parts = visibleParts(circuit, { mostPins: MOST_PINS });
        const content = pictureToSvg(drawCircuit(await layOutCircuit(circuit.name, parts)));
        const isFolded = parts.some((part) => part.kind === 'folded');
        const message = `${circuit.name} is too large to draw whole, so dashed boxes stand for parts of it.`;
        return { content, warnings: isFolded ? [{ message }] : [] };
    },
};
