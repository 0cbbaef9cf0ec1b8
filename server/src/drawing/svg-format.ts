import type { Format } from '../formats/format.js';
import { subjectDesign } from '../formats/subject.js';
import { expressionDesign } from '../forms/form.js';
import { InputError } from '../logic/errors.js';
import { chosen, runMethod, type Parameter } from '../logic/method.js';
import { writtenNetlist } from '../synthesis/written.js';
import { drawCircuit } from './circuit/draw.js';
import { visibleParts } from './circuit/folding.js';
import { layOutCircuit } from './circuit/layout.js';
import { DIAGRAMS } from './diagrams/table.js';
import { drawPlaArray } from './pla-array.js';
import { spectrumPicture } from './spectrum.js';
import { pictureToSvg } from './svg.js';

/** A file cannot be unfolded, so it gets far more than the editor draws at first. */
const MOST_PINS = 3000;

const PLOTS = [...DIAGRAMS, spectrumPicture];

const PICTURE: Parameter = {
    name: 'picture',
    summary: 'What an SVG shows: the schematic, the PLA array of a two-level form, a diagram or the spectrum.',
    choices: ['schematic', 'array', ...PLOTS.map(({ id }) => id)],
};

export const svgFormat: Format = {
    id: 'svg',
    title: 'SVG picture',
    summary: 'A schematic with gate symbols and labelled pins, a PLA array, a diagram or a spectrum.',
    menu: 'everyday',
    extensions: ['.svg'],
    parameters: [PICTURE, ...PLOTS.flatMap(({ parameters = [] }) => parameters)],
    async write({ design, form, netlist }, context) {
        const picture = chosen(PICTURE, context.parameters);
        const plot = PLOTS.find(({ id }) => id === picture);
        if (plot) {
            const drawn = await runMethod(plot, subjectDesign({ design, form, netlist }), context);
            return { content: pictureToSvg(drawn.picture), warnings: [] };
        }
        if (picture === 'array') {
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
