import { expect, test } from 'vitest';
import { FORMATS } from '../../server/src/formats/table.js';
import { InputError, LimitError } from '../../server/src/logic/errors.js';
import { mutationsOf } from './mutations.js';
import { lines, read, tangledDesign, write } from './support.js';

const written = (id) => write(id, { design: tangledDesign(4, 3, 2, 12) }).content;
const SEEDS = {
    pla: lines(
        'title / .i 3 / .o 2 / .ilb a b c / .ob f g / .type fdr / .p 3 / 1-0 1- / 011 / 01 / 00- ~0 # note / .e',
    ),
    blif: lines(
        '.model top / .inputs a b / .outputs y z / .subckt s p=a q=b r=y / .names a y z / 1- 1 / -0 1 / .exdc / ' +
            '.names a z / 1 1 / .end / .model s / .inputs p \\ / q / .outputs r / .names p q r / 11 0 / .end',
    ),
    csv: lines('Title / a,"b",,y,z / 0,X,,T,1 / 1,0,,0,- / 1,1,,false,1'),
    verilog: `module s #(parameter N = 2) (input [N-1:0] i, output o); assign o = ^i >> N % 2; endmodule
        module m(a, b, y); input [3:0] a; input b; output [2:0] y; wire [1:0] w = b ? a[3:2] + 2'd1 : {2{a[b]}};
        s #(.N(3)) u(.i({w, b}), .o(y[0])); (* k *) nand g(y[1], a[0], \\t ); assign \\t = w < a[1 +: 2], y[2] = ~t; endmodule`,
    aag: written('aag'),
    aig: written('aig'),
};

test.each(FORMATS.filter((format) => format.read).map(({ id }) => id))(
    'mutated %s gives a result or a located error',
    (id) => {
        const outcomes = new Set();
        for (const bytes of mutationsOf(SEEDS[id], 1500)) {
            try {
                const { outputs, network } = read(id, bytes).design;
                expect(outputs.length > 0 && outputs.every(({ node }) => network.nodes[node])).toBe(true);
                expect(
                    network.nodes.every(({ operands }, node) => operands.every((each) => each >= 0 && each < node)),
                ).toBe(true);
                outcomes.add('result');
            } catch (error) {
                const isLocated =
                    (error instanceof InputError || error instanceof LimitError) && error.place?.line >= 1;
                outcomes.add(isLocated && error.place.file ? 'error' : `${error.stack}\n${bytes}`);
            }
        }
        expect([...outcomes].sort()).toEqual(['error', 'result']);
    },
    60_000,
);
