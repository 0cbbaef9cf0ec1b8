import { range } from '../../logic/bits.js';
import { tableFromString, type TruthTable } from '../../logic/truth-table.js';
import type { Wire } from '../../logic/xag.js';
import { BlockBuilder, copyCircuit, reduce, type BlockCircuit } from './blocks.js';
import type { Matcher } from './matcher.js';
import { literal } from './wiring.js';

export const AND_TABLE = tableFromString('0001');
export const XOR_TABLE = tableFromString('0110');
/** Of a select, the value for 0 and the value for 1. */
export const MUX_TABLE = tableFromString('00110101');

/** A module, and the way to build from several instances what one cannot give. */
export interface Fitter {
    matcher: Matcher;
    /** A one-output circuit for a table that does not fit. */
    decompose(table: TruthTable): BlockCircuit;
}

/** Builds a circuit whose blocks all fit a module. */
export class FittingBuilder extends BlockBuilder {
    constructor(
        inputCount: number,
        private readonly fitter: Fitter,
    ) {
        super(inputCount);
    }

    get inputs(): Wire[] {
        return range(this.inputCount).map((input) => literal(input));
    }

    place(table: TruthTable, wires: readonly Wire[]): Wire {
        const block = reduce(table, wires);
        if (block.fanins.length < 2 || this.fitter.matcher.fits(block.table)) return this.add(block);
        const fanins = block.fanins.map((fanin) => 2 * fanin);
        return this.insert(this.fitter.decompose(block.table), fanins)[0] ^ block.negation;
    }

    /** `undefined` where that would take more than one block. */
    placeWhole(table: TruthTable, wires: readonly Wire[]): Wire | undefined {
        const block = reduce(table, wires);
        return block.fanins.length < 2 || this.fitter.matcher.fits(block.table) ? this.add(block) : undefined;
    }

    insert(circuit: BlockCircuit, inputs: readonly Wire[]): Wire[] {
        return copyCircuit(circuit, inputs, (table, wires) => this.place(table, wires));
    }

    and(a: Wire, b: Wire): Wire {
        return this.place(AND_TABLE, [a, b]);
    }

    or(a: Wire, b: Wire): Wire {
        return this.and(a ^ 1, b ^ 1) ^ 1;
    }
}
