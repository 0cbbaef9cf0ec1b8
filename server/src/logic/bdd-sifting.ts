import { Bdd, ZERO, type Diagram, type Edge } from './bdd.js';
import { range } from './bits.js';
import { hashOf, withCapacity } from './typed-arrays.js';

/** How far the diagram may grow while one variable is on its way to a better place. */
const MOST_GROWTH = 1.2;

/**
 * The same functions in a new manager with a better order, by Rudell's sifting: each variable in turn
 * visits every level and stays where the diagram was smallest. The work counts towards the manager's steps.
 */
export function sift({ bdd, roots }: Diagram, mostSteps: number = 4_000_000): Diagram {
    const diagram = new SwappableDiagram(bdd, roots);
    const widest = range(bdd.order.length).sort((a, b) => diagram.members[b].length - diagram.members[a].length);
    for (const variable of widest) {
        if (diagram.steps > mostSteps || diagram.members[variable].length === 0) break;
        siftVariable(diagram, variable);
    }
    const sifted = new Bdd(
        diagram.order.map((variable) => bdd.order[variable]),
        bdd.mostNodes,
    );
    sifted.steps = bdd.steps + diagram.steps;
    sifted.mostSteps = bdd.mostSteps;
    return { bdd: sifted, roots: diagram.copyTo(sifted) };
}

function siftVariable(diagram: SwappableDiagram, variable: number): void {
    const last = diagram.order.length - 1;
    let level = diagram.order.indexOf(variable);
    let best = { level, size: diagram.size };
    const stepTowards = (goal: number): void => diagram.swap(goal > level ? level++ : --level);
    for (const end of 2 * level > last ? [last, 0] : [0, last]) {
        const start = best.level;
        while (level !== start) stepTowards(start);
        while (level !== end && diagram.size <= MOST_GROWTH * best.size) {
            stepTowards(end);
            if (diagram.size < best.size) best = { level, size: diagram.size };
        }
    }
    while (level !== best.level) stepTowards(best.level);
}

/** A reference-counted copy of a diagram. A variable is named by the level that it started on. */
class SwappableDiagram {
    size = 0;
    steps = 0;
    readonly order: number[];
    /** The nodes of each variable. */
    readonly members: number[][];
    /** Per node: variable, low edge, high edge, references. */
    private nodes = new Int32Array(1024);
    private nextId = 1;
    private readonly freeIds: number[] = [];
    private readonly roots: Edge[];
    /** Finds the nodes of the upper variable during one swap. */
    private slots = new Int32Array(0);
    private slotMask = 0;

    constructor(bdd: Bdd, roots: readonly Edge[]) {
        this.order = range(bdd.order.length);
        this.members = this.order.map(() => []);
        this.nodes[0] = -1;
        const copies = new Int32Array(bdd.size);
        const copyOf = (edge: Edge): Edge => copies[edge >>> 1] ^ (edge & 1);
        for (const edge of bdd.reachable(roots)) {
            copies[edge >>> 1] = 2 * this.create(bdd.level(edge), copyOf(bdd.low(edge)), copyOf(bdd.high(edge)));
        }
        this.roots = roots.map(copyOf);
        for (const root of this.roots) this.reference(root, 1);
    }

    /** Exchanges the variables of `level` and the level below. Every node keeps its function. */
    swap(level: number): void {
        const upper = this.order[level];
        const lower = this.order[level + 1];
        const uppers = this.members[upper];
        const lowers = this.members[lower];
        this.steps += 1 + uppers.length + lowers.length;
        this.order[level] = lower;
        this.order[level + 1] = upper;
        const readsLower = (id: number): boolean =>
            this.variableOf(this.nodes[4 * id + 1]) === lower || this.variableOf(this.nodes[4 * id + 2]) === lower;
        const moving = uppers.filter(readsLower);
        if (moving.length === 0) return;

        this.members[upper] = uppers.filter((id) => !readsLower(id));
        this.slotMask = 2 ** Math.ceil(Math.log2(4 * uppers.length)) - 1;
        this.slots = withCapacity(this.slots, this.slotMask + 1).fill(0, 0, this.slotMask + 1);
        for (const id of this.members[upper])
            this.slots[this.slotOf(this.nodes[4 * id + 1], this.nodes[4 * id + 2])] = id;
        for (const id of moving) {
            const low = this.nodes[4 * id + 1];
            const high = this.nodes[4 * id + 2];
            const newLow = this.findOrCreate(upper, this.branch(low, lower, 1), this.branch(high, lower, 1));
            const newHigh = this.findOrCreate(upper, this.branch(low, lower, 2), this.branch(high, lower, 2));
            this.nodes[4 * id] = lower;
            this.nodes[4 * id + 1] = newLow;
            this.nodes[4 * id + 2] = newHigh;
            this.reference(newLow, 1);
            this.reference(newHigh, 1);
            this.reference(low, -1);
            this.reference(high, -1);
        }
        // Only nodes of the lower variable can die: their children were all taken over above.
        for (const id of lowers) {
            if (this.nodes[4 * id + 3] > 0) moving.push(id);
            else this.free(id);
        }
        this.members[lower] = moving;
    }

    copyTo(target: Bdd): Edge[] {
        const copies = new Int32Array(this.nextId).fill(ZERO);
        const copyOf = (edge: Edge): Edge => copies[edge >>> 1] ^ (edge & 1);
        for (let level = this.order.length - 1; level >= 0; level--) {
            for (const id of this.members[this.order[level]]) {
                copies[id] = target.node(level, copyOf(this.nodes[4 * id + 1]), copyOf(this.nodes[4 * id + 2]));
            }
        }
        return this.roots.map(copyOf);
    }

    private variableOf(edge: Edge): number {
        return this.nodes[4 * (edge >>> 1)];
    }

    private branch(edge: Edge, variable: number, field: 1 | 2): Edge {
        return this.variableOf(edge) === variable ? this.nodes[4 * (edge >>> 1) + field] ^ (edge & 1) : edge;
    }

    private slotOf(low: Edge, high: Edge): number {
        for (let slot = hashOf(0, low, high) & this.slotMask; ; slot = (slot + 1) & this.slotMask) {
            const id = this.slots[slot];
            if (id === 0 || (this.nodes[4 * id + 1] === low && this.nodes[4 * id + 2] === high)) return slot;
        }
    }

    private findOrCreate(variable: number, low: Edge, high: Edge): Edge {
        if (low === high) return low;
        const complement = low & 1;
        const slot = this.slotOf(low ^ complement, high ^ complement);
        this.slots[slot] ||= this.create(variable, low ^ complement, high ^ complement);
        return 2 * this.slots[slot] + complement;
    }

    private create(variable: number, low: Edge, high: Edge): number {
        const id = this.freeIds.pop() ?? this.nextId++;
        const nodes = (this.nodes = withCapacity(this.nodes, 4 * id + 4));
        nodes[4 * id] = variable;
        nodes[4 * id + 1] = low;
        nodes[4 * id + 2] = high;
        nodes[4 * id + 3] = 0;
        this.reference(low, 1);
        this.reference(high, 1);
        this.members[variable].push(id);
        this.size++;
        return id;
    }

    private free(id: number): void {
        this.reference(this.nodes[4 * id + 1], -1);
        this.reference(this.nodes[4 * id + 2], -1);
        this.freeIds.push(id);
        this.size--;
    }

    private reference(edge: Edge, change: number): void {
        this.nodes[4 * (edge >>> 1) + 3] += change;
    }
}
