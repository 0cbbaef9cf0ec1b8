import { circle, label, path, rectangle, type Point, type Shape } from '../picture.js';
import { boxHeading, BUBBLE_RADIUS, CAPTION_HEIGHT, hasBubble, TITLE_HEIGHT, type Geometry } from './geometry.js';
import type { PlacedPart } from './scene.js';

type Body = Geometry['body'];

/** How far the back of an OR gate curves in. */
const HOLLOW = 6;
const SECOND_CURVE = 6;
/** How much shorter each end of a multiplexer's narrow side is. */
const TAPER = 10;

/** The distinctive shapes of IEEE Std 91, and boxes for the rest. */
export function symbolShapes(part: PlacedPart, body: Body): Shape[] {
    const { left, top, right, bottom } = body;
    const middle = (top + bottom) / 2;
    const bubble = hasBubble(part) ? [circle({ x: right + BUBBLE_RADIUS, y: middle }, BUBBLE_RADIUS, 'body')] : [];
    switch (part.kind) {
        case 'not':
            return [path(`M${left} ${top}L${right} ${middle}L${left} ${bottom}Z`, 'body'), ...bubble];
        case 'and':
        case 'nand': {
            const radius = (bottom - top) / 2;
            const outline = `M${left} ${top}H${right - radius}a${radius} ${radius} 0 0 1 0 ${2 * radius}H${left}Z`;
            return [...wings(part, body), path(outline, 'body'), ...bubble];
        }
        case 'or':
        case 'nor':
            return [...wings(part, body), shield(body), ...bubble];
        case 'xor':
        case 'xnor': {
            const curve = path(`M${left} ${top}Q${left + 2 * HOLLOW} ${middle} ${left} ${bottom}`, 'line');
            return [...wings(part, body), curve, shield({ ...body, left: left + SECOND_CURVE }), ...bubble];
        }
        case 'maj':
            return [
                rectangle(left, top, right - left, bottom - top, 'body', 10),
                label('MAJ', (left + right) / 2, middle, 'middle'),
            ];
        case 'mux':
            return [
                path(`M${left} ${top}L${right} ${top + TAPER}V${bottom - TAPER}L${left} ${bottom}Z`, 'body'),
                ...pinLabels(part, body),
            ];
        default:
            return [...box(part, body), ...pinLabels(part, body)];
    }
}

/** Where the lead of an input pin meets the outline. */
export function leadEnd({ kind }: PlacedPart, { left, top, right, bottom }: Body, pin: Point): Point {
    if (pin.x > 0) return { x: pin.x, y: bottom - (TAPER * (pin.x - left)) / (right - left) };
    const along = Math.min(1, Math.max(0, (pin.y - top) / (bottom - top)));
    const isHollow = kind === 'or' || kind === 'nor' || kind === 'xor' || kind === 'xnor';
    return { x: left + (isHollow ? Math.round(4 * HOLLOW * along * (1 - along)) : 0), y: pin.y };
}

function shield({ left, top, right, bottom }: Body): Shape {
    const middle = (top + bottom) / 2;
    const shoulder = left + 0.68 * (right - left);
    const front = `Q${shoulder} ${top} ${right} ${middle}Q${shoulder} ${bottom} ${left} ${bottom}`;
    return path(`M${left} ${top}${front}Q${left + 2 * HOLLOW} ${middle} ${left} ${top}Z`, 'body');
}

/** A gate with many inputs keeps its size, and its back is drawn out to meet them. */
function wings({ inputs }: PlacedPart, { left, top, bottom }: Body): Shape[] {
    const highest = inputs.reduce((least, pin) => Math.min(least, pin.y), top);
    return highest < top ? [path(`M${left} ${highest}V${top}M${left} ${bottom}v${top - highest}`, 'line')] : [];
}

function box(part: PlacedPart, { left, top, right, bottom }: Body): Shape[] {
    const centre = (left + right) / 2;
    const isFolded = part.kind === 'folded';
    return [
        rectangle(left, top, right - left, bottom - top, isFolded ? 'body dashed' : 'body', isFolded ? 6 : 2),
        label(boxHeading(part), centre, top + TITLE_HEIGHT / 2 + 2, isFolded ? 'middle' : 'middle bold'),
        ...(part.caption ? [label(part.caption, centre, bottom - CAPTION_HEIGHT / 2 - 1, 'middle small faint')] : []),
    ];
}

function pinLabels(part: PlacedPart, body: Body): Shape[] {
    const inputs = part.inputs.flatMap((pin) => {
        if (pin.label === undefined) return [];
        if (pin.x === 0) return [label(pin.label, body.left + 4, pin.y, 'small')];
        return [label(pin.label, pin.x, leadEnd(part, body, pin).y - 8, 'small middle')];
    });
    const outputs = part.cell === undefined ? part.outputs : [];
    return [
        ...inputs,
        ...outputs.flatMap((pin) => (pin.label ? [label(pin.label, body.right - 4, pin.y, 'small end')] : [])),
    ];
}
