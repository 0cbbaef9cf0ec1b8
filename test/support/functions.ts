import fc from 'fast-check';
import { range } from '../../server/src/logic/bits.js';
import { designFromTables } from '../../server/src/logic/design.js';
import { inputNode, NetworkBuilder } from '../../server/src/logic/network.js';
import { Random } from '../../server/src/logic/random.js';
import { tableFromRows, tableFromString } from '../../server/src/logic/truth-table.js';

/** One truth string per output, row 0 first, with `-` for a don't-care. */
export function designOf(...columns) {
    return designFromTables(
        columns.map((column) => tableFromString(column.replaceAll('-', '0'))),
        columns.map((column) => tableFromString(column.replaceAll('1', '0').replaceAll('-', '1'))),
    );
}

/** The design of an arithmetic function of the row number. Output 0 is the highest bit of its value. */
export function designOfFunction(inputCount, outputCount, valueAt) {
    const bit = (output) => (row) => ((Number(valueAt(row)) >>> (outputCount - 1 - output)) & 1) === 1;
    return designFromTables(Array.from({ length: outputCount }, (_, output) => tableFromRows(inputCount, bit(output))));
}

export function randomDesign(seed, inputCount, outputCount = 1, dontCareShare = 0, density = 0.5) {
    const random = new Random(seed);
    const tables = (share) =>
        Array.from({ length: outputCount }, () => tableFromRows(inputCount, () => random.fraction() < share));
    return designFromTables(tables(density), tables(dontCareShare));
}

export function anyDesign(mostInputs, mostOutputs = 3) {
    return fc
        .tuple(
            fc.nat(),
            fc.integer({ min: 0, max: mostInputs }),
            fc.integer({ min: 1, max: mostOutputs }),
            fc.constantFrom(0, 0, 0.3),
            fc.constantFrom(0.5, 0.5, 0.15, 0.85),
        )
        .map((settings) => randomDesign(...settings));
}

/** Truth strings of a design, row by row and with none of the product's simulation code. */
export function columnsOf(design) {
    const { nodes, inputCount } = design.network;
    const columns = design.outputs.map(() => '');
    const values = new Uint8Array(nodes.length);
    for (let row = 0; row < 2 ** inputCount; row++) {
        nodes.forEach(({ op, operands }, id) => {
            let ones = 0;
            for (const operand of operands) ones += values[operand];
            if (op === 'constant') values[id] = id;
            else if (op === 'input') values[id] = (row >>> (inputCount + 1 - id)) & 1;
            else if (op === 'mux') values[id] = values[operands[1 + values[operands[0]]]];
            else
                values[id] = Number(
                    op === 'not' ? !ones : op === 'and' ? ones === operands.length : op === 'or' ? ones > 0 : ones % 2,
                );
        });
        design.outputs.forEach(
            ({ node, dontCare = 0 }, index) => (columns[index] += values[dontCare] ? '-' : values[node]),
        );
    }
    return columns;
}

/** Whether `candidate` has the specified value on every row that has one, by brute force. */
export function implementsByBruteForce(specification, candidate) {
    const got = columnsOf(candidate);
    return columnsOf(specification).every((column, output) =>
        [...column].every((wanted, row) => wanted === '-' || wanted === got[output][row]),
    );
}

/** One output, which `build` makes from the nodes of the inputs. */
export function designBy(inputCount, build) {
    const builder = new NetworkBuilder(inputCount);
    const node = build(builder, range(inputCount).map(inputNode));
    return {
        name: 'f',
        inputs: range(inputCount).map((input) => `x${input}`),
        outputs: [{ name: 'f', node }],
        network: builder.build(),
    };
}
