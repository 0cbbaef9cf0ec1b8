import { selectCount } from '../../logic/netlist.js';
import { FIRST_INPUT } from '../../logic/network.js';
import { SMALL_FONT_SIZE, textWidth, widestText, type Point } from '../picture.js';
import type { Part, Pin } from './scene.js';

/** The measures of a symbol, shared by the layout and the drawing. */
export interface Geometry {
    width: number;
    height: number;
    /** The outline, without the leads and the labels beside it. */
    body: { left: number; top: number; right: number; bottom: number };
    inputs: Point[];
    outputs: Point[];
    /** Set where the layout may exchange the inputs to save crossings. */
    isCommutative?: boolean;
}

export const GATE_PITCH = 12;
export const BUBBLE_RADIUS = 3.5;
export const PORT_SIZE = 18;
export const TITLE_HEIGHT = 20;
export const CAPTION_HEIGHT = 16;
const BOX_PITCH = 14;
const SHORT_LEAD = 4;
/** Room for a constant's digit before its pin, or for a value under an output. */
const DIGIT_LEAD = 16;

export function isConstant(pin: Pin): boolean {
    return pin.signal < FIRST_INPUT;
}

export function geometryOf(part: Part): Geometry {
    switch (part.kind) {
        case 'input':
        case 'output':
            return portGeometry(part);
        case 'block':
        case 'folded':
            return boxGeometry(part);
        case 'mux':
            return multiplexerGeometry(part);
        default:
            return gateGeometry(part);
    }
}

function inputLead(pins: readonly Pin[]): number {
    return pins.some(isConstant) ? DIGIT_LEAD : SHORT_LEAD;
}

/** A signal's name stands over the lead of its gate. */
function outputLead(part: Part): number {
    const name = part.cell === undefined ? '' : (part.outputs[0].label ?? '');
    return Math.max(DIGIT_LEAD, textWidth(name, SMALL_FONT_SIZE) + 6);
}

/** Points a pitch apart, centred on `middle`. */
function column(x: number, middle: number, count: number, pitch: number): Point[] {
    return Array.from({ length: count }, (_, index) => ({ x, y: middle + (index - (count - 1) / 2) * pitch }));
}

function portGeometry(part: Part): Geometry {
    const name = textWidth(part.title ?? '') + 6;
    const left = part.kind === 'input' ? name : inputLead(part.inputs);
    const width = left + PORT_SIZE + (part.kind === 'input' ? SHORT_LEAD : name);
    return {
        width,
        height: PORT_SIZE,
        body: { left, top: 0, right: left + PORT_SIZE, bottom: PORT_SIZE },
        inputs: column(0, PORT_SIZE / 2, part.inputs.length, 0),
        outputs: column(width, PORT_SIZE / 2, part.outputs.length, 0),
    };
}

function gateGeometry(part: Part): Geometry {
    const count = part.inputs.length;
    const left = inputLead(part.inputs);
    const height = part.kind === 'not' ? 24 : Math.max(28, count * GATE_PITCH);
    const bodyHeight = part.kind === 'not' ? 18 : Math.min(height, 4 * GATE_PITCH);
    const bodyWidth = part.kind === 'not' ? 16 : part.kind === 'maj' ? 40 : 20 + bodyHeight / 2;
    const secondCurve = part.kind === 'xor' || part.kind === 'xnor' ? 6 : 0;
    const right = left + secondCurve + bodyWidth;
    const width = right + (hasBubble(part) ? 2 * BUBBLE_RADIUS : 0) + outputLead(part);
    return {
        width,
        height,
        body: { left, top: (height - bodyHeight) / 2, right, bottom: (height + bodyHeight) / 2 },
        inputs: column(0, height / 2, count, GATE_PITCH),
        outputs: [{ x: width, y: height / 2 }],
        isCommutative: count > 1,
    };
}

export function hasBubble({ kind }: Part): boolean {
    return kind === 'not' || kind === 'nand' || kind === 'nor' || kind === 'xnor';
}

/** The selects enter from below. */
function multiplexerGeometry(part: Part): Geometry {
    const selects = selectCount(part.inputs.length);
    const data = part.inputs.slice(selects);
    const left = inputLead(data);
    const bodyHeight = data.length * BOX_PITCH + 28;
    const right = left + Math.max(28, 18 * selects + 8);
    const width = right + outputLead(part);
    const height = bodyHeight + inputLead(part.inputs.slice(0, selects));
    const selectAt = (index: number): Point => ({
        x: (left + right) / 2 + 18 * (index - (selects - 1) / 2),
        y: height,
    });
    return {
        width,
        height,
        body: { left, top: 0, right, bottom: bodyHeight },
        inputs: [
            ...Array.from({ length: selects }, (_, index) => selectAt(index)),
            ...column(0, bodyHeight / 2 - 4, data.length, BOX_PITCH),
        ],
        outputs: [{ x: width, y: bodyHeight / 2 }],
    };
}

function boxGeometry(part: Part): Geometry {
    const labels = (pins: readonly Pin[]): number =>
        widestText(
            pins.map((pin) => pin.label ?? ''),
            SMALL_FONT_SIZE,
        );
    const left = inputLead(part.inputs);
    const pinLabels = labels(part.inputs) + (part.cell === undefined ? labels(part.outputs) : 0);
    const heading = textWidth(boxHeading(part));
    const right = left + 14 + Math.max(pinLabels + 8, heading, textWidth(part.caption ?? '', SMALL_FONT_SIZE));
    const rows =
        part.inputs.length === 0 && part.outputs.length <= 1 ? 0 : Math.max(part.inputs.length, part.outputs.length);
    const height = TITLE_HEIGHT + rows * BOX_PITCH + (part.caption === undefined ? 4 : CAPTION_HEIGHT);
    const middle = rows === 0 ? height / 2 : TITLE_HEIGHT + (rows * BOX_PITCH) / 2;
    const width = right + outputLead(part);
    return {
        width,
        height,
        body: { left, top: 0, right, bottom: height },
        inputs: column(0, middle, part.inputs.length, BOX_PITCH),
        outputs: column(width, middle, part.outputs.length, BOX_PITCH),
    };
}

export function boxHeading({ kind, title = '' }: Part): string {
    return kind === 'folded' ? `+ ${title}` : title;
}
