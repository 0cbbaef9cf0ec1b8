import { expect, test } from 'vitest';
import { FORMATS } from '../../server/src/formats/table.js';
import { range } from '../../server/src/logic/bits.js';
import { LIMITS } from '../../server/src/logic/limits.js';
import { evaluate } from '../../server/src/logic/simulate.js';
import { read, refusal, write } from './support.js';

const GATES = 50_000;
/** Last gate first, so that every gate is read before it is defined. */
const backwards = (line) =>
    range(GATES)
        .map((index) => line(GATES - index))
        .join('\n');

/** Each gate is `previous nand b`, so an even number of them gives `a & b` or, for b = 0, 1. */
const CHAINS = {
    blif: () => `.inputs n0 b\n.outputs n${GATES}\n${backwards((i) => `.names n${i - 1} b n${i}\n11 0`)}`,
    verilog: () =>
        `module m(input n0, b, output n${GATES});\n${backwards((i) => `nand (n${i}, n${i - 1}, b);`)}\nendmodule`,
    aag: () =>
        `aag ${GATES + 2} 2 0 1 ${GATES}\n2\n4\n${2 * GATES + 5}\n${backwards((i) => `${2 * i + 4} ${i === 1 ? 2 : 2 * i + 3} 4`)}`,
};

function truthOf({ network, outputs }) {
    return range(4)
        .map((row) => Number(evaluate(network, [outputs[0].node], [row > 1, row % 2 === 1])[0]))
        .join('');
}

test.each(Object.keys(CHAINS))(
    'a chain of 50,000 gates in reverse order is read and written as %s',
    (id) => {
        const { design } = read(id, CHAINS[id]());
        expect(truthOf(design)).toBe('1011');
        expect(truthOf(read(id, write(id, { design }).content).design)).toBe('1011');
    },
    60_000,
);

test('a Verilog formula of 100,000 terms is one gate', () => {
    const { design } = read(
        'verilog',
        `module m(input a, b, output y); assign y = a${' ^ b'.repeat(99_999)}; endmodule`,
    );
    expect([truthOf(design), design.network.nodes.length]).toEqual(['0110', 5]);
});

test('a hierarchy that doubles at each level is refused', () => {
    const level = (i) =>
        `.model m${i}\n.inputs a\n.outputs y\n.subckt m${i + 1} a=a y=t\n.subckt m${i + 1} a=t y=y\n.end\n`;
    const text = `${range(60).map(level).join('')}.model m60\n.inputs a\n.outputs y\n.names a y\n0 1\n`;
    expect(refusal('blif', text)).toMatch(/^1: .*past the flattened size limit/);
}, 60_000);

test.each(FORMATS.filter((format) => format.read).map(({ id }) => id))(
    '%s refuses a file past the size limit',
    (id) => {
        expect(refusal(id, new Uint8Array(LIMITS.fileSize.maximum + 1))).toMatch(/file size limit/);
    },
);
