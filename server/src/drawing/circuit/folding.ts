import { cellSignal, driverOf, type Netlist, type Signal } from '../../logic/netlist.js';
import { FIRST_INPUT } from '../../logic/network.js';
import { counted, formatCount } from '../../logic/wording.js';
import { shortened } from '../picture.js';
import { foldInstances } from './instances.js';
import { cellPart } from './parts.js';
import type { Part } from './scene.js';

export interface Folding {
    /** A circuit with no more gate inputs and outputs than this is drawn whole. */
    mostPins: number;
    /** The ids of the folded parts that the user has opened, in that order. */
    unfolded?: readonly string[];
}

/** About how many pins one click brings to light. */
const PINS_PER_UNFOLDING = 36;
const OPERANDS_PER_PAGE = 12;
const OUTPUTS_PER_PAGE = 16;
/** Unread inputs are drawn only where all inputs are few. */
const MOST_IDLE_INPUTS = 32;
/** Counting the gates behind every folded signal in full would be quadratic. */
const MOST_COUNTED_GATES = 10_000;

/** The parts to draw: all cells if they are few, else boxes for instances, else the outputs with their cones folded. */
export function visibleParts(netlist: Netlist, { mostPins, unfolded = [] }: Folding): Part[] {
    const isLarge = pinCount(netlist, new Map()) > mostPins;
    const fold = (opened: readonly string[]): Map<number, Part> =>
        isLarge ? foldInstances(netlist, new Set(opened)) : new Map();
    const boxes = fold(unfolded);
    const partOf = (cell: number): Part => boxes.get(cell) ?? cellPart(netlist, cell);
    const outputs = netlist.outputs.map(({ name, signal }, index): Part => ({
        id: `output:${index}`,
        kind: 'output',
        title: shortened(name),
        inputs: [{ signal }],
        outputs: [],
    }));
    // Opening an instance must not make the rest fold up, so the choice rests on the first picture.
    const isWhole = pinCount(netlist, unfolded.length === 0 ? boxes : fold([])) <= mostPins;
    const inner = isWhole
        ? [...new Set(netlist.cells.map((_, cell) => partOf(cell))), ...outputs]
        : unfoldCones(netlist, outputs, partOf, unfolded);
    return [...inputParts(netlist, inner, isWhole), ...withoutRepeatedNames(inner)];
}

function pinCount(netlist: Netlist, boxes: ReadonlyMap<number, Part>): number {
    const loose = netlist.cells.filter((_, cell) => !boxes.has(cell));
    return [...loose, ...new Set(boxes.values())].reduce(
        (sum, part) => sum + part.inputs.length,
        netlist.outputs.length,
    );
}

function inputParts(netlist: Netlist, readers: readonly Part[], isWhole: boolean): Part[] {
    const read = new Set(readers.flatMap((part) => part.inputs.map((pin) => pin.signal)));
    const showsIdle = isWhole && netlist.inputs.length <= MOST_IDLE_INPUTS;
    return netlist.inputs.flatMap((name, index): Part[] => {
        const signal = FIRST_INPUT + index;
        if (!showsIdle && !read.has(signal)) return [];
        return [{ id: `input:${index}`, kind: 'input', title: shortened(name), inputs: [], outputs: [{ signal }] }];
    });
}

/** A wire that ends in an output has its name there. */
function withoutRepeatedNames(parts: readonly Part[]): Part[] {
    const named = new Set(parts.flatMap((part) => (part.kind === 'output' ? [part.inputs[0].signal] : [])));
    return parts.map((part) =>
        part.cell !== undefined && named.has(part.outputs[0].signal)
            ? { ...part, outputs: [{ signal: part.outputs[0].signal }] }
            : part,
    );
}

/** Starts from the outputs, and draws a few levels of logic behind each signal that has been opened. */
function unfoldCones(
    netlist: Netlist,
    outputs: Part[],
    partOf: (cell: number) => Part,
    unfolded: readonly string[],
): Part[] {
    const firstCell = cellSignal(netlist, 0);
    const opened = new Set(unfolded);
    const shown = new Map<string, Part>();
    /** The hidden operands of a wide gate share one pin, whose signal is none of the netlist's. */
    let spareSignal = cellSignal(netlist, netlist.cells.length);

    const page = <T>(items: readonly T[], size: number, id: string): { kept: T[]; rest?: Part } => {
        let count = size;
        while (opened.has(`more:${id}:${count}`)) count += size;
        if (count + 1 >= items.length) return { kept: [...items] };
        const title = `${formatCount(items.length - count)} more`;
        return {
            kept: items.slice(0, count),
            rest: { id: `more:${id}:${count}`, kind: 'folded', title, inputs: [], outputs: [] },
        };
    };
    const show = (part: Part): Part => {
        if (part.cell !== undefined && part.kind !== 'block' && part.kind !== 'mux') {
            const { kept, rest } = page(part.inputs, OPERANDS_PER_PAGE, part.id);
            if (rest) {
                const pin = { signal: spareSignal++ };
                shown.set(rest.id, { ...rest, outputs: [pin] });
                part = { ...part, inputs: [...kept, pin] };
            }
        }
        shown.set(part.id, part);
        return part;
    };
    const unfold = (root: Signal): void => {
        const waiting = [root];
        let pins = 0;
        for (const signal of waiting) {
            if (!driverOf(netlist, signal)) continue;
            const part = partOf(signal - firstCell);
            if (shown.has(part.id) || (pins > 0 && pins + part.inputs.length > PINS_PER_UNFOLDING)) continue;
            for (const pin of show(part).inputs) waiting.push(pin.signal);
            pins += part.inputs.length > PINS_PER_UNFOLDING ? OPERANDS_PER_PAGE : part.inputs.length;
        }
    };

    const { kept, rest } = page(outputs, OUTPUTS_PER_PAGE, 'outputs');
    if (outputs.length === 1) unfold(outputs[0].inputs[0].signal);
    for (const id of unfolded) if (id.startsWith('cone:')) unfold(Number(id.slice('cone:'.length)));
    // An opened instance leaves its outputs to the cells inside.
    for (const id of unfolded) {
        const last = id.startsWith('instance:') ? lastCellOf(netlist, id.slice('instance:'.length)) : -1;
        if (last >= 0) unfold(firstCell + last);
    }

    const parts = [...shown.values(), ...kept];
    const driven = new Set(parts.flatMap((part) => part.outputs.map((pin) => pin.signal)));
    const read = new Set(parts.flatMap((part) => part.inputs.map((pin) => pin.signal)));
    const cones: Part[] = [];
    for (const signal of read) {
        const driver = driverOf(netlist, signal);
        if (!driver || driven.has(signal)) continue;
        // A small gate on the inputs takes less room than a box that hides it.
        const isSmall = driver.inputs.length <= 2 && driver.inputs.every((input) => input < firstCell);
        cones.push(isSmall ? cellPart(netlist, signal - firstCell) : conePart(netlist, signal));
    }
    return [...cones, ...parts, ...(rest ? [{ ...rest, caption: 'outputs' }] : [])];
}

function lastCellOf(netlist: Netlist, path: string): number {
    return netlist.cells.findLastIndex(({ instance }) => `${instance}/`.startsWith(`${path}/`));
}

function conePart(netlist: Netlist, root: Signal): Part {
    const behind = new Set([root]);
    let gates = 0;
    for (const signal of behind) {
        const driver = driverOf(netlist, signal);
        if (driver && ++gates > MOST_COUNTED_GATES) break;
        for (const input of driver?.inputs ?? []) behind.add(input);
    }
    const noun = ['lut', 'module'].includes(driverOf(netlist, root)?.kind ?? '') ? 'cell' : 'gate';
    const title = gates > MOST_COUNTED_GATES ? `over ${counted(MOST_COUNTED_GATES, noun)}` : counted(gates, noun);
    return { id: `cone:${root}`, kind: 'folded', title, inputs: [], outputs: [{ signal: root }] };
}
