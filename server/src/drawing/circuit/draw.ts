import type { Signal } from '../../logic/netlist.js';
import { circle, label, path, polyline, rectangle, shape, styles, type Picture, type Shape } from '../picture.js';
import { BUBBLE_RADIUS, geometryOf, hasBubble, isConstant, PORT_SIZE, type Geometry } from './geometry.js';
import type { Net, PlacedPart, Scene } from './scene.js';
import { leadEnd, symbolShapes } from './symbols.js';

/** What is shown on top of a circuit. None of it moves anything. */
export interface Marks {
    /** The simulated value of each signal. */
    values?: Readonly<Record<Signal, number>>;
    /** Parts by id. */
    lit?: ReadonlySet<string>;
    selected?: string;
}

const JUNCTION_RADIUS = 2.8;

/** Parts carry `data-id`, nets `data-signal`, and the leads of input pins `data-pin`. */
export function drawCircuit({ title, width, height, nets, parts }: Scene, marks: Marks = {}): Picture {
    const shapes = [...nets.map((net) => drawNet(net, marks)), ...parts.map((part) => drawPart(part, marks))];
    return { title, width, height, shapes };
}

function levelOf(signal: Signal, { values }: Marks): string | undefined {
    const value = values?.[signal];
    return value === undefined ? undefined : ['low', 'high', 'high two'][value];
}

function drawNet({ signal, branches, junctions }: Net, marks: Marks): Shape {
    const level = levelOf(signal, marks);
    return shape('g', { class: 'net', 'data-signal': signal }, [
        path(branches.map(({ route }) => polyline(route)).join(''), styles('wire', level)),
        ...junctions.map((point) => circle(point, JUNCTION_RADIUS, styles('dot', level))),
    ]);
}

function drawPart(part: PlacedPart, marks: Marks): Shape {
    const { body } = geometryOf(part);
    const isPort = part.kind === 'input' || part.kind === 'output';
    const shown = part.outputs[0] ?? part.inputs[0];
    const value = marks.values?.[shown?.digit ?? shown?.signal];
    const description = isPort ? `${part.kind} ${part.title}` : (part.title ?? `${part.kind.toUpperCase()} gate`);
    const attributes = {
        class: styles('part', part.kind, marks.lit?.has(part.id) && 'lit', marks.selected === part.id && 'selected'),
        transform: `translate(${part.x} ${part.y})`,
        'data-id': part.id,
        'aria-label': value === undefined ? description : `${description} = ${value}`,
    };
    return shape('g', attributes, [
        rectangle(0, 0, part.width, part.height, 'area'),
        ...inputLeads(part, body, marks),
        ...outputLeads(part, body, marks),
        ...(isPort ? portShapes(part, body, value) : symbolShapes(part, body)),
    ]);
}

function inputLeads(part: PlacedPart, body: Geometry['body'], marks: Marks): Shape[] {
    return part.inputs.flatMap((pin, index) => {
        const isBelow = pin.x > 0;
        const start = !isConstant(pin) ? pin : isBelow ? { x: pin.x, y: pin.y - 12 } : { x: 9, y: pin.y };
        const lead = shape('path', {
            d: polyline([start, leadEnd(part, body, pin)]),
            class: styles('wire', levelOf(pin.digit ?? pin.signal, marks)),
            'data-pin': index,
        });
        if (!isConstant(pin)) return [lead];
        return [
            lead,
            label(
                `${pin.digit ?? pin.signal}`,
                isBelow ? pin.x : 4,
                isBelow ? pin.y - 5 : pin.y,
                'small middle constant',
            ),
        ];
    });
}

function outputLeads(part: PlacedPart, body: Geometry['body'], marks: Marks): Shape[] {
    const start = body.right + (hasBubble(part) ? 2 * BUBBLE_RADIUS : 0);
    return part.outputs.flatMap(({ signal, label: name, x, y }) => {
        const level = levelOf(signal, marks);
        const shapes = [path(`M${start} ${y}H${x}`, styles('wire', level))];
        if (name && part.cell !== undefined) shapes.push(label(name, start + 3, y - 8, 'small'));
        if (level && part.kind !== 'input') {
            shapes.push(
                label(
                    `${marks.values?.[signal]}`,
                    start + 4,
                    y + 7,
                    level === 'low' ? 'small faint' : `small ${level}`,
                ),
            );
        }
        return shapes;
    });
}

/** A switch for an input and a lamp for an output; a plain terminal where nothing is simulated. */
function portShapes({ kind, title = '' }: PlacedPart, { left, right }: Geometry['body'], value?: number): Shape[] {
    const middle = PORT_SIZE / 2;
    const isInput = kind === 'input';
    if (value === undefined) {
        const terminal = isInput ? left + 3 : right - 3;
        return [
            path(`M${terminal} ${middle}H${isInput ? right : left}`, 'wire'),
            circle({ x: terminal, y: middle }, 3, 'dot'),
            isInput ? label(title, left - 5, middle, 'end') : label(title, right + 5, middle),
        ];
    }
    return [
        rectangle(
            left,
            0,
            PORT_SIZE,
            PORT_SIZE,
            styles('body', value > 0 && 'high', value > 1 && 'two'),
            isInput ? 3 : middle,
        ),
        label(`${value}`, left + middle, middle, styles('middle', value > 0 && 'inverse bold')),
        isInput ? label(title, left - 5, middle, 'end') : label(title, right + 5, middle),
    ];
}
