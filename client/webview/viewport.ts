import type { Point } from '../../server/src/drawing/picture.js';

/** Where a picture's corner is in its frame, and how much it is enlarged. */
export interface Viewport extends Point {
    scale: number;
}

export interface Size {
    width: number;
    height: number;
}

const LARGEST_FIT = 1.5;
/** Below this, labels cannot be read. */
const SMALLEST_READABLE = 0.4;

export function fitted(picture: Size, frame: Size): Viewport {
    const scale = Math.min(LARGEST_FIT, frame.width / picture.width, frame.height / picture.height);
    return { scale, x: (frame.width - scale * picture.width) / 2, y: (frame.height - scale * picture.height) / 2 };
}

/**
 * The whole picture, if it can be read like that. Otherwise the part around `anchor`, or without one
 * the start of a picture that is far too tall or too wide, as large as its other side allows.
 */
export function firstViewport(picture: Size, frame: Size, anchor?: Point): Viewport {
    const whole = fitted(picture, frame);
    const filling = Math.min(1, Math.max(frame.width / picture.width, frame.height / picture.height));
    if (whole.scale >= SMALLEST_READABLE || (!anchor && filling < 1.5 * whole.scale)) return whole;
    const scale = anchor ? Math.max(filling, 2 * SMALLEST_READABLE) : filling;
    const offset = (room: number, size: number, centre = 0): number =>
        scale * size <= room
            ? (room - scale * size) / 2
            : Math.max(room - scale * size, Math.min(0, room / 2 - scale * centre));
    return {
        scale,
        x: offset(frame.width, picture.width, anchor?.x),
        y: offset(frame.height, picture.height, anchor?.y),
    };
}

/** Keeps the point `centre` of the frame still. */
export function zoomed({ x, y, scale }: Viewport, factor: number, centre: Point): Viewport {
    const change = Math.min(8, Math.max(0.01, scale * factor)) / scale;
    return { scale: scale * change, x: centre.x + (x - centre.x) * change, y: centre.y + (y - centre.y) * change };
}

export function panned(viewport: Viewport, right: number, down: number): Viewport {
    return { ...viewport, x: viewport.x + right, y: viewport.y + down };
}

/** The closest of `items` that lies in a direction from `from`, with sideways distance counting more. */
export function neighbour<T extends Element>(from: Element, items: Iterable<T>, direction: Point): T | undefined {
    const centre = (element: Element): Point => {
        const { x, y, width, height } = element.getBoundingClientRect();
        return { x: x + width / 2, y: y + height / 2 };
    };
    const origin = centre(from);
    let best: { item: T; distance: number } | undefined;
    for (const item of items) {
        const { x, y } = centre(item);
        const ahead = (x - origin.x) * direction.x + (y - origin.y) * direction.y;
        const distance = ahead + 3 * Math.abs((x - origin.x) * direction.y + (y - origin.y) * direction.x);
        if (ahead > 4 && distance < (best?.distance ?? Infinity)) best = { item, distance };
    }
    return best?.item;
}
