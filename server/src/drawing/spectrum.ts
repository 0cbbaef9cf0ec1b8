import { CODING, isSigned, orderedSpectrum, ORDERING } from '../facts/spectrum.js';
import { range } from '../logic/bits.js';
import { throwIfStopped } from '../logic/context.js';
import { selectOutputs } from '../logic/design.js';
import { chosen } from '../logic/method.js';
import { counted, formatCount } from '../logic/wording.js';
import type { DiagramKind } from './diagrams/diagram.js';
import {
    label,
    path,
    rectangle,
    shape,
    shortened,
    SMALL_FONT_SIZE,
    textWidth,
    tooltip,
    widestText,
} from './picture.js';
import type { Picture, Shape } from './picture.js';

/** With more coefficients, a bar spans the lowest and the highest of a run of them. */
const MOST_BARS = 256;
const MOST_LABELLED_BARS = 32;
const MOST_OUTPUTS = 32;
const WIDEST_BAR = 36;
const PLOT_WIDTH = 768;
const PLOT_HEIGHT = 220;
const MARGIN = 16;
const HEADING = 50;
const FOOT = 44;

export const spectrumPicture: DiagramKind = {
    id: 'spectrum',
    title: 'Walsh spectrum',
    summary: 'The Walsh coefficients of each output as bars.',
    menu: 'more',
    papers: ['falkowski', 'iguchi'],
    parameters: [ORDERING, CODING],
    cost: 'bounded',
    obstacle: ({ name, outputs }) =>
        outputs.length > MOST_OUTPUTS
            ? `${name} has ${formatCount(outputs.length)} outputs, and a picture holds the spectra of ${MOST_OUTPUTS}.`
            : undefined,
    async run(design, context) {
        const ordering = chosen(ORDERING, context.parameters);
        const order = ordering === 'sequency' ? ordering : ordering[0].toUpperCase() + ordering.slice(1);
        const subtitle = `${order} order, values ${isSigned(context) ? '+1 and -1' : '0 and 1'}`;
        let [width, height, nonzero] = [0, 0, 0];
        const shapes = design.outputs.map(({ name }, output) => {
            throwIfStopped(context);
            const spectrum = orderedSpectrum(selectOutputs(design, [output]), context);
            const plot = drawSpectrum(`Walsh spectrum of ${shortened(name)}`, subtitle, spectrum);
            const placed = shape('g', { transform: `translate(0 ${height})` }, plot.shapes);
            [width, height] = [Math.max(width, plot.width), height + plot.height];
            nonzero = spectrum.reduce((count, value) => count + Number(value !== 0), nonzero);
            return placed;
        });
        const rows = 2 ** design.inputs.length;
        const notes = [counted(rows * shapes.length, 'coefficient'), `${formatCount(nonzero)} nonzero`];
        if (rows > MOST_BARS) notes.push(`${formatCount(rows / MOST_BARS)} to a bar`);
        return { picture: { title: `Walsh spectrum of ${design.name}`, width, height, shapes }, notes };
    },
};

function drawSpectrum(title: string, subtitle: string, spectrum: Int32Array): Omit<Picture, 'title'> {
    const count = Math.min(spectrum.length, MOST_BARS);
    const run = spectrum.length / count;
    const bars = range(count).map((bar) => {
        let [low, high] = [Infinity, -Infinity];
        for (let index = bar * run; index < (bar + 1) * run; index++) {
            low = Math.min(low, spectrum[index]);
            high = Math.max(high, spectrum[index]);
        }
        return { low, high };
    });
    const top = Math.max(1, ...bars.map(({ high }) => high));
    const bottom = Math.min(0, ...bars.map(({ low }) => low));
    const tickStep = 2 ** Math.max(0, Math.ceil(Math.log2((top - bottom) / 8)));
    const ticks = range(Math.floor(top / tickStep) + Math.floor(-bottom / tickStep) + 1).map(
        (tick) => (tick - Math.floor(-bottom / tickStep)) * tickStep,
    );
    const left = MARGIN + widestText(ticks.map(String), SMALL_FONT_SIZE) + 8;
    const pitch = Math.min(WIDEST_BAR, PLOT_WIDTH / count);
    const right = left + pitch * count;
    const yOf = (value: number): number =>
        MARGIN + HEADING + Math.round((PLOT_HEIGHT * (top - value)) / (top - bottom));

    const drawBar = ({ low, high }: (typeof bars)[number], bar: number): Shape => {
        const [x, width] = [left + pitch * (bar + 0.2), pitch * 0.6].map((length) => Number(length.toFixed(2)));
        const part = (value: number, style: string): Shape => {
            const height = Math.max(1, Math.abs(yOf(value) - yOf(0)));
            return rectangle(x, value > 0 ? yOf(0) - height : yOf(0), width, height, style);
        };
        const text =
            run === 1 ? `s(${bar}) = ${high}` : `s(${bar * run}) to s(${(bar + 1) * run - 1}): ${low} to ${high}`;
        const valueLabel = label(`${high}`, x + width / 2, yOf(high) + (high < 0 ? 9 : -8), 'small middle');
        return shape('g', { class: 'bar' }, [
            tooltip(text),
            ...(high > 0 ? [part(high, 'series0')] : []),
            ...(low < 0 ? [part(low, 'series1')] : []),
            ...(count <= MOST_LABELLED_BARS && high !== 0 ? [valueLabel] : []),
        ]);
    };
    const indexWidth = textWidth(`${spectrum.length - 1}`, SMALL_FONT_SIZE) + 8;
    const barsPerIndex = 2 ** Math.max(0, Math.ceil(Math.log2(indexWidth / pitch)));
    const indices = range(count / barsPerIndex).map((place) => place * barsPerIndex);
    const foot = yOf(bottom) + FOOT - MARGIN;
    return {
        width: Math.ceil(
            Math.max(right, MARGIN + textWidth(title), MARGIN + textWidth(subtitle, SMALL_FONT_SIZE)) + MARGIN,
        ),
        height: yOf(bottom) + FOOT,
        shapes: [
            label(title, MARGIN, MARGIN + 2, 'bold'),
            label(subtitle, MARGIN, MARGIN + 18, 'small faint'),
            ...ticks.flatMap((tick) => [
                path(`M${left} ${yOf(tick)}H${right}`, tick === 0 ? 'wire' : 'rule'),
                label(`${tick}`, left - 6, yOf(tick), 'small faint end'),
            ]),
            ...bars.map(drawBar),
            ...indices.map((bar) => label(`${bar * run}`, left + pitch * (bar + 0.5), foot, 'small faint middle')),
        ],
    };
}
