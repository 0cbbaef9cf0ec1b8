import type { Wire } from '../../../logic/xag.js';
import type { Workspace } from './workspace.js';

/** When each input is ready, and by which level each output must be. */
export interface Timing {
    arrivals: readonly number[];
    required: readonly number[];
}

/** The level of each node of a workspace, and the latest level that would do. */
export class Schedule {
    readonly arrivals: Int32Array;
    /** The latest arrival at an output. */
    depth = 0;
    private readonly required: Int32Array;
    private mostDepth = Infinity;

    constructor(
        private readonly space: Workspace,
        private readonly timing: Timing,
    ) {
        this.arrivals = new Int32Array(space.capacity);
        this.arrivals.set(timing.arrivals, 1);
        this.required = new Int32Array(space.capacity);
    }

    /** Aims one level lower than the circuit now is. */
    tighten(): void {
        this.mostDepth = this.depth - 1;
        this.update();
    }

    isLate(node: number): boolean {
        return this.arrivals[node] > this.required[node];
    }

    /** A replacement may use a cell's slack. One that is late may stay so, but not get later. */
    deadline(node: number): number {
        return Math.max(this.required[node], this.arrivals[node]);
    }

    arrivalOf(wire: Wire): number {
        return this.arrivals[wire >>> 1];
    }

    place(node: number): void {
        let latest = 0;
        for (let index = 0; index < this.space.sizes[node]; index++) {
            latest = Math.max(latest, this.arrivalOf(this.space.fanin(node, index)));
        }
        this.arrivals[node] = latest + 1;
    }

    update(): void {
        const { space, required } = this;
        for (let position = 0; position < space.count; position++) this.place(space.order[position]);
        required.fill(2 ** 30);
        this.depth = 0;
        space.outputs.forEach((wire, index) => {
            required[wire >>> 1] = Math.min(required[wire >>> 1], this.timing.required[index], this.mostDepth);
            this.depth = Math.max(this.depth, this.arrivalOf(wire));
        });
        for (let position = space.count - 1; position >= 0; position--) {
            const node = space.order[position];
            for (let index = 0; index < space.sizes[node]; index++) {
                const fanin = space.fanin(node, index) >>> 1;
                required[fanin] = Math.min(required[fanin], required[node] - 1);
            }
        }
        space.steps += 20 * space.count;
    }
}
