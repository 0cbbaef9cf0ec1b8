// A fault simulator that shares no code with the product's: one gate, one test and one fault at a time.
import fc from 'fast-check';
import { faultsOf, linesOf } from '../../server/src/faults/fault.js';
import { range } from '../../server/src/logic/bits.js';
import { Random } from '../../server/src/logic/random.js';
import { getRow, tableFromRows } from '../../server/src/logic/truth-table.js';

const number = (bits) => bits.reduce((sum, bit) => 2 * sum + bit, 0);

function cellValue(cell, pins) {
    const ones = pins.filter(Boolean).length;
    const selects = Math.floor(Math.log2(pins.length - 1));
    if (cell.kind === 'lut') return Number(getRow(cell.table, number(pins)));
    if (cell.kind === 'mux') return pins[selects + number(pins.slice(0, selects))];
    const all = ones === pins.length;
    return Number(
        {
            not: !ones,
            and: all,
            nand: !all,
            or: ones > 0,
            nor: !ones,
            xor: ones % 2,
            xnor: 1 - (ones % 2),
            maj: ones > 1,
        }[cell.kind],
    );
}

export function simulator(netlist) {
    const lines = linesOf(netlist);
    const faults = faultsOf(lines);
    const placeOf = ({ signal, reader }) =>
        !reader ? `s${signal}` : 'cell' in reader ? `c${reader.cell}.${reader.pin}` : `o${reader.output}`;
    const byName = new Map(faults.map((fault) => [fault.name, [placeOf(lines[fault.line]), Number(fault.value)]]));
    const respond = (test, names = []) => {
        const stuck = new Map(names.map((name) => byName.get(name)));
        const values = [0, 1, ...[...test].map((digit, input) => stuck.get(`s${input + 2}`) ?? Number(digit))];
        netlist.cells.forEach((cell, index) => {
            const pins = cell.inputs.map((signal, pin) => stuck.get(`c${index}.${pin}`) ?? values[signal]);
            values.push(stuck.get(`s${values.length}`) ?? cellValue(cell, pins));
        });
        return netlist.outputs.map(({ signal }, output) => stuck.get(`o${output}`) ?? values[signal]).join('');
    };
    const detects = (test, ...names) => respond(test, names) !== respond(test);
    const names = faults.map((fault) => fault.name);
    return {
        names,
        respond,
        detects,
        escaping: (tests) => names.filter((name) => !tests.some((test) => detects(test, name))),
    };
}

export function rows(inputCount) {
    return range(2 ** inputCount).map((row) =>
        range(inputCount)
            .map((input) => (row >> (inputCount - 1 - input)) & 1)
            .join(''),
    );
}

export function randomNetlist(seed, inputCount, cellCount) {
    const random = new Random(seed);
    const kinds = ['not', 'and', 'or', 'xor', 'nand', 'nor', 'xnor', 'mux', 'maj', 'lut'];
    const cells = range(cellCount).map((index) => {
        const kind = kinds[random.below(kinds.length)];
        const arity = { not: 1, mux: random.below(3) ? 3 : 6, maj: 3 }[kind] ?? 2 + random.below(2);
        const inputs = range(arity).map(() => random.below(2 + inputCount + index));
        return kind === 'lut'
            ? { kind, inputs, table: tableFromRows(arity, () => random.fraction() < 0.5) }
            : { kind, inputs };
    });
    const signalCount = 2 + inputCount + cellCount;
    const outputs = [signalCount - 1, signalCount - 2, random.below(signalCount), random.below(signalCount)];
    return {
        name: 'random',
        inputs: range(inputCount).map((input) => `x${input}`),
        outputs: outputs.map((signal, output) => ({ name: `y${output}`, signal })),
        cells,
        modules: [],
    };
}

export function anyNetlist(mostInputs, mostCells) {
    return fc.tuple(fc.nat(), fc.nat(mostInputs), fc.nat(mostCells)).map((settings) => randomNetlist(...settings));
}
