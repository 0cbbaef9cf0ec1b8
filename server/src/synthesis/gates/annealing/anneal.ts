import { range } from '../../../logic/bits.js';
import type { Goal } from '../../mapping/library.js';
import type { Wire } from '../../../logic/xag.js';
import { CircuitBuilder, circuitSize, WireMap, type Circuit } from '../circuit.js';
import type { Search } from '../search.js';
import { Annealer, type Basis } from './annealer.js';
import { Patterns } from './patterns.js';

/** A move takes time in proportion to the cells around it, so larger circuits are annealed in parts. */
const MOST_WHOLE_NODES = 2000;
const MOST_WHOLE_COMPLETE_NODES = 5000;
const PART_CELLS = 200;
/** With less, setting a part up would take most of the time, so only some parts get a turn. */
const LEAST_PART_STEPS = 8e6;

/** A circuit with no more cells, and for the goal `depth` with no more levels. It ends at `fewestCells`. */
export function anneal(
    circuit: Circuit,
    basis: Basis,
    steps: number,
    search: Search,
    goal: Goal,
    fewestCells: number = search.fewestCells(basis),
): Circuit {
    if (circuit.cells.length <= fewestCells || search.context.shouldStop()) return circuit;
    const depth = goal === 'depth' ? circuitSize(circuit).depth : undefined;
    if (!fitsWhole(circuit, search)) return annealInParts(circuit, basis, steps, search, depth);
    return wholeAnnealer(circuit, basis, search, depth).run(steps, fewestCells, search.context.shouldStop);
}

/** Like `anneal`, but for the goal `depth` it spends some of the steps on losing levels first. */
export function optimize(circuit: Circuit, basis: Basis, steps: number, search: Search, goal: Goal): Circuit {
    const { depth } = circuitSize(circuit);
    if (goal === 'area' || depth <= 1 || !fitsWhole(circuit, search))
        return anneal(circuit, basis, steps, search, goal);
    const hastened = wholeAnnealer(circuit, basis, search, depth).hasten(steps / 2, search.context.shouldStop);
    return anneal(hastened, basis, steps / 2, search, goal);
}

function fitsWhole({ cells, inputCount }: Circuit, { patterns }: Search): boolean {
    return cells.length + inputCount <= (patterns.isComplete ? MOST_WHOLE_COMPLETE_NODES : MOST_WHOLE_NODES);
}

function wholeAnnealer(
    circuit: Circuit,
    basis: Basis,
    { patterns, dontCares, random, allows }: Search,
    depth?: number,
): Annealer {
    const timing = depth === undefined ? undefined : { arrivals: [], required: circuit.outputs.map(() => depth) };
    return new Annealer({ circuit, basis, patterns, dontCares, timing, allows }, random);
}

/** Each part is a run of consecutive cells. What it reads are its inputs, and what is read from it its outputs. */
function annealInParts(circuit: Circuit, basis: Basis, steps: number, search: Search, depth?: number): Circuit {
    const { cells, inputCount, outputs } = circuit;
    const { random, context, allows } = search;
    const firstCell = inputCount + 1;
    const lastReaders = new Int32Array(firstCell + cells.length);
    cells.forEach(({ wires }, index) => wires.forEach((wire) => (lastReaders[wire >>> 1] = index)));
    for (const wire of outputs) lastReaders[wire >>> 1] = cells.length;
    const required = depth === undefined ? undefined : requiredLevels(circuit, depth);

    const builder = new CircuitBuilder(inputCount);
    const copies = new WireMap(inputCount, cells.length);
    const levels = new Array<number>(firstCell).fill(0);
    let credit = 0;
    // The first part's size is drawn, so that the borders move from one call to the next.
    for (let start = 0, end = 1 + random.below(PART_CELLS); start < cells.length; start = end, end += PART_CELLS) {
        const own = cells.slice(start, end);
        const isInside = (wire: Wire): boolean => wire >>> 1 >= firstCell + start;
        const read = own.flatMap(({ wires }) => wires.filter((wire) => wire > 1 && !isInside(wire)));
        const inputs = [...new Set(read.map((wire) => wire & ~1))];
        const places = new Map(inputs.map((wire, index) => [wire, 2 * (index + 1)]));
        const localWire = (wire: Wire): Wire =>
            isInside(wire)
                ? wire + 2 * (inputs.length - inputCount - start)
                : (places.get(wire & ~1) ?? 0) ^ (wire & 1);
        const roots = own
            .map((_, index) => firstCell + start + index)
            .filter((node) => lastReaders[node] >= start + own.length);
        let part: Circuit = {
            inputCount: inputs.length,
            cells: own.map(({ wires, logic }) => ({ wires: wires.map(localWire), logic })),
            outputs: roots.map((node) => localWire(2 * node)),
        };
        credit += (steps * own.length) / cells.length;
        if (credit >= Math.min(steps / 4, LEAST_PART_STEPS) && !context.shouldStop()) {
            const timing = required && {
                arrivals: inputs.map((wire) => levels[copies.of(wire) >>> 1]),
                required: roots.map((node) => required[node]),
            };
            const task = { circuit: part, basis, patterns: new Patterns(range(inputs.length), random), timing, allows };
            part = new Annealer(task, random).run(credit, 0, context.shouldStop);
            credit = 0;
        }
        const added = new WireMap(0, inputs.length + part.cells.length);
        inputs.forEach((wire, index) => added.set(index + 1, copies.of(wire)));
        part.cells.forEach(({ wires, logic }, index) => {
            const fanins = added.all(wires);
            added.set(inputs.length + 1 + index, builder.add(logic, fanins));
            levels.push(1 + Math.max(0, ...fanins.map((wire) => levels[wire >>> 1])));
        });
        roots.forEach((node, index) => copies.set(node, added.of(part.outputs[index])));
    }
    return builder.build(copies.all(outputs));
}

function requiredLevels({ inputCount, cells }: Circuit, depth: number): Int32Array {
    const required = new Int32Array(inputCount + 1 + cells.length).fill(depth);
    for (let index = cells.length - 1; index >= 0; index--) {
        for (const wire of cells[index].wires) {
            required[wire >>> 1] = Math.min(required[wire >>> 1], required[inputCount + 1 + index] - 1);
        }
    }
    return required;
}
