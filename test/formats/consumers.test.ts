import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cInterface } from '../../server/src/formats/c/names.js';
import { verilogInterface, verilogRange } from '../../server/src/formats/verilog/names.js';
import { netlistLogic } from '../../server/src/logic/netlist.js';
import { evaluate } from '../../server/src/logic/simulate.js';
import { hasTool, run, scratchFolder } from '../support/environment.js';
import { columnsOf, designOf, randomDesign } from '../support/functions.js';
import { HOSTILE_NAMES, lines, mixedNetlist, read, save, tangledDesign, withNames, write } from './support.js';

const netlist = mixedNetlist(5);
const hostile = withNames(tangledDesign(2, 24, HOSTILE_NAMES.length - 23, 150), HOSTILE_NAMES.slice(0, 24), [
    ...HOSTILE_NAMES.slice(24),
    'wire',
]);
const SUBJECTS = {
    'a netlist of every kind of cell': { design: netlistLogic(netlist).design, netlist },
    'words on both sides': {
        design: withNames(tangledDesign(8), ['a[2]', 'a[1]', 'a[0]', 'b[0]', 'b[1]'], ['y[1]', 'y[0]', 'z', 'c[1]']),
    },
    'hostile names': { design: { ...hostile, name: 'main' } },
    'a constant without inputs': { design: designOf('1') },
};

/** Up to 64 rows of inputs, spread over the table, with the outputs that they must give. */
function vectorsOf({ inputs, outputs, network }) {
    const nodes = outputs.map(({ node }) => node);
    return Array.from({ length: Math.min(64, 2 ** inputs.length) }, (_, index) => {
        const given = inputs.map((_, input) => ((Math.imul(index, 0x9e3779b1) >>> input) & 1) === 1);
        return { given: given.map(Number), wanted: evaluate(network, nodes, given).map(Number).join('') };
    });
}

function succeed(folder, command, ...args) {
    const { status, stdout, stderr } = run(command, args, { cwd: folder });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    return stdout;
}

describe.each(Object.entries(SUBJECTS))('%s', (_, subject) => {
    const { design } = subject;
    const vectors = vectorsOf(design);
    const wanted = vectors.map((vector) => `${vector.wanted}\n`).join('');

    test.skipIf(!hasTool('iverilog'))('runs in Icarus Verilog', () => {
        const { moduleName, inputs, outputs, inputBits, outputBits } = verilogInterface(design);
        const steps = vectors.map(({ given }) => given.map((bit, input) => `${inputBits[input]} = ${bit};`).join(''));
        const bench = `module bench;
            ${inputs.map((port) => `reg ${verilogRange(port)}${port.text};`).join('')}
            ${outputs.map((port) => `wire ${verilogRange(port)}${port.text};`).join('')}
            ${moduleName} dut(${[...inputs, ...outputs].map(({ text }) => text)});
            initial begin ${steps.map((step) => `${step} #1 $display("%b", {${outputBits}});`).join('\n')} end endmodule`;
        const folder = scratchFolder();
        save(folder, 'a.v', write('verilog', subject).content + bench);
        for (const standard of ['-g2001', '-g2012']) succeed(folder, 'iverilog', standard, '-o', 'sim', 'a.v');
        expect(succeed(folder, 'vvp', 'sim')).toBe(wanted);
    });

    test.skipIf(!hasTool('gcc'))('compiles and runs as C', () => {
        const { functionName, inputs, outputs, inputBits, outputBits, returnsValue } = cInterface(design);
        const results = outputBits.map((bit) => bit.replace('*', ''));
        const pointers = returnsValue ? [] : outputs.map(({ name, width }) => (width ? name : `&${name}`));
        const call = `${returnsValue ? `${results[0]} = ` : ''}tested(${[...inputs.map(({ name }) => name), ...pointers]});`;
        const show = `${results.map((bit) => `putchar('0' + ${bit});`).join('')} putchar('\\n');`;
        const steps = vectors.map(({ given }) => given.map((bit, input) => `${inputBits[input]} = ${bit};`).join(''));
        const driver = `#include <stdio.h>\nstatic void drive(void) { __typeof__(${functionName}) *tested = ${functionName};
            ${[...inputs, ...outputs].map(({ name, width }) => `bool ${name}${width ? `[${width}]` : ''};`).join('')}
            ${steps.map((step) => step + call + show).join('\n')} }\nint main(void) { drive(); return 0; }\n`;
        const folder = scratchFolder();
        save(folder, 'a.c', write('c', subject).content + driver);
        succeed(folder, 'gcc', '-Wall', '-Wextra', '-Wno-misleading-indentation', '-o', 'a', 'a.c');
        expect(succeed(folder, './a')).toBe(wanted);
    });

    test.skipIf(!hasTool('dot'))('is drawn by Graphviz', () => {
        const folder = scratchFolder();
        const svg = succeed(folder, 'dot', '-Kosage', '-Tsvg', save(folder, 'a.dot', write('dot', subject).content));
        expect(svg).not.toContain('<script');
        for (const name of design.inputs.filter((each) => /^[\w<>/=+\\]+$/.test(each)))
            expect(svg).toContain(`>${name.replaceAll('<', '&lt;').replaceAll('>', '&gt;')}</text>`);
    });

    const canProve = hasTool('yosys') && hasTool('berkeley-abc');
    test.skipIf(!canProve || design.inputs.length === 0)('is one circuit to Yosys and ABC in every format', () => {
        const folder = scratchFolder();
        for (const id of ['verilog', 'json', 'blif', 'aig']) save(folder, `a.${id}`, write(id, subject).content);
        const flow = (id) =>
            `read_${id} a.${id}; hierarchy -auto-top; flatten; techmap; opt_clean; write_blif ${id}.blif`;
        succeed(folder, 'yosys', '-q', '-p', `${flow('verilog')}; design -reset; ${flow('json')}`);
        const isRenamed = design.inputs.includes('a b');
        const checks = `cec verilog.blif json.blif; cec ${isRenamed ? '-n' : ''} a.blif a.aig; ${isRenamed ? '' : 'cec a.blif verilog.blif'}`;
        expect(succeed(folder, 'berkeley-abc', '-c', checks).match(/Networks are equivalent/g)).toHaveLength(
            isRenamed ? 2 : 3,
        );
        // ABC's own reading of the BLIF, checked without our writers.
        succeed(folder, 'berkeley-abc', '-c', 'read a.blif; strash; write_aiger back.aig');
        expect(vectorsOf(read('aig', readFileSync(`${folder}/back.aig`)).design)).toEqual(vectors);
    });
});

test.skipIf(!hasTool('berkeley-abc')).each([10, 11])(
    'a PLA with %i unnamed ports gets the names that ABC gives it',
    (count) => {
        const folder = scratchFolder();
        const text = lines(`.i ${count} / .o ${count} / ${'1'.padEnd(count, '0')} ${'1'.padEnd(count, '0')} / .e / `);
        save(folder, 'a.pla', text);
        for (const id of ['blif', 'aig']) {
            save(folder, `a.${id}`, write(id, { design: read('pla', text).design }).content);
            expect(succeed(folder, 'berkeley-abc', '-c', `cec a.pla a.${id}`)).toContain('Networks are equivalent');
        }
    },
);

test.each([1, 2, 3])('the Toffoli cascade of random function %i computes it', (seed) => {
    const design = randomDesign(seed, 2 + seed, 3);
    const gates = write('qasm', { design }).content.match(/^(?!qubit|\/\/).*outputs\[\d+\];$/gm);
    const simulated = design.outputs.map(() => Array(2 ** design.inputs.length).fill(0));
    for (const gate of gates) {
        const [, negated] = /negctrl(?:\((\d+)\))?/.exec(gate) ?? [undefined, 0];
        const qubits = [...gate.matchAll(/\[(\d+)\]/g)].map((match) => Number(match[1]));
        const target = simulated[qubits.pop()];
        const positive = qubits.length - Number(negated ?? 1);
        const declared =
            /^c*x/.exec(gate)?.[0].slice(1).length ?? (/^ctrl\((\d+)/.exec(gate)?.[1] || gate.startsWith('ctrl'));
        expect(Number(declared)).toBe(positive);
        target.forEach((_, row) => {
            const bit = (input) => (row >> (design.inputs.length - 1 - input)) & 1;
            if (qubits.every((input, position) => bit(input) === Number(position < positive))) target[row] ^= 1;
        });
    }
    expect(simulated.map((column) => column.join(''))).toEqual(columnsOf(design));
});

test('LaTeX has bars, subscripts and escaped names', () => {
    const { design } = read('pla', lines('.i 4 / .o 2 / .ilb a x1 α <b_%\\> / .ob f g[0] / 100- 10 / --11 11'));
    expect(write('latex', { design }).content.split('\n')).toEqual([
        '\\begin{align*}',
        '  f &= a\\,\\overline{x_{1}}\\,\\overline{{\\alpha}} + {\\alpha} \\cdot \\textit{\\textless{}b\\_\\%\\textbackslash{}\\textgreater{}} \\\\',
        '  g_{0} &= {\\alpha} \\cdot \\textit{\\textless{}b\\_\\%\\textbackslash{}\\textgreater{}}',
        '\\end{align*}',
        '',
    ]);
});
