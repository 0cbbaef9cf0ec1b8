import { describeRamDiagnosis, type FailMap, type RamDiagnosis } from '../faults/ram/diagnosis.js';
import { wrapped } from '../formats/text.js';
import { range } from '../logic/bits.js';
import type { Memory } from '../logic/memory.js';
import { counted, formatCount } from '../logic/wording.js';
import { circle, label, path, rectangle, shape, shortened, textWidth, type Picture, type Shape } from './picture.js';

const PASSES = ['Going up, expecting 0', 'Going down, expecting 1'];
const MAP_SIZE = 256;
/** A side has at most 2^6 squares. A square of a larger memory stands for many cells. */
const MOST_SIDE_BITS = 6;
const MOST_RULED_SQUARES = 16;
/** So few small squares are easily overlooked. */
const MOST_RINGED_SQUARES = 4;
const MARGIN = 16;
const GAP = 20;
const LINE = 16;
const ROW = 14;
const WIDTH = 2 * (MARGIN + MAP_SIZE) + GAP;
/** The zero and the full length of a coefficient's bar. */
const [AXIS, BAR] = [144, 44];

/** The verdict, and under it each fail map over its Walsh coefficients of orders 0 and 1. */
export function drawRamDiagnosis(
    memory: Memory,
    maps: readonly { name: string; map: FailMap }[],
    diagnosis: RamDiagnosis,
): Picture {
    const roles = memory.fields.flatMap(({ role, width }) => range(width).map(() => role)).reverse();
    const grid = gridOf(roles.length);
    const columns = Math.floor((WIDTH - 2 * MARGIN) / (textWidth('x'.repeat(100)) / 100));
    const verdict = wrapped(describeRamDiagnosis(diagnosis).split(' '), '\n', columns).split('\n');
    const mapTop = MARGIN + LINE * (verdict.length + 3) + 12;
    const keyTop = mapTop + grid.rows * grid.pitch + LINE;
    const key = keyOf(grid, roles.length);
    const spectrumTop = keyTop + ROW * key.length + 12;

    const pass = ({ name, map }: (typeof maps)[number], index: number): Shape =>
        shape('g', { class: 'fail-map', transform: `translate(${MARGIN + index * (MAP_SIZE + GAP)} 0)` }, [
            label(PASSES[index], 0, mapTop - 26),
            label(`${shortened(name)}: ${formatCount(map.length)} failed`, 0, mapTop - 11, 'small faint'),
            shape('g', { transform: `translate(0 ${mapTop})` }, drawMap(map, grid)),
            label(
                `Walsh coefficients: ${map.length === 0 ? 'no failure' : diagnosis.cubes[index] === null ? 'not a cube' : 'one cube'}`,
                0,
                spectrumTop,
            ),
            ...drawCoefficients(diagnosis.spectra[index], roles, spectrumTop + LINE + 2),
        ]);
    const title = `Diagnosis of ${shortened(memory.name)}`;
    return {
        title,
        width: WIDTH,
        height: spectrumTop + LINE + ROW * (roles.length + 1) + MARGIN,
        shapes: [
            label(`${title}, ${counted(2 ** roles.length, 'cell')}`, MARGIN, MARGIN, 'faint'),
            ...verdict.map((line, index) => label(line, MARGIN, MARGIN + LINE * (index + 1), 'bold')),
            ...maps.map(pass),
            ...key.map((line, index) => label(line, MARGIN, keyTop + ROW * index, 'small faint')),
        ],
    };
}

interface Grid {
    /** So many of the lowest address bits run across, and the others down. */
    bitsAcross: number;
    columns: number;
    rows: number;
    /** How many cells a square has across, and down. */
    squareWidth: number;
    squareHeight: number;
    pitch: number;
}

function gridOf(width: number): Grid {
    const bitsAcross = Math.ceil(width / 2);
    const [columns, rows] = [bitsAcross, width - bitsAcross].map((bits) => 2 ** Math.min(bits, MOST_SIDE_BITS));
    return {
        bitsAcross,
        columns,
        rows,
        squareWidth: 2 ** bitsAcross / columns,
        squareHeight: 2 ** (width - bitsAcross) / rows,
        pitch: MAP_SIZE / columns,
    };
}

function keyOf({ bitsAcross, squareWidth, squareHeight }: Grid, width: number): string[] {
    const bits = (high: number, low: number): string => (high === low ? `bit ${low}` : `bits ${high}..${low}`);
    const down = width > bitsAcross ? `; down: ${bits(width - 1, bitsAcross)}` : '';
    const squares = `A square is ${squareWidth} × ${squareHeight} cells: solid if all fail, pale if some do.`;
    return [`Address 0 is top left. Across: ${bits(bitsAcross - 1, 0)}${down}.`, ...(squareWidth > 1 ? [squares] : [])];
}

function drawMap(map: FailMap, { bitsAcross, columns, rows, squareWidth, squareHeight, pitch }: Grid): Shape[] {
    const counts = new Uint32Array(columns * rows);
    for (const address of map) {
        const [across, down] = [address % 2 ** bitsAcross, address >>> bitsAcross];
        counts[Math.floor(down / squareHeight) * columns + Math.floor(across / squareWidth)]++;
    }
    const failing = range(counts.length).filter((square) => counts[square] > 0);
    const cornerOf = (square: number): [number, number] => [
        pitch * (square % columns),
        pitch * Math.floor(square / columns),
    ];
    const squares = (isFull: boolean): string =>
        failing
            .filter((square) => (counts[square] === squareWidth * squareHeight) === isFull)
            .map((square) => `M${cornerOf(square).join(' ')}h${pitch}v${pitch}h-${pitch}z`)
            .join('');
    const height = rows * pitch;
    const isRuled = columns <= MOST_RULED_SQUARES;
    const rules = [
        ...range(columns).map((column) => `M${column * pitch} 0v${height}`),
        ...range(rows).map((row) => `M0 ${row * pitch}h${MAP_SIZE}`),
    ];
    const ringed = !isRuled && failing.length <= MOST_RINGED_SQUARES ? failing.map(cornerOf) : [];
    return [
        path(squares(true), 'failing'),
        path(squares(false), 'failing partly'),
        ...(isRuled ? [path(rules.join(''), 'rule')] : []),
        rectangle(0, 0, MAP_SIZE, height, 'wire'),
        ...ringed.map(([x, y]) => circle({ x: x + pitch / 2, y: y + pitch / 2 }, pitch + 5, 'ring')),
    ];
}

/** Highest bit first, as in an address. A full bar to the right fixes its bit at 0, and one to the left at 1. */
function drawCoefficients([size, ...coefficients]: readonly number[], roles: readonly string[], top: number): Shape[] {
    const rows = [
        { title: 'order 0', value: size },
        ...coefficients
            .map((value, bit) => ({ title: `${`${bit}`.padStart(2, '\u00a0')} ${roles[bit]}`, value }))
            .reverse(),
    ];
    return [
        ...rows.flatMap(({ title, value }, row) => {
            const [y, length] = [top + row * ROW, Math.ceil((BAR * Math.abs(value)) / Math.max(1, size))];
            return [
                label(title, 0, y, 'small faint'),
                ...(value === 0
                    ? []
                    : [
                          rectangle(
                              value < 0 ? AXIS - length : AXIS,
                              y - 4,
                              length,
                              8,
                              value < 0 ? 'series1' : 'series0',
                          ),
                      ]),
                label(`${value}`, MAP_SIZE, y, value === 0 ? 'small end faint' : 'small end coefficient'),
            ];
        }),
        path(`M${AXIS} ${top - ROW / 2}v${ROW * rows.length}`, 'rule'),
    ];
}
