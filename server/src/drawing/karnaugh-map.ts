import { range } from '../logic/bits.js';
import { isNegated, literalInput, type Literal } from '../logic/cover.js';
import {
    label,
    path,
    rectangle,
    shape,
    shortened,
    styles,
    textWidth,
    widestText,
    type Picture,
    type Shape,
} from './picture.js';
import { SERIES_LENGTH } from './style.js';

export const MOST_MAP_INPUTS = 6;

export interface KarnaughMap {
    name: string;
    inputs: readonly string[];
    /** A truth string with `-` for a don't-care. */
    values: string;
    cubes: readonly { literals: readonly Literal[]; text: string }[];
}

/** The inputs along one side, and their values in Gray order. */
interface Axis {
    first: number;
    count: number;
    codes: number[];
}

/** Neighbouring positions on an axis. An open end goes on at the opposite edge of the map. */
interface Run {
    start: number;
    end: number;
    opensAtStart: boolean;
    opensAtEnd: boolean;
}

const CELL = 46;
const MARGIN = 16;
const LEGEND_PITCH = 20;
const OVERHANG = 5;

/** Karnaugh, "The Map Method for Synthesis of Combinational Logic Circuits". Cells carry their row as `data-id`. */
export function drawKarnaughMap({ name, inputs, values, cubes }: KarnaughMap, markedRow?: number): Picture {
    const down = axis(0, Math.floor(inputs.length / 2));
    const across = axis(down.count, inputs.length - down.count);
    const namesOf = ({ first, count }: Axis): string =>
        inputs
            .slice(first, first + count)
            .map(shortened)
            .join(' ');
    const left = MARGIN + Math.max(textWidth(namesOf(down)) + 44, textWidth(shortened(name)) + 12);
    const top = MARGIN + 44;
    const [width, height] = [across.codes.length * CELL, down.codes.length * CELL];
    const digits = (code: number, { count }: Axis): string =>
        count === 0 ? '' : code.toString(2).padStart(count, '0');
    const headingWidth = textWidth(namesOf(across));

    const cells = down.codes.flatMap((high, y) =>
        across.codes.map((low, x) => {
            const row = (high << across.count) | low;
            return drawCell(row, values[row], x * CELL, y * CELL, row === markedRow);
        }),
    );
    const grid = [
        label(shortened(name), MARGIN - left, -36, 'bold'),
        label(namesOf(across), Math.max(width, headingWidth) / 2, -36, 'middle'),
        label(namesOf(down), -44, height / 2, 'end'),
        ...across.codes.map((code, x) => label(digits(code, across), (x + 0.5) * CELL, -15, 'middle faint')),
        ...down.codes.map((code, y) => label(digits(code, down), -10, (y + 0.5) * CELL, 'end faint')),
        ...cells,
        rectangle(0, 0, width, height, 'line'),
        ...cubes.map(({ literals, text }, index) => {
            const y = height + 26 + index * LEGEND_PITCH;
            const style = `cube series${index % SERIES_LENGTH}`;
            // Different insets keep the outlines of overlapping cubes apart.
            const inset = 3 + 2.5 * (index % 4);
            const loops = runsOf(literals, down).flatMap((rows) =>
                runsOf(literals, across).flatMap((columns) => drawLoop(columns, rows, inset, style)),
            );
            return shape('g', { class: 'term' }, [
                ...loops,
                rectangle(0, y - 6, 18, 12, `${style} key`, 4),
                label(text, 26, y),
            ]);
        }),
    ];
    const legendWidth = 26 + widestText(cubes.map((cube) => cube.text));
    return {
        title: `Karnaugh map of ${name}`,
        width: left + Math.max(width + OVERHANG, headingWidth, legendWidth) + MARGIN,
        height: top + height + 16 + cubes.length * LEGEND_PITCH + MARGIN,
        shapes: [shape('g', { transform: `translate(${left} ${top})` }, grid)],
    };
}

function axis(first: number, count: number): Axis {
    return { first, count, codes: range(2 ** count).map((position) => position ^ (position >> 1)) };
}

function drawCell(row: number, value: string, x: number, y: number, isMarked: boolean): Shape {
    const description = `row ${row} = ${value === '-' ? "don't care" : value}`;
    return shape('g', { class: 'cell', 'data-id': row, 'aria-label': description }, [
        rectangle(x, y, CELL, CELL, styles('area', isMarked && 'marked')),
        rectangle(x, y, CELL, CELL, 'rule'),
        label(
            value === '-' ? 'X' : value,
            x + CELL / 2,
            y + CELL / 2 + 1,
            styles('middle large', value === '1' ? 'bold' : 'faint'),
        ),
    ]);
}

function runsOf(literals: readonly Literal[], { first, count, codes }: Axis): Run[] {
    const covered = codes.map((code) =>
        literals.every((value) => {
            const position = literalInput(value) - first;
            if (position < 0 || position >= count) return true;
            return ((code >> (count - 1 - position)) & 1) === (isNegated(value) ? 0 : 1);
        }),
    );
    const wraps = covered[0] && covered[codes.length - 1] && covered.includes(false);
    return range(codes.length)
        .filter((start) => covered[start] && !covered[start - 1])
        .map((start) => {
            const end = [...covered, false].indexOf(false, start);
            return { start, end, opensAtStart: wraps && start === 0, opensAtEnd: wraps && end === codes.length };
        });
}

/** A rounded rectangle without its open sides. */
function drawLoop(columns: Run, rows: Run, inset: number, style: string): Shape[] {
    const edges = ({ start, end, opensAtStart, opensAtEnd }: Run): number[] => [
        start * CELL + (opensAtStart ? -OVERHANG : inset),
        end * CELL - (opensAtEnd ? -OVERHANG : inset),
    ];
    const [left, right] = edges(columns);
    const [top, bottom] = edges(rows);
    // Clockwise: each side, the corner at which it ends, and its direction.
    const sides = [
        { isOpen: rows.opensAtStart, x: right, y: top, dx: 1, dy: 0 },
        { isOpen: columns.opensAtEnd, x: right, y: bottom, dx: 0, dy: 1 },
        { isOpen: rows.opensAtEnd, x: left, y: bottom, dx: -1, dy: 0 },
        { isOpen: columns.opensAtStart, x: left, y: top, dx: 0, dy: -1 },
    ];
    const lastOpen = sides.findIndex((side, index) => side.isOpen && !sides[(index + 1) % 4].isOpen);
    const drawn = range(4)
        .map((step) => sides[(lastOpen + 1 + step) % 4])
        .filter((side) => !side.isOpen);
    const radius = 10;
    const steps = drawn.map(({ x, y, dx, dy }, index) =>
        lastOpen >= 0 && index === drawn.length - 1
            ? `L${x} ${y}`
            : `L${x - radius * dx} ${y - radius * dy}Q${x} ${y} ${x - radius * dy} ${y + radius * dx}`,
    );
    const start = lastOpen < 0 ? `${left + radius} ${top}` : `${sides[lastOpen].x} ${sides[lastOpen].y}`;
    const outline = `M${start}${steps.join('')}`;
    // At a corner of the map two sides are open, and the tint has to reach the point between them.
    const outerCorner = drawn.length === 2 ? `L${sides[(lastOpen + 3) % 4].x} ${sides[(lastOpen + 3) % 4].y}` : '';
    return [path(outline + outerCorner, `${style} tint`), path(outline, `${style} hollow`)];
}
