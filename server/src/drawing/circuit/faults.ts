import type { FaultSite, FaultStatus } from '../../faults/fault-sites.js';
import type { Line } from '../../faults/fault.js';
import type { FaultySimulation } from '../../faults/injection.js';
import {
    circle,
    label,
    path,
    polyline,
    rectangle,
    shape,
    styles,
    tooltip,
    type Picture,
    type Point,
    type Shape,
} from '../picture.js';
import { drawCircuit, type Marks } from './draw.js';
import { geometryOf, isConstant, PORT_SIZE } from './geometry.js';
import type { PlacedPart, Scene } from './scene.js';

export interface FaultMarks extends Marks {
    sites: readonly FaultSite[];
    injected?: FaultySimulation;
}

export const SITE_PREFIX = 'line:';
/** Two badges fit between a pin and the nearest wire across, and one between two pins. */
const [BADGE_WIDTH, BADGE_HEIGHT] = [8, 11];

interface PinPlace {
    part: PlacedPart;
    /** Absent for a stem. */
    pin?: number;
    /** The middle of its mark. */
    at: Point;
}

/** A circuit with a mark on each line that can stick, whose `data-id` is `SITE_PREFIX` and its name. */
export function drawFaults(scene: Scene, { sites, injected, ...marks }: FaultMarks): Picture {
    const placeOf = placesIn(scene);
    const stuck = injected && placeOf(injected.line);
    const parts =
        injected && stuck
            ? scene.parts.map((part) => (part === stuck.part ? withStuckPin(stuck, injected) : part))
            : scene.parts;
    const picture = drawCircuit({ ...scene, parts }, { ...marks, values: injected?.values ?? marks.values });
    const siteShapes = sites.flatMap((site) => {
        const place = placeOf(site);
        return place ? drawSite(site, place, site.name === injected?.line.name ? injected.stuckAt : undefined) : [];
    });
    return {
        ...picture,
        shapes: [
            shape('g', { class: 'wrong' }, injected ? drawErrors(scene, injected) : []),
            ...picture.shapes,
            ...siteShapes,
        ],
    };
}

/** The badge of a status, for a legend. */
export function faultBadge(status: FaultStatus | 'injected', digit: number, { x, y }: Point): Shape {
    const corner = status === 'redundant' ? 0 : 3;
    return shape('g', { class: `badge ${status}` }, [
        rectangle(x - BADGE_WIDTH / 2, y - BADGE_HEIGHT / 2, BADGE_WIDTH, BADGE_HEIGHT, '', corner),
        label(`${digit}`, x, y - 0.3, 'small middle'),
    ]);
}

/** A line inside a folded part has no place. */
function placesIn({ parts }: Scene): (line: Line) => PinPlace | undefined {
    const byId = new Map(parts.map((part) => [part.id, part]));
    const stems = new Map(
        parts.flatMap((part) =>
            part.outputs.map(
                ({ signal, x, y }) => [signal, { part, at: { x: part.x + x + 3, y: part.y + y } }] as const,
            ),
        ),
    );
    return ({ signal, reader }) => {
        if (!reader) return stems.get(signal);
        const [part, pin] =
            'cell' in reader ? [byId.get(`cell:${reader.cell}`), reader.pin] : [byId.get(`output:${reader.output}`), 0];
        const input = part?.inputs.at(pin);
        if (!part || input?.signal !== signal) return undefined;
        const [right, down] = input.x > 0 ? [0, isConstant(input) ? -15 : 3] : [isConstant(input) ? 12 : -3, 0];
        return { part, pin, at: { x: part.x + input.x + right, y: part.y + input.y + down } };
    };
}

/** Past a stuck branch the pin has the stuck value, and before a stuck input its switch has the applied one. */
function withStuckPin({ part, pin }: PinPlace, { stuckAt, isExcited }: FaultySimulation): PlacedPart {
    if (pin !== undefined) return { ...part, inputs: part.inputs.with(pin, { ...part.inputs[pin], digit: stuckAt }) };
    return part.kind === 'input'
        ? { ...part, outputs: [{ ...part.outputs[0], digit: stuckAt ^ Number(isExcited) }] }
        : part;
}

/** A line without a badge gets a diamond: a ring would pass for an inversion bubble. */
function drawSite({ name, faults, label: number }: FaultSite, { part, at }: PinPlace, stuckAt?: number): Shape[] {
    const shown = faults.flatMap(({ value, status }) =>
        value === stuckAt ? { value, status: 'injected' as const } : status ? { value, status } : [],
    );
    const description = `line ${name}${shown.map(({ value, status }) => `, stuck at ${value} ${status}`).join('')}`;
    const badges = shown.map(({ value, status }, index) =>
        faultBadge(status, value, { x: at.x + BADGE_WIDTH * (index - (shown.length - 1) / 2), y: at.y }),
    );
    const site = shape(
        'g',
        {
            class: styles('site', stuckAt !== undefined && 'stuck'),
            'data-id': SITE_PREFIX + name,
            'aria-label': description,
        },
        [
            tooltip(description),
            rectangle(at.x - BADGE_WIDTH, at.y - 6, 2 * BADGE_WIDTH, 12, 'area', 4),
            ...(badges.length > 0 ? badges : [path(`M${at.x - 3} ${at.y}l3 -3l3 3l-3 3z`, 'probe')]),
        ],
    );
    // Faults are named after the numbers of gates, which the plain picture leaves out.
    const isUnnamed = number !== undefined && part.cell !== undefined && part.outputs[0].label === undefined;
    return isUnnamed ? [site, label(number, at.x - 19, at.y - 10, 'small faint')] : [site];
}

/** A glow behind each wire and lamp that has the wrong value. */
function drawErrors({ nets, parts }: Scene, { wrong, wrongOutputs }: FaultySimulation): Shape[] {
    const signals = new Set(wrong);
    const ids = new Set(wrongOutputs.map(({ output }) => `output:${output}`));
    return [
        ...nets
            .filter(({ signal }) => signals.has(signal))
            .map(({ branches }) => path(branches.map(({ route }) => polyline(route)).join(''), 'glow')),
        ...parts.flatMap((part) => {
            const { left, right } = geometryOf(part).body;
            if (ids.has(part.id))
                return circle(
                    { x: part.x + left + PORT_SIZE / 2, y: part.y + PORT_SIZE / 2 },
                    PORT_SIZE / 2 + 1,
                    'glow',
                );
            const leads = part.kind === 'input' ? [] : part.outputs.filter(({ signal }) => signals.has(signal));
            return leads.map(({ x, y }) => path(`M${part.x + right} ${part.y + y}H${part.x + x}`, 'glow'));
        }),
    ];
}
