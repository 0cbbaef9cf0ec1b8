import { range } from '../../logic/bits.js';
import { outputNodes, type Design } from '../../logic/design.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { cone, FIRST_INPUT, type NetworkNode } from '../../logic/network.js';
import type { Subject, WriteResult } from '../format.js';
import { NameScope } from '../names.js';
import { namedBits } from '../port-names.js';
import { lostDontCares, subjectDesign } from '../subject.js';
import { joinLines } from '../text.js';

export function writeAiger(subject: Subject, encoding: 'aag' | 'aig'): WriteResult {
    const design = subjectDesign(subject);
    const inputCount = design.inputs.length;
    const graph = new AndGraph(inputCount);
    const outputs = graph.addDesign(design);
    const { gates } = graph;
    const header = `${encoding} ${inputCount + gates.length} ${inputCount} 0 ${outputs.length} ${gates.length}`;
    const scope = new NameScope((name) => name.replace(/\p{Cc}/gu, '_').trim() || '_');
    const names = namedBits(design, (output) => outputs[output] / 2 - 1, scope);
    const symbols = [
        ...names.inputs.map((name, index) => `i${index} ${name}`),
        ...names.outputs.map((name, index) => `o${index} ${name}`),
    ];
    const warnings = [...scope.warnings('AIGER'), ...lostDontCares(subject, 'AIGER')];
    if (encoding === 'aag') {
        const inputs = range(inputCount).map((input) => String(2 * (input + 1)));
        const lines = [header, ...inputs, ...outputs.map(String), ...gates.map((gate) => gate.join(' ')), ...symbols];
        return { content: joinLines(lines), warnings };
    }
    const differences = gates.flatMap(([literal, a, b]) => [...packed(literal - a), ...packed(a - b)]);
    const [before, after] = [[header, ...outputs.map(String)], symbols].map((lines) =>
        new TextEncoder().encode(joinLines(lines)),
    );
    const content = new Uint8Array(before.length + differences.length + after.length);
    content.set(before);
    content.set(differences, before.length);
    content.set(after, before.length + differences.length);
    return { content, warnings };
}

function packed(value: number): number[] {
    return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...packed(value >>> 7)];
}

/** Literals are AIGER's: twice the variable, plus 1 if negated, with variable 0 for false. */
class AndGraph {
    /** The gate's literal, then its larger and its smaller operand. */
    readonly gates: [number, number, number][] = [];
    private readonly known = new Map<number, number>();

    constructor(private readonly inputCount: number) {}

    addDesign(design: Design): number[] {
        const { nodes } = design.network;
        const literals = new Int32Array(nodes.length);
        for (const id of cone(design.network, outputNodes(design))) {
            const operands = nodes[id].operands.map((operand) => literals[operand]);
            literals[id] = this.literalOf(id, nodes[id], operands);
        }
        return outputNodes(design).map((id) => literals[id]);
    }

    private literalOf(id: number, { op }: NetworkNode, operands: number[]): number {
        switch (op) {
            case 'constant':
                return id;
            case 'input':
                return 2 * (id - FIRST_INPUT + 1);
            case 'not':
                return operands[0] ^ 1;
            case 'mux':
                return this.mux(operands[0], operands[1], operands[2]);
            case 'and':
                return balanced(operands, (a, b) => this.and(a, b));
            case 'or':
                return balanced(operands, (a, b) => this.and(a ^ 1, b ^ 1) ^ 1);
            case 'xor':
                return balanced(operands, (a, b) => this.mux(a, b, b ^ 1));
        }
    }

    private mux(select: number, whenFalse: number, whenTrue: number): number {
        return this.and(this.and(select ^ 1, whenFalse) ^ 1, this.and(select, whenTrue) ^ 1) ^ 1;
    }

    private and(a: number, b: number): number {
        if (a < b) return this.and(b, a);
        if (b === 0 || a === (b ^ 1)) return 0;
        if (b === 1 || a === b) return a;
        const key = (a * (a + 1)) / 2 + b;
        let literal = this.known.get(key);
        if (literal === undefined) {
            this.known.set(key, (literal = 2 * (this.inputCount + this.gates.length + 1)));
            checkLimit(LIMITS.elaboratedSize, this.gates.push([literal, a, b]), 'This and-inverter graph');
        }
        return literal;
    }
}

function balanced(operands: readonly number[], combine: (a: number, b: number) => number): number {
    if (operands.length === 1) return operands[0];
    const half = operands.length >> 1;
    return combine(balanced(operands.slice(0, half), combine), balanced(operands.slice(half), combine));
}
