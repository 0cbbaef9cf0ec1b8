import { describe, expect, test } from 'vitest';
import { drawCircuit } from '../../server/src/drawing/circuit/draw.js';
import { visibleParts } from '../../server/src/drawing/circuit/folding.js';
import { layOutCircuit } from '../../server/src/drawing/circuit/layout.js';
import { range } from '../../server/src/logic/bits.js';
import { NetlistBuilder } from '../../server/src/logic/netlist-builder.js';
import { Random } from '../../server/src/logic/random.js';
import { tableFromString } from '../../server/src/logic/truth-table.js';
import { designOfFunction } from '../support/functions.js';
import { textBoxes, textsOf } from './shapes.js';

const PINS = ['s1', 's0', 'first', 'd1', 'bit0', 'bit1'];
const CELL = { name: 'Cell', design: { ...designOfFunction(6, 1, (row) => row), inputs: PINS }, pinCount: 4 };
const KINDS = [
    ...['and', 'or', 'xor', 'nand', 'nor', 'xnor'].flatMap((kind) => [2, 7].map((pins) => [{ kind }, pins])),
    [{ kind: 'not' }, 1],
    [{ kind: 'maj' }, 3],
    [{ kind: 'mux' }, 3],
    [{ kind: 'mux' }, 6],
    [{ kind: 'lut', table: tableFromString('01101001') }, 3],
    [{ kind: 'module', module: 0 }, 6],
];

function builderFor(inputCount, outputCount) {
    const inputs = range(inputCount).map((input) => `x${input}`);
    const outputs = range(outputCount).map((output) => ({ name: `y${output}` }));
    return new NetlistBuilder({ name: 'f', inputs, outputs }, [CELL]);
}

/** Every kind of cell, wired at random to constants, inputs and earlier cells. */
function randomNetlist(seed) {
    const random = new Random(seed);
    const builder = builderFor(4, 6);
    let signals = 6;
    for (const [cell, pins] of KINDS) {
        const inputs = range(pins).map(() => Math.floor(random.fraction() * signals));
        signals = 1 + builder.add(cell, inputs, signals % 3 === 0 ? { name: `signal${signals}` } : {});
    }
    return builder.build([signals - 1, signals - 1, signals - 3, signals - 4, 1, 2]);
}

const whole = (netlist) => layOutCircuit('f', visibleParts(netlist, { mostPins: Infinity }));
const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const pairsOf = (items) => items.flatMap((first, index) => items.slice(index + 1).map((second) => [first, second]));
const segmentsOf = (net) =>
    net.branches.flatMap(({ route }) =>
        route.slice(1).map((to, index) => {
            const from = route[index];
            const [x, y] = [Math.min(from.x, to.x), Math.min(from.y, to.y)];
            return { x, y, width: Math.abs(from.x - to.x), height: Math.abs(from.y - to.y) };
        }),
    );
const touches = (segment, { x, y }) =>
    x >= segment.x - 0.01 &&
    x <= segment.x + segment.width + 0.01 &&
    y >= segment.y - 0.01 &&
    y <= segment.y + segment.height + 0.01;

describe.each([1, 2, 3])('a schematic of every kind of cell (seed %i)', (seed) => {
    const netlist = randomNetlist(seed);
    let drawing;
    const scene = () => (drawing ??= whole(netlist));

    test('has the wiring of the netlist, read back from the geometry alone', async () => {
        const { parts, nets } = await scene();
        const isAt = (point, part, pin) => Math.hypot(point.x - part.x - pin.x, point.y - part.y - pin.y) < 0.2;
        const routes = nets.flatMap((net) => net.branches.map(({ route }) => route));
        const driverOf = (part, pin) => {
            const route = routes.find((each) => isAt(each.at(-1), part, pin));
            if (!route) return pin.signal < 2 ? pin.signal : 'open';
            const [kind, index] = parts
                .find((each) => each.outputs.some((out) => isAt(route[0], each, out)))
                .id.split(':');
            return Number(index) + (kind === 'input' ? 2 : 6);
        };
        const wiringOf = (id) =>
            parts
                .find((part) => part.id === id)
                .inputs.map((pin) =>
                    driverOf(
                        parts.find((part) => part.id === id),
                        pin,
                    ),
                );
        netlist.cells.forEach((cell, index) => expect(wiringOf(`cell:${index}`)).toEqual(cell.inputs));
        netlist.outputs.forEach(({ signal }, index) => expect(wiringOf(`output:${index}`)).toEqual([signal]));
    });

    test('has its inputs left in order, its outputs right, and nothing on top of anything', async () => {
        const { parts, nets } = await scene();
        const ofKind = (kind) => parts.filter((part) => part.kind === kind);
        for (const part of parts.filter(({ cell }) => cell !== undefined)) {
            for (const input of ofKind('input')) expect(input.x + input.width).toBeLessThanOrEqual(part.x);
            for (const output of ofKind('output')) expect(part.x + part.width).toBeLessThanOrEqual(output.x);
        }
        for (const ports of [ofKind('input'), ofKind('output')])
            expect(ports.toSorted((a, b) => a.y - b.y)).toEqual(ports);
        expect(pairsOf(parts).filter(([a, b]) => overlap(a, b))).toEqual([]);
        const shrunk = parts.map(({ x, y, width, height }) => ({
            x: x + 1,
            y: y + 1,
            width: width - 2,
            height: height - 2,
        }));
        expect(nets.flatMap(segmentsOf).filter((segment) => shrunk.some((box) => overlap(segment, box)))).toEqual([]);
        const labels = textBoxes(drawCircuit(await scene(), { values: range(40).map((signal) => signal % 2) }));
        expect(pairsOf(labels).filter(([a, b]) => overlap(a, b))).toEqual([]);
    });

    test('has a dot where a wire branches, and none on another net', async () => {
        const { nets } = await scene();
        for (const net of nets) {
            expect(net.junctions.length > 0).toBe(net.branches.length > 1);
            const others = nets.filter((other) => other !== net).flatMap(segmentsOf);
            for (const dot of net.junctions) expect(others.some((segment) => touches(segment, dot))).toBe(false);
        }
    });
});

test('a module shows its name, every pin, the constants at its pins and its program bits', async () => {
    const builder = builderFor(2, 1);
    const netlist = builder.build([builder.add({ kind: 'module', module: 0 }, [2, 3, 1, 2, 0, 1])]);
    expect(textsOf(drawCircuit(await whole(netlist))).sort()).toEqual(
        ['x0', 'x1', 'y0', 'Cell', 's1', 's0', 'first', 'd1', '1', '01'].sort(),
    );
});

test('a circuit without inputs or gates is drawn', async () => {
    expect(textsOf(drawCircuit(await whole(builderFor(0, 1).build([1]))))).toEqual(['1', 'y0']);
});

describe('a large circuit', () => {
    const folded = (parts) => parts.filter(({ kind }) => kind === 'folded');

    function adder(width, hasInstances) {
        const builder = builderFor(2 * width, width + 1);
        let carry = 0;
        const sums = range(width).map((bit) => {
            const origin = hasInstances ? { instance: `Ripple/FullAdder#${bit}` } : {};
            const gate = (kind, ...inputs) => builder.add({ kind }, inputs, origin);
            const [a, b] = [2 + bit, 2 + width + bit];
            const differ = gate('xor', a, b);
            const sum = gate('xor', differ, carry);
            carry = gate('or', gate('and', a, b), gate('and', differ, carry));
            return sum;
        });
        return builder.build([...sums, carry]);
    }

    test('opens with a box for each instance, and one click opens one box', () => {
        const netlist = adder(32, true);
        const parts = visibleParts(netlist, { mostPins: 300 });
        expect(folded(parts).map(({ title }) => title)).toEqual(range(32).map((bit) => `FullAdder#${bit}`));
        expect(folded(parts)[5]).toMatchObject({ inputs: { length: 3 }, outputs: { length: 2 } });
        const opened = visibleParts(netlist, { mostPins: 300, unfolded: [folded(parts)[5].id] });
        expect(folded(opened)).toHaveLength(31);
        expect(opened.filter(({ cell }) => cell !== undefined)).toHaveLength(5);
    });

    test.each([false, true])('unfolds click by click into all its gates (instances: %s)', (hasInstances) => {
        const netlist = adder(20, hasInstances);
        const unfolded = [];
        let parts = visibleParts(netlist, { mostPins: 30 });
        expect(parts.length).toBeLessThan(40);
        while (folded(parts).length > 0) {
            const { id } = folded(parts).at(-1);
            expect(unfolded).not.toContain(id);
            unfolded.push(id);
            parts = visibleParts(netlist, { mostPins: 30, unfolded });
            const driven = parts.flatMap((part) => part.outputs.map((pin) => pin.signal));
            expect(new Set(driven).size).toBe(driven.length);
            expect(
                parts.flatMap((part) => part.inputs).filter(({ signal }) => signal > 1 && !driven.includes(signal)),
            ).toEqual([]);
        }
        expect(parts.filter(({ cell }) => cell !== undefined)).toHaveLength(netlist.cells.length);
        expect(parts.filter(({ kind }) => kind === 'output')).toHaveLength(21);
    });

    test('shows a gate of 100,000 inputs a page at a time', async () => {
        const builder = builderFor(8, 1);
        const terms = range(100_000).map((term) => builder.add({ kind: 'and' }, [2 + (term % 8), 2 + (term % 7)]));
        const netlist = builder.build([builder.add({ kind: 'or' }, terms)]);
        const { parts } = await layOutCircuit('f', visibleParts(netlist, { mostPins: 300 }));
        const more = parts.find(({ title }) => title === '99,988 more');
        expect(parts.length).toBeLessThan(30);
        expect(visibleParts(netlist, { mostPins: 300, unfolded: [more.id] }).map(({ title }) => title)).toContain(
            '99,976 more',
        );
    });
});
