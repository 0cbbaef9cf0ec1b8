import { InputError, type Place } from '../logic/errors.js';
import { checkLimit, LIMITS } from '../logic/limits.js';
import { sumOf } from '../logic/lists.js';
import { FALSE, FIRST_INPUT, inputNode, TRUE } from '../logic/network.js';
import type { GateOp, NetworkBuilder, NodeId } from '../logic/network.js';
import { withCapacity } from '../logic/typed-arrays.js';
import { quoted } from './text.js';

/** Numbered like nodes for the constants and the inputs; the others stand in any order. */
export type Net = number;

/** A wire has a name, and its driver as its one operand. */
const KINDS = ['wire', 'not', 'and', 'or', 'xor', 'mux'] as const;
/** The fields of a part. Parts are packed, so that a file at the size limit fits in a small heap. */
const [KIND, FIRST_OPERAND, OPERAND_COUNT, LINE, COLUMN, FIELDS] = [0, 1, 2, 3, 4, 5];

export const STEPS_PER_GATE = LIMITS.flatteningWork.maximum / LIMITS.elaboratedSize.maximum;
const [UNSEEN, OPEN] = [-1, -2];
const MOST_NAMES_IN_LOOP = 12;

/** A circuit as netlist files give it: wires may be read before they are driven. `resolve` puts it in order. */
export class Wiring {
    /** The path of the instance whose parts are being added. */
    instance: string | undefined;
    private fields = new Int32Array(64 * FIELDS);
    private operands = new Int32Array(64);
    private operandCount = 0;
    /** Per part: the name of a wire, or the instance around a gate. */
    private readonly labels: (string | undefined)[] = [];
    private readonly negations = new Map<Net, Net>();
    private readonly firstPart: Net;
    private readonly used = { gates: 0, signals: 0, connections: 0, steps: 0 };

    constructor(
        readonly inputCount: number,
        private readonly file: string,
        private readonly describe: (net: Net) => string = String,
    ) {
        checkLimit(LIMITS.ports, inputCount, 'This design');
        this.firstPart = inputNode(inputCount);
    }

    get size(): number {
        return this.inputCount + this.used.gates + this.used.signals + this.used.steps / STEPS_PER_GATE;
    }

    /** Counts work that may add no part, such as folded constants or empty instances, so that it cannot multiply unnoticed. */
    spend(steps: number): void {
        checkLimit(LIMITS.flatteningWork, (this.used.steps += steps), 'This design');
    }

    /** A wire that the file only numbers needs no name: `describe` then says which one it is. */
    wire(name: string | undefined, place: Place): Net {
        checkLimit(LIMITS.flattenedSignals, ++this.used.signals, 'This design');
        const net = this.add('wire', [], name);
        this.setPlace(net, place);
        return net;
    }

    drive(net: Net, source: Net, place: Place): void {
        if (this.isDriven(net)) {
            throw new InputError(
                `${quoted(this.nameOf(net))} is already driven, on line ${this.field(net, LINE)}.`,
                place,
            );
        }
        this.setOperands(net, [source]);
        this.setPlace(net, place);
    }

    isDriven(net: Net): boolean {
        return net < this.firstPart || this.field(net, OPERAND_COUNT) > 0;
    }

    not(operand: Net): Net {
        if (operand < FIRST_INPUT) return operand ^ 1;
        let negation = this.negations.get(operand);
        if (negation === undefined) this.negations.set(operand, (negation = this.addGate('not', [operand])));
        return negation;
    }

    /** Folds constant operands. */
    gate(op: 'and' | 'or' | 'xor', operands: readonly Net[]): Net {
        const ones = sumOf(operands, (net) => (net === TRUE ? 1 : 0));
        if (op === 'and' && operands.includes(FALSE)) return FALSE;
        if (op === 'or' && ones > 0) return TRUE;
        const rest = operands.filter((net) => net >= FIRST_INPUT);
        const net = rest.length > 1 ? this.addGate(op, rest) : (rest[0] ?? (op === 'and' ? TRUE : FALSE));
        return op === 'xor' && ones % 2 === 1 ? this.not(net) : net;
    }

    mux(select: Net, whenFalse: Net, whenTrue: Net): Net {
        if (select === FALSE || whenFalse === whenTrue) return whenFalse;
        if (select === TRUE) return whenTrue;
        return this.addGate('mux', [select, whenFalse, whenTrue]);
    }

    /** Builds the cones of `roots`. Refuses loops and undriven wires there, by name. */
    resolve(roots: readonly Net[], builder: NetworkBuilder): NodeId[] {
        const nodes = new Int32Array(this.firstPart + this.labels.length).map((_, net) =>
            net < this.firstPart ? net : UNSEEN,
        );
        const visited = new Int32Array(nodes.length);
        for (const root of roots) {
            const path = nodes[root] === UNSEEN ? [root] : [];
            while (path.length > 0) {
                const net = path[path.length - 1];
                const [first, count] = [this.field(net, FIRST_OPERAND), this.field(net, OPERAND_COUNT)];
                nodes[net] = OPEN;
                if (visited[net] === count) {
                    const operands = new Array<NodeId>(count);
                    for (let index = 0; index < count; index++) operands[index] = nodes[this.operands[first + index]];
                    nodes[net] = this.build(net, operands, builder);
                    path.pop();
                    continue;
                }
                const operand = this.operands[first + visited[net]++];
                if (nodes[operand] === OPEN) throw this.loopError(path.slice(path.indexOf(operand)));
                if (nodes[operand] === UNSEEN) path.push(operand);
            }
        }
        return roots.map((root) => nodes[root]);
    }

    private build(net: Net, operands: NodeId[], builder: NetworkBuilder): NodeId {
        const kind = KINDS[this.field(net, KIND)];
        const label = this.labels[net - this.firstPart];
        if (kind === 'not') return builder.not(operands[0]);
        if (kind !== 'wire') return builder.gate(kind, operands, label ? { instance: label } : undefined);
        if (operands.length === 0)
            throw new InputError(`Nothing drives ${quoted(this.nameOf(net))}.`, this.placeOf(net));
        const node = builder.nodes[operands[0]];
        if (label && node.operands.length > 0) node.name ??= label;
        return operands[0];
    }

    private loopError(loop: readonly Net[]): InputError {
        const wires = loop.filter((net) => KINDS[this.field(net, KIND)] === 'wire');
        const names = wires.slice(0, MOST_NAMES_IN_LOOP).map((net) => this.nameOf(net));
        if (wires.length > names.length) names.push('…');
        return new InputError(
            `There is a combinational loop, in which each signal reads the next: ${[...names, names[0]].join(' → ')}.`,
            this.placeOf(wires[0]),
        );
    }

    private nameOf(net: Net): string {
        return this.labels[net - this.firstPart] ?? this.describe(net);
    }

    private placeOf(net: Net): Place {
        const [line, column] = [this.field(net, LINE), this.field(net, COLUMN)];
        return column ? { file: this.file, line, column } : { file: this.file, line };
    }

    private addGate(op: GateOp, operands: readonly Net[]): Net {
        checkLimit(LIMITS.elaboratedSize, ++this.used.gates, 'This design');
        checkLimit(LIMITS.connections, (this.used.connections += operands.length), 'This design');
        return this.add(op, operands, this.instance);
    }

    private add(kind: (typeof KINDS)[number], operands: readonly Net[], label: string | undefined): Net {
        const part = this.labels.push(label) - 1;
        this.fields = withCapacity(this.fields, (part + 1) * FIELDS);
        this.fields[part * FIELDS + KIND] = KINDS.indexOf(kind);
        this.setOperands(this.firstPart + part, operands);
        return this.firstPart + part;
    }

    private setOperands(net: Net, operands: readonly Net[]): void {
        this.fields.set([this.operandCount, operands.length], (net - this.firstPart) * FIELDS + FIRST_OPERAND);
        this.operands = withCapacity(this.operands, this.operandCount + operands.length);
        for (const operand of operands) this.operands[this.operandCount++] = operand;
    }

    private setPlace(net: Net, { line = 1, column = 0 }: Place): void {
        this.fields.set([line, column], (net - this.firstPart) * FIELDS + LINE);
    }

    private field(net: Net, field: number): number {
        return this.fields[(net - this.firstPart) * FIELDS + field];
    }
}
