import { FALSE, FIRST_INPUT, inputNode, NetworkBuilder } from '../../logic/network.js';
import type { GateOp, NetworkNode, NodeId, Origin, Span } from '../../logic/network.js';
import { range } from '../../logic/bits.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { MOST_CYCLES } from '../post-order.js';
import type { Extent } from '../problems.js';
import { COSTS, spend } from './work.js';

export interface DraftNode extends NetworkNode {
    /** A `wire` passes on its one operand. A `dontcare` passes on its first, and is free where its second is true. */
    role?: 'wire' | 'dontcare';
}

/** One bit of an output or of a `let`. It can be read before anything drives it. */
export interface Wire extends DraftNode {
    name: string;
    declaredAt: Extent;
    drivenAt?: Extent;
}

/** A network in order and without wires, that may still hold `dontcare` nodes. */
export interface Template {
    inputCount: number;
    nodes: DraftNode[];
    roots: NodeId[];
}

const UNSEEN = 0;
const ON_PATH = -1;
const DONE = -2;
const UNDRIVEN: readonly NodeId[] = [];

/** A network under construction, in which a node may come before its operands. */
export class Draft extends NetworkBuilder {
    declare readonly nodes: DraftNode[];
    readonly wires: NodeId[] = [];
    /** Given to the gates that are made without a span of their own. */
    span?: Span;
    /** Zero between walks. */
    private marks = new Int32Array(0);

    constructor(inputCount: number) {
        super(inputCount);
        spend(inputCount * COSTS.gate);
    }

    override gate(op: GateOp, operands: readonly NodeId[], origin: Origin = { span: this.span }): NodeId {
        spend(COSTS.gate + operands.length * COSTS.connection);
        return super.gate(op, operands, origin);
    }

    wire(name: string, declaredAt: Extent): NodeId {
        spend(COSTS.gate);
        checkLimit(LIMITS.elaboratedSize, this.wires.length + 1, 'This design');
        const wire: Wire = { op: 'and', operands: UNDRIVEN, role: 'wire', name, declaredAt, drivenAt: undefined };
        this.wires.push(this.nodes.length);
        return this.nodes.push(wire) - 1;
    }

    wireAt(id: NodeId): Wire | undefined {
        return this.nodes[id].role === 'wire' ? (this.nodes[id] as Wire) : undefined;
    }

    dontCare(value: NodeId, free: NodeId): NodeId {
        if (free === FALSE) return value;
        const id = this.gate('or', [value, free]);
        this.nodes[id].role = 'dontcare';
        return id;
    }

    /** Copies a template, whose input i becomes `inputs[i]`, and returns its roots. */
    instantiate({ inputCount, nodes, roots }: Template, inputs: readonly NodeId[], instance: string): NodeId[] {
        checkLimit(
            LIMITS.elaboratedSize,
            this.nodes.length - this.inputCount + nodes.length - inputCount - 2 * FIRST_INPUT,
            'This design',
        );
        const copies = [0, 1].concat(inputs);
        const paths = new Map<string | undefined, string>([[undefined, instance]]);
        for (let id = FIRST_INPUT + inputCount; id < nodes.length; id++) {
            const { op, operands, span, name, role, instance: inner } = nodes[id];
            if (!paths.has(inner)) paths.set(inner, `${instance}/${inner}`);
            const origin: Origin = { span, instance: paths.get(inner) };
            if (name !== undefined) origin.name = name;
            copies.push(
                this.gate(
                    op as GateOp,
                    operands.map((operand) => copies[operand]),
                    origin,
                ),
            );
            if (role) this.nodes[copies[id]].role = role;
        }
        return roots.map((root) => copies[root]);
    }

    /** The nodes that `roots` read, operands first. The walk ends at the nodes that `isLeaf` names. */
    ordered(roots: readonly NodeId[], onLoop?: (loop: NodeId[]) => void, isLeaf?: (id: NodeId) => boolean): NodeId[] {
        const marks = this.freshMarks();
        const order: NodeId[] = [];
        const path: NodeId[] = [];
        const cursors: number[] = [];
        let loops = 0;
        const enter = (id: NodeId): void => {
            if (marks[id] === ON_PATH && loops++ < MOST_CYCLES) onLoop?.(path.slice(path.lastIndexOf(id)));
            if (marks[id] !== UNSEEN || id < FIRST_INPUT + this.inputCount || isLeaf?.(id)) return;
            marks[id] = ON_PATH;
            path.push(id);
            cursors.push(0);
        };
        for (const root of roots) {
            for (enter(root); path.length > 0;) {
                const top = path.length - 1;
                const { operands } = this.nodes[path[top]];
                if (cursors[top] < operands.length) enter(operands[cursors[top]++]);
                else {
                    marks[path[top]] = DONE;
                    order.push(path.pop() as NodeId);
                    cursors.pop();
                }
            }
        }
        for (const id of order) marks[id] = UNSEEN;
        return order;
    }

    /**
     * The cones of `roots`, with each wire dissolved into the name of the gate that drives it.
     * The template's inputs stand for `leaves`. `positions` gets the new id of every node that is kept.
     */
    extract(roots: readonly NodeId[], options: { leaves?: readonly NodeId[]; positions?: Int32Array } = {}): Template {
        const { leaves = range(this.inputCount).map(inputNode), positions } = options;
        const leafSet = options.leaves && new Set(leaves);
        const order = this.ordered(roots, undefined, leafSet && ((id) => leafSet.has(id)));
        spend((order.length + leaves.length) * COSTS.keptGate);
        const nodes: DraftNode[] = new NetworkBuilder(leaves.length).nodes;
        const copies = positions ?? this.freshMarks();
        const copyOf = (id: NodeId): NodeId => (id < FIRST_INPUT ? id : copies[id]);
        leaves.forEach((leaf, input) => (copies[leaf] = inputNode(input)));
        const named = new Set<NodeId>();
        for (const id of order) {
            const node = this.nodes[id];
            if (node.role !== 'wire') {
                copies[id] = nodes.push(withOperands(node, node.operands.map(copyOf))) - 1;
                continue;
            }
            let driver = (copies[id] = copyOf(node.operands[0]));
            while (nodes[driver].role === 'dontcare') driver = nodes[driver].operands[0];
            if (driver < FIRST_INPUT + leaves.length || named.has(driver)) continue;
            nodes[driver].name = node.name;
            named.add(driver);
        }
        const template = { inputCount: leaves.length, nodes, roots: roots.map(copyOf) };
        if (!positions) for (const ids of [order, leaves]) for (const id of ids) copies[id] = UNSEEN;
        return template;
    }

    private freshMarks(): Int32Array {
        if (this.marks.length < this.nodes.length) this.marks = new Int32Array(this.nodes.length);
        return this.marks;
    }
}

/** A spread would take several times as long, and make a larger object. */
export function withOperands(node: DraftNode, operands: readonly NodeId[], span = node.span): DraftNode {
    const { op, instance, name, role } = node;
    const copy: DraftNode = instance === undefined ? { op, operands, span } : { op, operands, span, instance };
    if (name !== undefined) copy.name = name;
    if (role) copy.role = role;
    return copy;
}
