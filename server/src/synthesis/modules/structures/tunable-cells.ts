import type { Design } from '../../../logic/design.js';
import type { ChainOp } from '../../../logic/formula.js';
import { NetlistBuilder } from '../../../logic/netlist-builder.js';
import type { Signal } from '../../../logic/netlist.js';
import { FIRST_INPUT } from '../../../logic/network.js';
import type { Ulm } from '../../../logic/ulm.js';
import type { Wire } from '../../../logic/xag.js';
import { draftModule, named, TUNING_RULES } from '../design/draft.js';
import { variableOf } from '../wiring.js';

interface TunableCell {
    ulm: Ulm;
    /** The program bits of each operator. */
    codes: Partial<Record<ChainOp, number[]>>;
}

const AND_OR_CELL: TunableCell = {
    ulm: named(
        'MukhopadhyayCell',
        draftModule(['x1', 'x2'], ['z'], TUNING_RULES, (builder, [a, b, z]) =>
            builder.or([builder.and([a, b]), builder.and([builder.or([a, b]), z])]),
        ),
    ),
    codes: { and: [0], or: [1] },
};

const XOR_CELL: TunableCell = {
    ulm: named(
        'MaitraCell',
        draftModule(['x1', 'x2'], ['z1', 'z2'], TUNING_RULES, (builder, [a, b, z1, z2]) =>
            builder.xor([builder.and([builder.or([a, b]), z2]), builder.and([a, b, z1])]),
        ),
    ),
    codes: { and: [1, 0], or: [0, 1], xor: [1, 1] },
};

/** Builds a netlist of identical two-input cells: Mukhopadhyay's, or Maitra's where an XOR is needed. */
export class CellBuilder extends NetlistBuilder {
    readonly cellNoun: string;
    readonly bitsPerCell: number;
    private readonly cell: TunableCell;

    constructor(design: Design, withXor: boolean) {
        const cell = withXor ? XOR_CELL : AND_OR_CELL;
        super(design, [cell.ulm]);
        this.cell = cell;
        this.cellNoun = withXor ? 'Maitra cell' : 'Mukhopadhyay cell';
        this.bitsPerCell = withXor ? 2 : 1;
    }

    /** Always a new cell, since the structure is fixed. */
    tuned(op: ChainOp, a: Signal, b: Signal): Signal {
        return this.add({ kind: 'module', module: 0 }, [a, b, ...(this.cell.codes[op] as number[])]);
    }

    letter(wire: Wire): Signal {
        if (wire <= 1) return wire;
        const input = FIRST_INPUT + variableOf(wire);
        return wire & 1 ? this.not(input) : input;
    }
}
