import type { Design } from '../../logic/design.js';

const ORIGINS = new WeakMap<Design, object>();

/**
 * The same object for a design and for the copies that edits elsewhere in the file made of it, which differ only
 * in their spans. What is worked out from the structure can be kept under it.
 */
export function originOf(design: Design): object {
    let origin = ORIGINS.get(design);
    if (!origin) ORIGINS.set(design, (origin = {}));
    return origin;
}

export function noteMove(design: Design, moved: Design): void {
    ORIGINS.set(moved, originOf(design));
}
