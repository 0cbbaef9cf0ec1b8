import { range } from '../../logic/bits.js';
import { isNegated, literalInput, type Literal } from '../../logic/cover.js';
import { constant, variable, type ChainOp } from '../../logic/formula.js';
import { tableIsop } from '../../logic/isop.js';
import { cellSignal, selectCount, type Cell, type Netlist } from '../../logic/netlist.js';
import { negateTerm, type Equation, type Equations, type Term } from './term.js';

const INVERTED = { nand: 'and', nor: 'or', xnor: 'xor' } as const;

/** One equation per cell. Inverters are written where they are read. */
export function netlistEquations(netlist: Netlist): Equations {
    const firstOutput = netlist.inputs.length;
    const firstInner = firstOutput + netlist.outputs.length;
    const outputOn = new Map(
        netlist.outputs.map(({ signal }, index) => [signal, firstOutput + index] as const).reverse(),
    );
    const terms: Term[] = [constant(false), constant(true), ...range(firstOutput).map(variable)];
    const result: Equations = { equations: [], innerNames: [] };
    netlist.cells.forEach((cell, position) => {
        const operands = cell.inputs.map((signal) => terms[signal]);
        if (cell.kind === 'not') {
            terms.push(negateTerm(operands[0]));
            return;
        }
        const index = outputOn.get(cellSignal(netlist, position)) ?? firstInner + result.innerNames.push(cell.name) - 1;
        result.equations.push({ variable: index, value: cellValue(cell, operands) });
        terms.push(variable(index));
    });
    netlist.outputs.forEach(({ signal }, index) => {
        const value = terms[signal];
        const isDefined = value.op === 'variable' && value.index === firstOutput + index;
        if (!isDefined) result.equations.push({ variable: firstOutput + index, value });
    });
    return result;
}

function cellValue(cell: Cell, operands: Term[]): Equation['value'] {
    switch (cell.kind) {
        case 'module':
            return { op: 'instance', module: cell.module, operands };
        case 'not':
            return negateTerm(operands[0]);
        case 'nand':
        case 'nor':
        case 'xnor':
            return negateTerm(joined(INVERTED[cell.kind], operands));
        case 'maj': {
            const [a, b, c] = operands;
            return joined('or', [joined('and', [a, b]), joined('and', [a, c]), joined('and', [b, c])]);
        }
        case 'mux': {
            const selects = selectCount(operands.length);
            return choice(operands.slice(0, selects), operands.slice(selects));
        }
        case 'lut': {
            const letter = (value: Literal): Term =>
                isNegated(value) ? negateTerm(operands[literalInput(value)]) : operands[literalInput(value)];
            const products = tableIsop(cell.table).map((product) => joined('and', product.map(letter)));
            return joined('or', products);
        }
        default:
            return joined(cell.kind, operands);
    }
}

function joined(op: ChainOp, operands: Term[]): Term {
    return operands.length > 1 ? { op, operands } : (operands[0] ?? constant(op === 'and'));
}

function choice([select, ...rest]: Term[], data: Term[]): Term {
    if (!select) return data[0];
    const half = data.length / 2;
    return {
        op: 'mux',
        select,
        whenFalse: choice(rest, data.slice(0, half)),
        whenTrue: choice(rest, data.slice(half)),
    };
}
