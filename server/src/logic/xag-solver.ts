import { range } from './bits.js';
import { SatSolver, type SatAnswer, type SatLiteral } from './sat.js';
import type { Wire, Xag } from './xag.js';

/** Answers questions about a graph that may still grow. Only the cones asked about become clauses. */
export class XagSolver {
    readonly solver = new SatSolver();
    private readonly literals = new Map<number, SatLiteral>();

    constructor(private readonly xag: Xag) {
        const falsehood = this.solver.newLiteral();
        this.solver.addClause([falsehood ^ 1]);
        this.literals.set(0, falsehood);
    }

    /** Can all these wires be true together? */
    solve(wires: readonly Wire[], mostConflicts: number, shouldStop?: () => boolean): SatAnswer {
        return this.solver.solve(
            wires.map((wire) => this.literalOf(wire)),
            mostConflicts,
            shouldStop,
        );
    }

    /** An input's value in the last yes; `undefined` where no question has involved it. */
    inputValue(input: number): boolean | undefined {
        const literal = this.literals.get(input + 1);
        return literal === undefined ? undefined : this.solver.valueOf(literal);
    }

    assignment(): boolean[] {
        return range(this.xag.inputCount).map((input) => this.inputValue(input) ?? false);
    }

    literalOf(wire: Wire): SatLiteral {
        const { xag, literals } = this;
        const missing = new Set(literals.has(wire >>> 1) ? [] : [wire >>> 1]);
        for (const node of missing) {
            if (!xag.isGate(node)) continue;
            for (const fanin of [xag.left(node), xag.right(node)])
                if (!literals.has(fanin >>> 1)) missing.add(fanin >>> 1);
        }
        for (const node of Int32Array.from(missing).sort()) this.encode(node);
        return this.encoded(wire);
    }

    private encoded(wire: Wire): SatLiteral {
        return (this.literals.get(wire >>> 1) as SatLiteral) ^ (wire & 1);
    }

    private encode(node: number): void {
        const { xag, solver } = this;
        const out = solver.newLiteral();
        this.literals.set(node, out);
        if (!xag.isGate(node)) return;
        const a = this.encoded(xag.left(node));
        const b = this.encoded(xag.right(node));
        if (xag.isXor(node)) {
            for (let signs = 0; signs < 4; signs++) {
                solver.addClause([a ^ (signs & 1), b ^ (signs >> 1), out ^ 1 ^ (signs & 1) ^ (signs >> 1)]);
            }
        } else {
            solver.addClause([out ^ 1, a]);
            solver.addClause([out ^ 1, b]);
            solver.addClause([out, a ^ 1, b ^ 1]);
        }
    }
}
