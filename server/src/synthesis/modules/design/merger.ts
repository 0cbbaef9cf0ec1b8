import { codeWidth, range } from '../../../logic/bits.js';
import { chain, constant, negate, substitute, variable, type Formula } from '../../../logic/formula.js';
import { fragmentsOf } from '../../../logic/fragments.js';
import {
    distinctTables,
    getRow,
    halves,
    tableFromRows,
    tableSupport,
    tableToHex,
    type TruthTable,
} from '../../../logic/truth-table.js';
import type { Ulm } from '../../../logic/ulm.js';
import { goalOf, type Goal } from '../goal.js';
import { shortest, shortFormula } from '../short-formula.js';
import { coveringSlots } from './covering-relations.js';
import { moduleOfFormula, numberedNames } from './draft.js';

const MOST_REFACTORED_INPUTS = 11;

export function isPinValue(table: TruthTable): boolean {
    return tableSupport(table).length <= 1;
}

export function multiplexer(selects: readonly Formula[], data: readonly (Formula | undefined)[]): Formula {
    const pick = (level: number, address: number): Formula | undefined => {
        if (level === selects.length) return data[address];
        const [low, high] = [0, 1].map((bit) => pick(level + 1, 2 * address + bit));
        if (!low || !high) return low ?? high;
        return chain('or', [chain('and', [negate(selects[level]), low]), chain('and', [selects[level], high])]);
    };
    return pick(0, 0) as Formula;
}

/** Collects the pins of a module while functions are merged into one generating formula. */
export class Merger {
    /** The formulas of the data pins x1, x2, ... */
    readonly data: Formula[];
    private tuningPins = 0;

    constructor(width: number) {
        this.data = range(width).map(variable);
    }

    /** A new tuning pin. */
    pin(): Formula {
        return variable(this.data.length + this.tuningPins++);
    }

    module(formula: Formula): Ulm {
        return moduleOfFormula(
            [...numberedNames('x', this.data.length), ...numberedNames('z', this.tuningPins)],
            formula,
        );
    }

    /** A formula that gives each of the tables of `inputs`: fixed logic, a bare pin, or a choice among their halves. */
    merge(tables: readonly TruthTable[], inputs: readonly Formula[]): Formula {
        const whole = distinctTables(tables);
        if (whole.length === 1) return formulaOver(goalOf(whole[0]), inputs);
        if (whole.every(isPinValue)) return this.pin();
        return this.choice(distinctTables(whole.flatMap(halves)), inputs.slice(1));
    }

    /** Any of the fragments, by an address on new pins. Each pin may also take a variable, which joins two fragments. */
    choice(fragments: readonly TruthTable[], inputs: readonly Formula[]): Formula {
        const selects = range(codeWidth(fragments.length)).map(() => this.pin());
        return this.addressed(this.slotsFor(fragments), selects, inputs);
    }

    slotsFor(fragments: readonly TruthTable[]): Slots {
        const covering = coveringSlots(fragments, codeWidth(fragments.length));
        return { tables: covering ?? fragments, covers: covering !== undefined };
    }

    addressed({ tables, covers }: Slots, selects: readonly Formula[], inputs: readonly Formula[]): Formula {
        const formulas = Array.from(tables, (table) => table && formulaOver(goalOf(table), inputs));
        const raised = (address: number): Formula[] =>
            selects.filter((_, bit) => (address >>> (selects.length - 1 - bit)) & 1);
        const plain = covers
            ? chain(
                  'or',
                  formulas.map((formula, address) => chain('and', [formula ?? constant(false), ...raised(address)])),
              )
            : multiplexer(selects, formulas);
        const count = selects.length + inputs.length;
        if (count > MOST_REFACTORED_INPUTS) return plain;
        const [on, off] = [true, false].map((value) =>
            tableFromRows(count, (row) => {
                const table = tables[row >>> inputs.length];
                return table !== undefined && getRow(table, row % 2 ** inputs.length) === value;
            }),
        );
        return shortest([plain, formulaOver({ on, off }, [...selects, ...inputs])]);
    }
}

interface Slots {
    tables: readonly (TruthTable | undefined)[];
    /** Whether they meet the covering rule. */
    covers: boolean;
}

/** A table's own fragments in the order of their first appearance, and the number of each row's fragment. */
export function ownSlots(table: TruthTable, rightCount: number): { slots: TruthTable[]; picks: number[] } {
    const fragments = fragmentsOf(table, rightCount);
    const slots = distinctTables(fragments);
    const keys = slots.map(tableToHex);
    return { slots, picks: fragments.map((fragment) => keys.indexOf(tableToHex(fragment))) };
}

function formulaOver(goal: Goal, inputs: readonly Formula[]): Formula {
    return substitute(shortFormula(goal), (index) => inputs[index]);
}
