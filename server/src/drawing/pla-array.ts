import { isNegated, literalInput, type Cover } from '../logic/cover.js';
import type { Design } from '../logic/design.js';
import { LimitError } from '../logic/errors.js';
import { counted, formatCount } from '../logic/wording.js';
import { circle, label, path, rectangle, shape, shortened, widestText, type Picture, type Shape } from './picture.js';

const MOST_TERMS = 2000;
const MOST_CROSSPOINTS = 40_000;
const MARGIN = 16;
const PITCH = 16;
/** An input has two columns: itself and its complement. */
const INPUT_PITCH = 36;
const OUTPUT_PITCH = 28;
const BUFFER_HEIGHT = 44;
const PLANES = { sop: ['AND', 'OR'], esop: ['AND', 'XOR'], pos: ['OR', 'AND'] } as const;

/** A row for each term, crossing the columns of its literals and of the outputs that use it. */
export function drawPlaArray(design: Design, { kind, cubes }: Cover): Picture {
    const crosspoints = cubes.reduce((sum, cube) => sum + cube.literals.length + cube.outputs.length, 0);
    if (cubes.length > MOST_TERMS || crosspoints > MOST_CROSSPOINTS) {
        const size = `${counted(cubes.length, 'term')} and ${counted(crosspoints, 'connection')}`;
        const limit = `${formatCount(MOST_TERMS)} and ${formatCount(MOST_CROSSPOINTS)}`;
        throw new LimitError(`This array has ${size}; at most ${limit} are drawn.`);
    }
    const inputs = design.inputs.map(shortened);
    const outputs = design.outputs.map(({ name }) => shortened(name));
    const headings = Math.max(headingHeight(inputs, INPUT_PITCH), headingHeight(outputs, OUTPUT_PITCH));
    const left = MARGIN + widestText([`${cubes.length}`]) + 8;
    const top = MARGIN + headings + BUFFER_HEIGHT;
    const bottom = top + Math.max(1, cubes.length) * PITCH;
    const inputsEnd = left + Math.max(1, inputs.length) * INPUT_PITCH;
    const outputsStart = inputsEnd + 32;
    const right = outputsStart + outputs.length * OUTPUT_PITCH;
    const inputX = (input: number): number => left + input * INPUT_PITCH + 10;
    const outputX = (output: number): number => outputsStart + (output + 0.5) * OUTPUT_PITCH;

    const shapes: Shape[] = [
        rectangle(left, top - 4, inputsEnd - left, bottom - top + 8, 'rule', 4),
        rectangle(outputsStart, top - 4, right - outputsStart, bottom - top + 8, 'rule', 4),
        label(PLANES[kind][0], (left + inputsEnd) / 2, bottom + 18, 'middle faint'),
        label(PLANES[kind][1], (outputsStart + right) / 2, bottom + 18, 'middle faint'),
    ];
    inputs.forEach((name, input) => {
        const [x, y] = [inputX(input), top - BUFFER_HEIGHT];
        shapes.push(
            heading(name, x, y, headingHeight(inputs, INPUT_PITCH)),
            path(`M${x} ${y}V${bottom}M${x} ${y + 8}h${PITCH}V${bottom}`, 'wire'),
            circle({ x, y: y + 8 }, 2.5, 'dot'),
            path(`M${x + PITCH - 7} ${y + 15}h14l-7 12Z`, 'body'),
            circle({ x: x + PITCH, y: y + 30 }, 3, 'body'),
        );
    });
    outputs.forEach((name, output) => {
        const [x, y] = [outputX(output), top - BUFFER_HEIGHT];
        shapes.push(
            heading(name, x, y, headingHeight(outputs, OUTPUT_PITCH)),
            path(`M${x} ${bottom}V${y}m-4 7l4-7l4 7`, 'wire'),
        );
    });
    cubes.forEach((cube, row) => {
        const y = top + (row + 0.5) * PITCH;
        const literals = cube.literals.map((value) => inputX(literalInput(value)) + (isNegated(value) ? PITCH : 0));
        shapes.push(
            shape('g', { class: 'term' }, [
                label(`${row + 1}`, left - 6, y, 'small faint end'),
                path(`M${left + 3} ${y}H${right - 3}`, 'wire low'),
                ...literals.map((x) => circle({ x, y }, 3.5, 'dot')),
                ...cube.outputs.map((output) => outputConnection(outputX(output), y, kind)),
            ]),
        );
    });
    return { title: `${design.name} as a PLA array`, width: right + MARGIN, height: bottom + 26 + MARGIN, shapes };
}

function outputConnection(x: number, y: number, kind: Cover['kind']): Shape {
    if (kind !== 'esop') return circle({ x, y }, 3.5, 'dot');
    return path(`M${x - 5.5} ${y}a5.5 5.5 0 0 0 11 0a5.5 5.5 0 0 0-11 0h11M${x} ${y - 5.5}v11`, 'body');
}

/** Names that are wider than their columns stand upright. */
function headingHeight(names: readonly string[], pitch: number): number {
    return widestText(names) + 4 > pitch ? widestText(names) + 6 : PITCH;
}

function heading(name: string, x: number, bottom: number, height: number): Shape {
    if (height === PITCH) return label(name, x, bottom - 10, 'middle');
    return shape('g', { transform: `translate(${x} ${bottom - 5}) rotate(-90)` }, [label(name, 0, 0)]);
}
