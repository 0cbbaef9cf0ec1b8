import { checkLimit, LIMITS } from './limits.js';
import { halves, isZero, notTable, tablesEqual, tableToHex, type TruthTable } from './truth-table.js';

/** A stretch of source text, in UTF-16 offsets. `source` is the document's URI. */
export interface Span {
    source: string;
    start: number;
    end: number;
}

/** Where a node or cell came from. */
export interface Origin {
    span?: Span;
    /** The user's name for this signal. */
    name?: string;
    /** The path of module instances around it, outermost first, joined by `/`. */
    instance?: string;
}

/** Nodes 0 and 1 are the constants, the inputs follow, and every other node comes after its operands. */
export type NodeId = number;
export const FALSE: NodeId = 0;
export const TRUE: NodeId = 1;
export const FIRST_INPUT: NodeId = 2;

/** `and`, `or` and `xor` take two or more operands. `mux` takes a select, the value for 0 and the value for 1. */
export type GateOp = 'not' | 'and' | 'or' | 'xor' | 'mux';

export interface NetworkNode extends Origin {
    op: 'constant' | 'input' | GateOp;
    operands: readonly NodeId[];
}

/** Plain data, so that it can cross to a worker. It may hold nodes that nothing reads. */
export interface Network {
    inputCount: number;
    nodes: readonly NetworkNode[];
}

export function inputNode(input: number): NodeId {
    return FIRST_INPUT + input;
}

/** The nodes that `roots` read, themselves included, in ascending order. */
export function cone(network: Network, roots: readonly NodeId[]): NodeId[] {
    const seen = new Set<NodeId>(roots);
    // A Set's iterator also visits what is added on the way.
    for (const id of seen) for (const operand of network.nodes[id].operands) seen.add(operand);
    return Array.from(Int32Array.from(seen).sort());
}

/** The inputs that `roots` read, whether or not their values matter. */
export function structuralSupport(network: Network, roots: readonly NodeId[]): number[] {
    return cone(network, roots)
        .filter((id) => network.nodes[id].op === 'input')
        .map((id) => id - FIRST_INPUT);
}

/** Builds a network as it is told, without simplifying, so that it mirrors what the user wrote. */
export class NetworkBuilder implements Network {
    readonly nodes: NetworkNode[];
    private readonly negations = new Map<NodeId, NodeId>();
    private connections = 0;

    /** `unlimited` is for networks made of designs that have each passed the size limits. */
    constructor(
        readonly inputCount: number,
        private readonly options: { unlimited?: boolean } = {},
    ) {
        checkLimit(LIMITS.ports, inputCount, 'This design');
        this.nodes = Array.from({ length: FIRST_INPUT + inputCount }, (_, id) => ({
            op: id < FIRST_INPUT ? 'constant' : 'input',
            operands: [],
        }));
    }

    /** Always a new node, except that an `and`, `or` or `xor` of fewer than two operands needs none. */
    gate(op: GateOp, operands: readonly NodeId[], origin?: Origin): NodeId {
        if (op !== 'not' && operands.length < 2) return operands[0] ?? (op === 'and' ? TRUE : FALSE);
        this.connections += operands.length;
        if (!this.options.unlimited) {
            checkLimit(LIMITS.elaboratedSize, this.nodes.length - FIRST_INPUT - this.inputCount + 1, 'This design');
            checkLimit(LIMITS.connections, this.connections, 'This design');
        }
        return this.nodes.push(origin ? { op, operands, ...origin } : { op, operands }) - 1;
    }

    /** One shared inverter per node. */
    not(operand: NodeId): NodeId {
        if (operand < FIRST_INPUT) return operand ^ 1;
        let negation = this.negations.get(operand);
        if (negation === undefined) this.negations.set(operand, (negation = this.gate('not', [operand])));
        return negation;
    }

    and(operands: readonly NodeId[]): NodeId {
        return this.gate('and', operands);
    }

    or(operands: readonly NodeId[]): NodeId {
        return this.gate('or', operands);
    }

    xor(operands: readonly NodeId[]): NodeId {
        return this.gate('xor', operands);
    }

    mux(select: NodeId, whenFalse: NodeId, whenTrue: NodeId): NodeId {
        return this.gate('mux', [select, whenFalse, whenTrue]);
    }

    /** Copies the cones of `roots` from another network, whose input i becomes `inputs[i]`. */
    copy(source: Network, roots: readonly NodeId[], inputs: ArrayLike<NodeId>): NodeId[] {
        const copies = new Map<NodeId, NodeId>();
        const copyOf = (id: NodeId): NodeId => copies.get(id) ?? id;
        for (const id of cone(source, roots)) {
            const { op, operands, ...origin } = source.nodes[id];
            if (op === 'input') copies.set(id, inputs[id - FIRST_INPUT]);
            else if (op !== 'constant') copies.set(id, this.gate(op, operands.map(copyOf), origin));
        }
        return roots.map(copyOf);
    }

    /** A truth table of `operands`, as a tree of multiplexers with equal subtrees shared. */
    table(table: TruthTable, operands: readonly NodeId[]): NodeId {
        const built = new Map<string, NodeId>();
        const expand = (part: TruthTable, input: number): NodeId => {
            if (isZero(part)) return FALSE;
            if (isZero(notTable(part))) return TRUE;
            const key = `${input}:${tableToHex(part)}`;
            let node = built.get(key);
            if (node === undefined) {
                const [low, high] = halves(part);
                node = tablesEqual(low, high)
                    ? expand(low, input + 1)
                    : this.select(operands[input], expand(low, input + 1), expand(high, input + 1));
                built.set(key, node);
            }
            return node;
        };
        return expand(table, 0);
    }

    /** A multiplexer, or the simpler gate that it becomes when a branch is constant. */
    select(select: NodeId, whenFalse: NodeId, whenTrue: NodeId): NodeId {
        if (whenFalse === whenTrue) return whenTrue;
        if (whenFalse === FALSE) return whenTrue === TRUE ? select : this.and([select, whenTrue]);
        if (whenFalse === TRUE) return whenTrue === FALSE ? this.not(select) : this.or([this.not(select), whenTrue]);
        if (whenTrue === FALSE) return this.and([this.not(select), whenFalse]);
        return whenTrue === TRUE ? this.or([select, whenFalse]) : this.mux(select, whenFalse, whenTrue);
    }

    build(): Network {
        return { inputCount: this.inputCount, nodes: this.nodes };
    }
}
