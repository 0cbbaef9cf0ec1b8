import { range } from '../logic/bits.js';
import { cellSignal, type Netlist, type Signal } from '../logic/netlist.js';
import { FIRST_INPUT } from '../logic/network.js';
import { tableToHex } from '../logic/truth-table.js';
import { hashOf } from '../logic/typed-arrays.js';
import type { Test } from './fault-simulation.js';

/** A row of equal stages in which each hands one carry to the next, such as a ripple adder. */
export interface Cascade {
    /** One stage. Its last output is the carry. */
    stage: Netlist;
    /** Which of the stage's inputs is the carry. */
    carryInput: number;
    /** For each stage, first to last, the signals of the whole netlist on its inputs. */
    wiring: readonly (readonly Signal[])[];
    inputCount: number;
}

/** Recognizes a cascade from its wiring alone, so it may be written as instances, as a loop, or come from a file. */
export function findCascade(netlist: Netlist): Cascade | undefined {
    const carries = findCarries(netlist);
    if (carries.length === 0) return undefined;
    const groups = cellsBetween(netlist, new Set(carries)).map((cells) => inStandardOrder(netlist, cells));
    if (groups.length !== carries.length + 1) return undefined;
    const stages = groups.map((cells) => cutOut(netlist, cells));
    const [first] = stages;
    if (stages.some(({ shape }) => shape !== first.shape)) return undefined;

    const carryInput = stages
        .map(({ inputs }) => inputs.indexOf(carries[0]))
        .find((position) => position >= 0) as number;
    const carryCell = groups
        .map((cells) => cells.indexOf(carries[0] - cellSignal(netlist, 0)))
        .find((position) => position >= 0) as number;
    const byCarryIn = new Map(stages.map((stage, index) => [stage.inputs[carryInput], index]));
    const wiring: Signal[][] = [];
    let index = stages.findIndex(({ inputs }) => inputs[carryInput] < cellSignal(netlist, 0));
    for (; index >= 0; index = byCarryIn.get(cellSignal(netlist, groups[index][carryCell])) ?? -1)
        wiring.push(stages[index].inputs);
    if (wiring.length !== stages.length) return undefined;

    const carry = { name: 'carry', signal: cellSignal(first.netlist, carryCell) };
    const stage = {
        ...first.netlist,
        outputs: [...first.netlist.outputs.filter(({ signal }) => signal !== carry.signal), carry],
    };
    return { stage, carryInput, wiring, inputCount: netlist.inputs.length };
}

/** The test of the whole cascade that puts `stageTest(i)` on stage i. Their carries must agree. */
export function cascadeTest({ wiring, inputCount }: Cascade, stageTest: (stage: number) => Test): Test {
    const digits = new Array<string>(inputCount).fill('0');
    wiring.forEach((signals, stage) => {
        const test = stageTest(stage);
        signals.forEach((signal, position) => {
            if (signal - FIRST_INPUT < inputCount) digits[signal - FIRST_INPUT] = test[position];
        });
    });
    return digits.join('');
}

/** Signals with several readers whose driver has no other connection to them: bridges, by Tarjan's low points. */
function findCarries(netlist: Netlist): Signal[] {
    const signalCount = cellSignal(netlist, netlist.cells.length);
    const neighbours = range(signalCount + netlist.cells.length).map((): number[] => []);
    netlist.cells.forEach(({ inputs }, cell) => {
        for (const signal of new Set([cellSignal(netlist, cell), ...inputs.filter((input) => input >= FIRST_INPUT)])) {
            neighbours[signal].push(signalCount + cell);
            neighbours[signalCount + cell].push(signal);
        }
    });
    const entered = new Int32Array(neighbours.length);
    const lowest = new Int32Array(neighbours.length);
    const visited = new Int32Array(neighbours.length);
    const carries: Signal[] = [];
    let clock = 0;
    for (const path = netlist.cells.length > 0 ? [signalCount] : []; path.length > 0;) {
        const [vertex, parent = -1] = path.slice(-2).reverse();
        if (entered[vertex] === 0) entered[vertex] = lowest[vertex] = ++clock;
        const next = neighbours[vertex][visited[vertex]++];
        if (next !== undefined) {
            if (entered[next] === 0) path.push(next);
            else if (next !== parent) lowest[vertex] = Math.min(lowest[vertex], entered[next]);
        } else if (path.pop() !== undefined && parent >= 0) {
            lowest[parent] = Math.min(lowest[parent], lowest[vertex]);
            const signal = Math.min(vertex, parent);
            const isDriver = cellSignal(netlist, Math.max(vertex, parent) - signalCount) === signal;
            if (isDriver && lowest[vertex] > entered[parent] && neighbours[signal].length > 2) carries.push(signal);
        }
    }
    return carries;
}

/** The cells that stay connected when each carry is cut from its driver. */
function cellsBetween(netlist: Netlist, carries: ReadonlySet<Signal>): number[][] {
    const leaders = range(netlist.cells.length);
    const leaderOf = (cell: number): number => {
        while (leaders[cell] !== cell) cell = leaders[cell] = leaders[leaders[cell]];
        return cell;
    };
    const firstOnSignal = new Map<Signal, number>();
    netlist.cells.forEach(({ inputs }, cell) => {
        const own = cellSignal(netlist, cell);
        if (!carries.has(own)) firstOnSignal.set(own, cell);
        for (const signal of inputs.filter((input) => input >= FIRST_INPUT)) {
            if (!firstOnSignal.has(signal)) firstOnSignal.set(signal, cell);
            leaders[leaderOf(cell)] = leaderOf(firstOnSignal.get(signal) as number);
        }
    });
    const groups = leaders.map((): number[] => []);
    for (const cell of range(leaders.length)) groups[leaderOf(cell)].push(cell);
    return groups.filter((group) => group.length > 0);
}

/** An order that follows the wiring alone, so that equal stages list their cells alike. */
function inStandardOrder(netlist: Netlist, members: readonly number[]): number[] {
    const first = cellSignal(netlist, 0);
    const hashes = new Map<number, number>();
    const unread = new Set(members);
    for (const cell of members) {
        const { kind, inputs } = netlist.cells[cell];
        hashes.set(
            cell,
            inputs.reduce((hash, signal) => hashOf(hash, hashes.get(signal - first) ?? 0, 1), parseInt(kind, 36)),
        );
        for (const signal of inputs) unread.delete(signal - first);
    }
    const port = (cell: number): number => netlist.outputs.findIndex(({ signal }) => signal === first + cell);
    const stack = [...unread].sort((a, b) => (hashes.get(a) ?? 0) - (hashes.get(b) ?? 0) || port(a) - port(b));
    const ordered = new Set<number>();
    while (stack.length > 0) {
        const { inputs } = netlist.cells[stack[stack.length - 1]];
        const waiting = inputs.find((signal) => hashes.has(signal - first) && !ordered.has(signal - first));
        if (waiting === undefined) ordered.add(stack.pop() as number);
        else stack.push(waiting - first);
    }
    return [...ordered];
}

/** Some cells as a netlist of their own, with a `shape` that is equal for equal stages. */
function cutOut(whole: Netlist, members: readonly number[]): { netlist: Netlist; inputs: Signal[]; shape: string } {
    const own = members.map((cell) => cellSignal(whole, cell));
    const isOwn = new Set(own);
    const inputs = [...new Set(members.flatMap((cell) => whole.cells[cell].inputs))].filter(
        (signal) => signal >= FIRST_INPUT && !isOwn.has(signal),
    );
    const local = new Map([0, 1, ...inputs, ...own].map((signal, position) => [signal, position]));
    const cells = members.map((cell) => ({
        ...whole.cells[cell],
        inputs: whole.cells[cell].inputs.map((signal) => local.get(signal) as number),
    }));
    const outputs = whole.outputs
        .filter(({ signal }) => isOwn.has(signal))
        .map(({ name, signal }) => ({ name, signal: local.get(signal) as number }));
    const shape = cells
        .map((cell) => [
            cell.kind,
            cell.kind === 'lut' ? tableToHex(cell.table) : cell.kind === 'module' ? cell.module : '',
            cell.inputs,
        ])
        .join(';');
    return { netlist: { ...whole, inputs: inputs.map((signal) => `in${signal}`), cells, outputs }, inputs, shape };
}
