import { h, type ComponentChild, type JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Picture, Point, Shape } from '../../server/src/drawing/picture.js';
import { useAction } from './controls.js';
import { save } from './save.js';
import { useScoped } from './store.js';
import { firstViewport, fitted, neighbour, panned, zoomed, type Size, type Viewport } from './viewport.js';

interface Props {
    picture: Picture;
    /** Under this name the pan and zoom are kept, for as long as `scope` stays the same. */
    name: string;
    scope: string;
    /** What to show first of a picture that is too large to show whole. */
    anchor?: Point;
    /** A click, or a key other than those that move, on a shape with a `data-id`. A click counts as Enter. */
    onPress?(id: string, key: string, withShift: boolean): void;
}

const ITEMS = '[data-id]';
const DIRECTIONS: Record<string, Point | undefined> = {
    ArrowLeft: { x: -1, y: 0 },
    ArrowRight: { x: 1, y: 0 },
    ArrowUp: { x: 0, y: -1 },
    ArrowDown: { x: 0, y: 1 },
};
const ZOOM_STEP = 1.25;
const PAN_STEP = 48;
/** A press that moves less is a click. */
const DRAG_THRESHOLD = 4;

export function element(part: Shape | string): ComponentChild {
    if (typeof part === 'string') return part;
    const key = part.attributes['data-id'];
    const interactive = key === undefined ? {} : { key, role: 'button', tabindex: -1 };
    return h(part.tag as string, { ...part.attributes, ...interactive }, part.children.map(element));
}

/** A picture with pan, zoom, keyboard control and saving. */
export function PictureView({ picture, name, scope, anchor, onPress }: Props): JSX.Element {
    const canvas = useRef<HTMLDivElement>(null);
    const wasDragged = useRef(false);
    const [frame, setFrame] = useState<Size>({ width: 0, height: 0 });
    const [moved, setViewport] = useScoped<Viewport | 'first' | 'whole'>(`viewport ${name}`, scope, 'first');
    const [run, refusal] = useAction();
    const viewport =
        moved === 'first' ? firstViewport(picture, frame, anchor) : moved === 'whole' ? fitted(picture, frame) : moved;
    const shapes = useMemo(() => <g>{picture.shapes.map(element)}</g>, [picture]);

    useLayoutEffect(() => {
        const target = canvas.current as HTMLDivElement;
        const measure = (): void => setFrame({ width: target.clientWidth, height: target.clientHeight });
        const observer = new ResizeObserver(measure);
        observer.observe(target);
        measure();
        return () => observer.disconnect();
    }, []);

    // A box that unfolds takes the keyboard focus with it.
    const hadFocus = canvas.current?.contains(document.activeElement);
    useLayoutEffect(() => {
        if (hadFocus && document.activeElement === document.body) canvas.current?.focus();
    }, [picture]);

    const zoom = (factor: number): void =>
        setViewport(zoomed(viewport, factor, { x: frame.width / 2, y: frame.height / 2 }));
    const fit = (): void => setViewport('whole');
    const itemOf = (event: Event): SVGElement | null => (event.target as Element).closest<SVGElement>(ITEMS);
    const press = (item: SVGElement | null, key: string, event: MouseEvent | KeyboardEvent): void => {
        if (item?.dataset.id !== undefined) onPress?.(item.dataset.id, key, event.shiftKey);
    };
    const focusOn = (item: SVGElement | null | undefined): void => {
        if (!item || !canvas.current) return;
        item.focus({ preventScroll: true });
        const [inner, outer] = [item.getBoundingClientRect(), canvas.current.getBoundingClientRect()];
        const right = Math.max(0, outer.left - inner.left) - Math.max(0, inner.right - outer.right);
        const down = Math.max(0, outer.top - inner.top) - Math.max(0, inner.bottom - outer.bottom);
        if (right !== 0 || down !== 0) setViewport(panned(viewport, right, down));
    };

    const onKeyDown = (event: KeyboardEvent): void => {
        if (event.ctrlKey || event.metaKey || event.altKey || event.key === 'Tab' || !canvas.current) return;
        const [item, direction] = [itemOf(event), DIRECTIONS[event.key]];
        if (direction && item) focusOn(neighbour(item, canvas.current.querySelectorAll<SVGElement>(ITEMS), direction));
        else if (direction) setViewport(panned(viewport, -PAN_STEP * direction.x, -PAN_STEP * direction.y));
        else if (event.key === '+' || event.key === '=') zoom(ZOOM_STEP);
        else if (event.key === '-') zoom(1 / ZOOM_STEP);
        else if (event.key === 'Home') fit();
        else if (event.key === 'Escape') canvas.current.focus();
        else if (item) return press(item, event.key === ' ' ? 'Enter' : event.key, event);
        else if (event.key === 'Enter') focusOn(canvas.current.querySelector<SVGElement>(ITEMS));
        else return;
        event.preventDefault();
    };

    const onPointerDown = (start: PointerEvent): void => {
        if (start.button > 1) return;
        wasDragged.current = false;
        const dragging = new AbortController();
        const move = ({ clientX, clientY }: PointerEvent): void => {
            const [right, down] = [clientX - start.clientX, clientY - start.clientY];
            wasDragged.current ||= Math.hypot(right, down) > DRAG_THRESHOLD;
            if (wasDragged.current) setViewport(panned(viewport, right, down));
        };
        window.addEventListener('pointermove', move, dragging);
        for (const end of ['pointerup', 'pointercancel'])
            window.addEventListener(end, () => dragging.abort(), dragging);
    };

    // A pinch on a touchpad arrives as a wheel event with Ctrl.
    const onWheel = (event: WheelEvent): void => {
        event.preventDefault();
        const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
        const pointer = { x: event.clientX - left, y: event.clientY - top };
        if (event.ctrlKey || event.metaKey)
            setViewport(zoomed(viewport, 2 ** (-Math.max(-50, Math.min(50, event.deltaY)) / 150), pointer));
        else setViewport(panned(viewport, -event.deltaX, -event.deltaY));
    };

    return (
        <figure>
            {refusal}
            <div
                ref={canvas}
                class="canvas"
                role="application"
                aria-label={picture.title}
                aria-description="Arrow keys pan, plus and minus zoom, Home fits. Enter steps into the picture, Escape out of it."
                tabIndex={0}
                onKeyDown={onKeyDown}
                onPointerDown={onPointerDown}
                onWheel={onWheel}
                onClick={(event) => wasDragged.current || press(itemOf(event), 'Enter', event)}
            >
                <svg class="picture">
                    <g class="viewport" transform={`translate(${viewport.x} ${viewport.y}) scale(${viewport.scale})`}>
                        {shapes}
                    </g>
                </svg>
            </div>
            <div class="picture-tools">
                <button aria-label="Zoom out" title="Zoom out (-)" onClick={() => zoom(1 / ZOOM_STEP)}>
                    −
                </button>
                <button aria-label="Zoom in" title="Zoom in (+, or Ctrl and the wheel)" onClick={() => zoom(ZOOM_STEP)}>
                    +
                </button>
                <button title="Fit the picture (Home)" onClick={fit}>
                    Fit
                </button>
                <button aria-label="Save as SVG" title="Save as SVG" onClick={() => run(save(picture, 'svg'))}>
                    SVG
                </button>
                <button aria-label="Save as PNG" title="Save as PNG" onClick={() => run(save(picture, 'png'))}>
                    PNG
                </button>
            </div>
        </figure>
    );
}
