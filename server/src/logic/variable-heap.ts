import { withCapacity } from './typed-arrays.js';

/** The SAT solver's variables, the most active first. */
export class VariableHeap {
    private activity = new Float64Array(64);
    /** One more than a variable's place in `heap`; 0 when it is not there. */
    private places = new Int32Array(64);
    private readonly heap: number[] = [];
    private increment = 1;

    insert(variable: number): void {
        this.activity = withCapacity(this.activity, variable + 1);
        this.places = withCapacity(this.places, variable + 1);
        if (this.places[variable] === 0) this.rise(variable, this.heap.push(variable) - 1);
    }

    /** -1 when empty. */
    takeMostActive(): number {
        const { heap, activity } = this;
        const last = heap.pop();
        if (last === undefined) return -1;
        const top = heap[0] ?? last;
        if (heap.length > 0) {
            let place = 0;
            for (let child = 1; child < heap.length; child = 2 * place + 1) {
                if (child + 1 < heap.length && activity[heap[child + 1]] > activity[heap[child]]) child++;
                if (activity[heap[child]] <= activity[last]) break;
                this.put(heap[child], place);
                place = child;
            }
            this.put(last, place);
        }
        this.places[top] = 0;
        return top;
    }

    bump(variable: number): void {
        if ((this.activity[variable] += this.increment) > 1e100) {
            this.activity = this.activity.map((value) => value * 1e-100);
            this.increment *= 1e-100;
        }
        if (this.places[variable] !== 0) this.rise(variable, this.places[variable] - 1);
    }

    decay(): void {
        this.increment /= 0.95;
    }

    private rise(variable: number, place: number): void {
        for (
            let parent = (place - 1) >> 1;
            place > 0 && this.activity[this.heap[parent]] < this.activity[variable];
            parent = (place - 1) >> 1
        ) {
            this.put(this.heap[parent], place);
            place = parent;
        }
        this.put(variable, place);
    }

    private put(variable: number, place: number): void {
        this.heap[place] = variable;
        this.places[variable] = place + 1;
    }
}
