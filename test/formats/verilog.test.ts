import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Random } from '../../server/src/logic/random.js';
import { hasTool, run, scratchFolder } from '../support/environment.js';
import { columnsOf } from '../support/functions.js';
import { columns, expectEqual, read, refusal, save, tangledDesign, write } from './support.js';

const module = (body) => `module m(input a, b, output y);\n${body}\nendmodule`;

test.each([
    ['assign y = a & ~b;', '0010'],
    ['(* keep = 1 *) wire t = a ~^ b; /* note */ assign #1 y = !t; // note', '0110'],
    ['nand g1(t, a, b), g2(y, t, t);', '0001'],
    ["not (t, u, a); xor #(1, 2) (y, t, u, b, 1'b1);", '1010'],
    ['wire [0:1] w; wire c; assign w = {a, b}, {c, y} = w[0] + w[1];', '0110'],
    ["localparam [3:0] T = 4'b0100; assign y = T[{a, b}];", '0010'],
    ['assign \\t+1 = a; assign y = \\t+1 ? b : \\a ;', '0001'],
    ["assign y = ~a == 1'b1 & ~b != 0;", '1100'],
])('%s', (body, column) => expect(columns('verilog', module(body))).toEqual([column]));

test('old-style ports, parameters and instances by name or position', () => {
    const { design, designs } = read(
        'verilog',
        `\`timescale 1ns / 1ps
        module top(y, a); input [0:1] a; output [2:1] y; wire [2:1] y;
            flip #(.N(2)) u(.o(y), .i({a[1], t})); flip v(a[0], t);
        endmodule
        module flip #(parameter N = 1) (input wire [N-1:0] i, output [N-1:0] o); assign o = ~i; endmodule`,
    );
    expect(designs.map(({ name }) => name)).toEqual(['top', 'flip']);
    expect([design.inputs, design.outputs.map(({ name }) => name)]).toEqual([
        ['a[0]', 'a[1]'],
        ['y[2]', 'y[1]'],
    ]);
    expect(columnsOf(design)).toEqual(['1010', '0011']);
});

test.each([
    ['  always @(*) y = a;', /^2:3: 'always' is outside/],
    ['always_comb y = a;', /^2:1: 'always_comb' is outside/],
    ['reg r;', /^2:1: 'reg' is outside/],
    ['bufif0 (y, a, b);', /^2:1: 'bufif0' is outside/],
    ['`define A 1', /^2:1: '`define' is outside/],
    ["assign y = 1'bz;", /^2:12: The x or z value/],
    ['assign y = $random;', /^2:12: '\$random' is outside/],
    ['assign y = a / b;', /^2:16: '\/' can be read only between constants/],
    ['assign y = a &;', /^2:15: Expected an expression/],
    ['assign y = c;', /^2:12: Nothing drives 'c'/],
    ['assign y = a;\nassign y = b;', /^3:8: 'y' is already driven, on line 2/],
    ['assign a = b;', /^2:8: 'a' is an input/],
    ['assign y = t, t = ~y;', /loop.*y → t → y/],
    ['wire [1:0] w; assign y = w[2];', /^2:26: The index 2 is outside 'w'/],
    ['DFF d(y, a);', /^2:1: There is no module 'DFF'/],
    ['m inner(a, b, y);', /^2:1: m contains itself/],
    ['wire [999999999:0] w;', /^2:20: .*word width limit/],
    ['assign y = {60000{{60000{a}}}};', /word width limit/],
    [`assign y = ${'('.repeat(5000)}a`, /nesting limit/],
])('refuses %s', (body, message) => expect(refusal('verilog', module(body))).toMatch(message));

function randomExpression(random, depth) {
    const pick = (list) => list[Math.floor(random.fraction() * list.length)];
    const inner = () => randomExpression(random, depth - 1);
    if (depth === 0)
        return pick(['a', 'b', 's', 'c', 'a[1:0]', 'b[0]', 'a[1 +: 2]', "2'd2", "3'sb101", "5'h13", 'a[c]']);
    const operator = () => pick('+ - * & | ^ ~^ && || == != < <= > >= << >> >>>'.split(' '));
    return pick([
        () => `(${inner()} ${operator()} ${inner()})`,
        () => `(${inner()} ${operator()} ${inner()} ${operator()} ${inner()})`,
        () => `(${pick('~ ! - & | ^ ~& ~| ~^ $signed $unsigned'.split(' '))}(${inner()}))`,
        () => `(${inner()} ? ${inner()} : ${inner()})`,
        () => pick([`{${inner()}, ${inner()}}`, `{2{${inner()}}}`]),
    ])();
}

test.skipIf(!hasTool('iverilog'))('widths, signs and precedence agree with Icarus Verilog', () => {
    const random = new Random(7);
    const count = 150;
    const assigns = Array.from(
        { length: count },
        (_, i) => `assign y[${6 * i} +: 6] = ${randomExpression(random, 1 + (i % 3))};`,
    );
    const text = `module m(input [2:0] a, input [0:1] b, input signed [1:0] s, input c, output [${6 * count - 1}:0] y);
        ${assigns.join('\n')}\nendmodule\n`;
    const bench = `module bench; reg [8:0] r; wire [${6 * count - 1}:0] y; m u(r[7:5], r[4:3], r[2:1], r[0], y);
        initial for (r = 0; r < 256; r = r + 1) #1 $display("%b", y); endmodule`;
    const folder = scratchFolder();
    expect(run('iverilog', ['-o', 'sim', save(folder, 'm.v', text + bench)], { cwd: folder }).stderr).toBe('');
    const rows = run('vvp', ['sim'], { cwd: folder }).stdout.trim().split('\n');
    columns('verilog', text).forEach((column, bit) => {
        expect(column, assigns[count - 1 - Math.floor(bit / 6)]).toBe(rows.map((row) => row[bit]).join(''));
    });
});

test.skipIf(!hasTool('yosys') || !hasTool('berkeley-abc'))('what Yosys and ABC write reads back', () => {
    const design = tangledDesign(3, 6, 4, 40);
    const folder = scratchFolder();
    save(folder, 'in.blif', write('blif', { design }).content);
    const script =
        'read_blif in.blif; write_verilog lut.v; techmap; opt; write_verilog y.v; write_blif y.blif; aigmap; write_aiger -ascii -symbols y.aag';
    run('yosys', ['-q', '-p', script], { cwd: folder });
    run('berkeley-abc', ['-c', 'read in.blif; strash; write a.v; write_aiger -s a.aig; collapse; write a.pla'], {
        cwd: folder,
    });
    for (const file of ['lut.v', 'y.v', 'y.blif', 'y.aag', 'a.v', 'a.aig', 'a.pla']) {
        const id = file.endsWith('.v') ? 'verilog' : file.split('.')[1];
        expectEqual(design, read(id, readFileSync(`${folder}/${file}`)).design);
    }
});
