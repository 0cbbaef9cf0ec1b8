import { expect, test } from 'vitest';
import { DIAGRAMS } from '../../server/src/drawing/diagrams/table.js';
import { drawKarnaughMap } from '../../server/src/drawing/karnaugh-map.js';
import { drawPlaArray } from '../../server/src/drawing/pla-array.js';
import { svgFormat } from '../../server/src/drawing/svg-format.js';
import { pictureToSvg } from '../../server/src/drawing/svg.js';
import { minimize } from '../../server/src/forms/table.js';
import { range } from '../../server/src/logic/bits.js';
import { createContext } from '../../server/src/logic/context.js';
import { hasTool, run } from '../support/environment.js';
import { designOf, designOfFunction, randomDesign } from '../support/functions.js';
import { hasStyle, placedShapes, textBoxes, textsOf } from './shapes.js';

const context = createContext({ effort: 'quick' });

test.each(range(7))('every cube of a map of %i inputs is drawn over exactly its own cells', (inputCount) => {
    for (const code of range(3 ** inputCount)) {
        const digits = range(inputCount).map((input) => Math.floor(code / 3 ** input) % 3);
        const literals = digits.flatMap((digit, input) => (digit === 2 ? [] : [2 * input + 1 - digit]));
        const inputs = digits.map((_, input) => `x${input}`);
        const shapes = placedShapes(
            drawKarnaughMap({
                name: 'f',
                inputs,
                values: '0'.repeat(2 ** inputCount),
                cubes: [{ literals, text: '' }],
            }),
        );
        const loops = shapes
            .filter((shape) => hasStyle(shape, 'hollow'))
            .map(({ attributes }) => attributes.d.match(/-?[\d.]+/g).map(Number))
            .map((numbers) => [0, 1].map((axis) => numbers.filter((_, index) => index % 2 === axis)));
        const isBetween = (value, bounds) => value > Math.min(...bounds) && value < Math.max(...bounds);
        const covered = shapes
            .filter((shape) => hasStyle(shape, 'cell'))
            .filter(({ children: [{ attributes: box }] }) =>
                loops.some(([xs, ys]) => isBetween(box.x + box.width / 2, xs) && isBetween(box.y + box.height / 2, ys)),
            )
            .map(({ attributes }) => attributes['data-id']);
        const isInCube = (row) =>
            digits.every((digit, input) => digit === 2 || digit === ((row >> (inputCount - 1 - input)) & 1));
        expect(covered.sort((a, b) => a - b)).toEqual(range(2 ** inputCount).filter(isInCube));
    }
});

test('a map lists its rows in Gray order, with the first inputs down the side', () => {
    const picture = drawKarnaughMap({ name: 'f', inputs: ['a', 'b', 'c'], values: '01-00001', cubes: [] });
    expect(textsOf(picture).join('|')).toBe('f|b c|a|00|01|11|10|0|1|0|1|0|X|0|0|1|0');
});

test('a PLA array has a dot on the true or the inverted column of each literal, and on each output', () => {
    const cover = { kind: 'sop', inputCount: 2, outputCount: 2, cubes: [{ literals: [0, 3], outputs: [1] }] };
    const picture = drawPlaArray(designOf('0000', '0010'), cover);
    const centreOf = (name) =>
        textBoxes(picture)
            .filter(({ text }) => text === name)
            .map(({ x, width }) => Math.round(x + width / 2))[0];
    const shapes = placedShapes(picture);
    const bubbles = shapes.filter((shape) => shape.tag === 'circle' && hasStyle(shape, 'body'));
    const dots = shapes.find((shape) => hasStyle(shape, 'term')).children.filter((shape) => hasStyle(shape, 'dot'));
    expect(dots.map(({ attributes }) => attributes.cx)).toEqual([
        centreOf('x1'),
        bubbles[1].attributes.cx,
        centreOf('f2'),
    ]);
});

test('the BDD of parity has two nodes in each row but the first, and rows follow the inputs', async () => {
    const { picture, notes } = await DIAGRAMS[0].run(designOf('0110100110010110'), context);
    expect(notes).toEqual(['7 inner nodes']);
    const rows = ['x1', 'x2', 'x3', 'x4', '0'].map((name) => [
        ...new Set(
            textBoxes(picture)
                .filter(({ text }) => text === name)
                .map(({ y }) => y),
        ),
    ]);
    expect(rows.map((row) => row.length)).toEqual([1, 1, 1, 1, 1]);
    expect(rows.flat()).toEqual(rows.flat().sort((a, b) => a - b));
});

test.each(DIAGRAMS)('the $title draws constants, repeated outputs and plain inputs', async (diagram) => {
    const { picture } = await diagram.run(designOf('00000000', '00001111', '00010111', '00010111'), context);
    expect(textsOf(picture)).toEqual(expect.arrayContaining(['f1', 'f2', 'f3', 'f4']));
    expect(pictureToSvg(picture)).not.toMatch(/NaN|undefined/);
    expect(textsOf((await diagram.run(designOf('1'), context)).picture)).toEqual(expect.arrayContaining(['f', '1']));
});

test('a diagram that is too large to read is refused', async () => {
    await expect(DIAGRAMS[0].run(randomDesign(1, 11, 2), context)).rejects.toThrow(
        /more than 250 nodes.*single output/,
    );
});

test.skipIf(!hasTool('python3'))('names stay text in every SVG, as an XML parser reads it', async () => {
    const names = ['</text><script>', 'a&b "größe"', 'bell\u0007\ud800'];
    const design = { ...designOfFunction(3, 1, (row) => row % 3), name: ']]><x>', inputs: names };
    const form = minimize(design, 'sop', context);
    const files = [
        (await svgFormat.write({ design }, context)).content,
        (await svgFormat.write({ design, form }, createContext({ parameters: { picture: 'array' } }))).content,
        pictureToSvg((await DIAGRAMS[0].run(design, context)).picture),
    ];
    const reader =
        'import sys,json,xml.etree.ElementTree as X;print(json.dumps([[e.tag,e.text] for e in X.parse(sys.stdin.buffer).iter()]))';
    for (const input of files) {
        const elements = JSON.parse(run('python3', ['-c', reader], { input }).stdout);
        expect(elements.filter(([tag]) => !/\}(svg|title|style|g|path|rect|circle|text)$/.test(tag))).toEqual([]);
        expect(elements.map(([, text]) => text)).toEqual(
            expect.arrayContaining([names[0], names[1], 'bell\ufffd\ufffd']),
        );
    }
});

test('an SVG of a circuit too large to draw whole says so, and an array needs a cover', async () => {
    const design = randomDesign(1, 13, 2);
    const { warnings } = await svgFormat.write({ design }, context);
    expect(warnings[0].message).toMatch(/too large to draw whole/);
    await expect(svgFormat.write({ design }, createContext({ parameters: { picture: 'array' } }))).rejects.toThrow(
        /two-level form/,
    );
});
