import { InputError, type Place } from '../logic/errors.js';
import { checkLimit, LIMITS } from '../logic/limits.js';
import { FALSE, FIRST_INPUT, inputNode, TRUE } from '../logic/network.js';
import type { GateOp, NetworkBuilder, NodeId, Origin } from '../logic/network.js';
import { quoted } from './text.js';

/** Numbered like nodes for the constants and the inputs; the others stand in any order. */
export type Net = number;

interface Gate {
    op: GateOp;
    operands: readonly Net[];
    instance?: string;
}

interface Wire {
    op: 'wire';
    /** Its driver, once it has one. */
    operands: readonly Net[];
    name: string;
    instance?: string;
    line: number;
    column?: number;
}

const SIGNAL_LIMIT = { ...LIMITS.elaboratedSize, unit: 'signals' };
const UNDRIVEN: readonly Net[] = [];
const [UNSEEN, OPEN] = [-1, -2];
const MOST_NAMES_IN_LOOP = 12;

/** A circuit as netlist files give it: wires may be read before they are driven. `resolve` puts it in order. */
export class Wiring {
    /** The path of the instance whose parts are being added. */
    instance: string | undefined;
    private readonly parts: (Gate | Wire)[] = [];
    private readonly negations = new Map<Net, Net>();
    private readonly firstPart: Net;
    private readonly used = { gates: 0, signals: 0, connections: 0 };

    constructor(
        readonly inputCount: number,
        private readonly file: string,
    ) {
        checkLimit(LIMITS.ports, inputCount, 'This design');
        this.firstPart = inputNode(inputCount);
    }

    get size(): number {
        return this.inputCount + this.used.gates + this.used.signals;
    }

    /** Counts work that adds no part, such as an empty instance, so that it cannot multiply unnoticed. */
    charge(signals: number): void {
        checkLimit(SIGNAL_LIMIT, (this.used.signals += signals), 'This design');
    }

    wire(name: string, { line = 1, column }: Place): Net {
        this.charge(1);
        return this.add({ op: 'wire', operands: UNDRIVEN, name, instance: this.instance, line, column });
    }

    drive(net: Net, source: Net, place: Place): void {
        const wire = this.parts[net - this.firstPart] as Wire;
        if (wire.operands !== UNDRIVEN) {
            throw new InputError(`${quoted(wire.name)} is already driven, on line ${wire.line}.`, place);
        }
        wire.operands = [source];
        wire.line = place.line ?? wire.line;
        wire.column = place.column;
    }

    isDriven(net: Net): boolean {
        return net < this.firstPart || this.parts[net - this.firstPart].operands !== UNDRIVEN;
    }

    not(operand: Net): Net {
        if (operand < FIRST_INPUT) return operand ^ 1;
        let negation = this.negations.get(operand);
        if (negation === undefined) this.negations.set(operand, (negation = this.addGate('not', [operand])));
        return negation;
    }

    /** Folds constant operands. */
    gate(op: 'and' | 'or' | 'xor', operands: readonly Net[]): Net {
        const ones = operands.reduce((count, net) => count + (net === TRUE ? 1 : 0), 0);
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
        const nodes = new Int32Array(this.firstPart + this.parts.length).map((_, net) =>
            net < this.firstPart ? net : UNSEEN,
        );
        const visited = new Int32Array(nodes.length);
        for (const root of roots) {
            const path = nodes[root] === UNSEEN ? [root] : [];
            while (path.length > 0) {
                const net = path[path.length - 1];
                const part = this.parts[net - this.firstPart];
                nodes[net] = OPEN;
                if (visited[net] === part.operands.length) {
                    const operands = part.operands.map((operand) => nodes[operand]);
                    nodes[net] = this.build(part, operands, builder);
                    path.pop();
                    continue;
                }
                const operand = part.operands[visited[net]++];
                if (nodes[operand] === OPEN) throw this.loopError(path.slice(path.indexOf(operand)));
                if (nodes[operand] === UNSEEN) path.push(operand);
            }
        }
        return roots.map((root) => nodes[root]);
    }

    private build(part: Gate | Wire, operands: NodeId[], builder: NetworkBuilder): NodeId {
        if (part.op === 'not') return builder.not(operands[0]);
        const origin: Origin | undefined = part.instance ? { instance: part.instance } : undefined;
        if (part.op !== 'wire') return builder.gate(part.op, operands, origin);
        if (operands.length === 0) throw new InputError(`Nothing drives ${quoted(part.name)}.`, this.placeOf(part));
        const node = builder.nodes[operands[0]];
        // A bare number, as in AIGER, is no name worth keeping.
        if (node.operands.length > 0 && !/^(variable )?\d+$/.test(part.name)) node.name ??= part.name;
        return operands[0];
    }

    private loopError(loop: readonly Net[]): InputError {
        const wires = loop.map((net) => this.parts[net - this.firstPart]).filter((part) => part.op === 'wire');
        const names = wires.slice(0, MOST_NAMES_IN_LOOP).map((wire) => wire.name);
        if (wires.length > names.length) names.push('…');
        return new InputError(
            `There is a combinational loop, in which each signal reads the next: ${[...names, names[0]].join(' → ')}.`,
            this.placeOf(wires[0]),
        );
    }

    private placeOf({ line, column }: Wire): Place {
        return column ? { file: this.file, line, column } : { file: this.file, line };
    }

    private addGate(op: GateOp, operands: readonly Net[]): Net {
        checkLimit(LIMITS.elaboratedSize, ++this.used.gates, 'This design');
        checkLimit(LIMITS.connections, (this.used.connections += operands.length), 'This design');
        return this.add({ op, operands, instance: this.instance });
    }

    private add(part: Gate | Wire): Net {
        return this.firstPart + this.parts.push(part) - 1;
    }
}
