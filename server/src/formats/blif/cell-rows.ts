import { popcount, range } from '../../logic/bits.js';
import { tableIsop } from '../../logic/isop.js';
import { buildCell, selectCount, type Cell, type Signal } from '../../logic/netlist.js';
import { FALSE, FIRST_INPUT, inputNode, NetworkBuilder, TRUE } from '../../logic/network.js';
import { truthTables } from '../../logic/simulate.js';
import type { Ulm } from '../../logic/ulm.js';
import { patternOf } from '../rows.js';

/** A cell as `.names` needs it: each signal once, and no constants. The output is `value` on the rows. */
interface CellRows {
    signals: Signal[];
    rows: string[];
    value: boolean;
}

export function cellRows(cell: Cell, modules: readonly Ulm[]): CellRows {
    const signals = [...new Set(cell.inputs)].filter((signal) => signal >= FIRST_INPUT);
    const all = (mark: string): string[] => [mark.repeat(cell.inputs.length)];
    const merged = (rows: string[], value: boolean): CellRows => ({
        signals,
        rows: mergePins(rows, cell.inputs, signals),
        value,
    });
    switch (cell.kind) {
        case 'and':
        case 'nand':
            return merged(all('1'), cell.kind === 'and');
        case 'not':
        case 'nor':
        case 'or':
            return merged(all('0'), cell.kind !== 'or');
        case 'mux':
            return merged(multiplexerRows(cell.inputs.length), true);
        default: {
            const builder = new NetworkBuilder(signals.length);
            const operands = cell.inputs.map((pin) => (pin < FIRST_INPUT ? pin : inputNode(signals.indexOf(pin))));
            const root = buildCell(builder, cell, operands, modules);
            const [table] = truthTables(builder.build(), [root], range(signals.length));
            return {
                signals,
                rows: tableIsop(table).map((product) => patternOf(product, signals.length)),
                value: true,
            };
        }
    }
}

/** The signals that stand on an odd number of pins, and whether their XOR is to be inverted. */
export function parityTerms(cell: Cell): { signals: Signal[]; inverted: boolean } {
    const odd = new Set<Signal>();
    for (const signal of cell.inputs) if (!odd.delete(signal)) odd.add(signal);
    odd.delete(FALSE);
    const inverted = odd.delete(TRUE) !== (cell.kind === 'xnor');
    return { signals: [...odd], inverted };
}

export function parityRows(inputCount: number, inverted: boolean): string[] {
    return range(2 ** inputCount)
        .filter((row) => (popcount(row) % 2 === 1) !== inverted)
        .map((row) => binary(row, inputCount));
}

function binary(value: number, digits: number): string {
    return (2 ** digits + value).toString(2).slice(1);
}

function multiplexerRows(pinCount: number): string[] {
    const selects = selectCount(pinCount);
    return range(2 ** selects).map((data) => `${binary(data, selects)}${'-'.repeat(data)}1`.padEnd(pinCount, '-'));
}

/** Turns rows over pins into rows over distinct signals, without those that the wiring rules out. */
function mergePins(rows: readonly string[], pins: readonly Signal[], signals: readonly Signal[]): string[] {
    return rows.flatMap((row) => {
        const marks = new Map([
            [FALSE, '0'],
            [TRUE, '1'],
        ]);
        for (const [pin, signal] of pins.entries()) {
            if (row[pin] === '-') continue;
            if ((marks.get(signal) ?? row[pin]) !== row[pin]) return [];
            marks.set(signal, row[pin]);
        }
        return signals.map((signal) => marks.get(signal) ?? '-').join('');
    });
}
