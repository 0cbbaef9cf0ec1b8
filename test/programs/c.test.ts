import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cInterface } from '../../server/src/formats/c/names.js';
import { writeSubject } from '../../server/src/formats/table.js';
import { createContext } from '../../server/src/logic/context.js';
import { designOfFormulas, lastDesign } from '../facts/support.js';
import { hasTool, run, scratchFolder } from '../support/environment.js';
import { columnsOf, designOf, randomDesign } from '../support/functions.js';

const write = (design, format, parameters = {}) =>
    writeSubject({ design }, format, createContext({ effort: 'quick', parameters }));

function compileAndRun(source, ...flags) {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'main.c'), source);
    const compiled = run('gcc', ['-std=c99', '-pedantic', '-Wall', '-Wextra', '-Werror', ...flags, 'main.c'], { cwd });
    expect(compiled.stderr).toBe('');
    return run(join(cwd, 'a.out'), []);
}

/** A block of C that prints each output of a design on every row. */
function driverOf(design) {
    const { functionName, inputs, outputs, inputBits, outputBits, returnsValue } = cInterface(design);
    const declared = [...inputs, ...outputs].map(({ name, width }) => `bool ${name}${width ? `[${width}]` : ''};`);
    const set = inputBits.map((bit, input) => `${bit} = (row >> ${inputBits.length - 1 - input}) & 1;`);
    const passed = [
        ...inputs.map(({ name }) => name),
        ...(returnsValue ? [] : outputs.map(({ name, width }) => (width ? name : `&${name}`))),
    ];
    const call = `${returnsValue ? `${outputs[0].name} = ` : ''}${functionName}(${passed});`;
    const shown = outputBits.map((bit) => `putchar('0' + ${bit.replace('*', '')});`);
    return `for (int row = 0; row < ${2 ** inputBits.length}; row++) { ${[...declared, ...set, call, ...shown].join(' ')} } puts("");`;
}

async function samples() {
    const designs = [
        await designOfFormulas('(x1 & x2 & x3 | (x4 | x5) & x6) & (x7 & x8 | x9 & x10)'),
        await designOfFormulas('x1 & x2', 'x1 | x2', 'x1 ^ x2', 'x2', '0', '!x4 ? x1 : !x2'),
        await designOfFormulas('!(x1 ^ x2 ^ x3)', 'x1 | x2 | x3'),
        await lastDesign('module M(a[3], sum, b[3]) -> (s[3], paths) { (s, paths) = RippleAdder(a, b, sum) }'),
        await lastDesign('module M(a[2]) -> (y[40]) { y = repeat(a ^ reverse(a) & 1, 20) }'),
        designOf('1'),
        designOf('0', '1'),
        randomDesign(1, 5, 3, 0.3),
        randomDesign(2, 9, 2),
    ];
    return designs.map((design, index) => ({ ...design, name: `design${index}` }));
}

describe.skipIf(!hasTool('gcc'))('exported C', () => {
    test.each([
        ['c-branches', {}],
        ['c-polynomial', {}],
        ['c-polynomial', { packing: 'reordered' }],
        ['c-polynomial', { packing: 'declared' }],
    ])('%s %j meets the specification on every row', async (format, parameters) => {
        const designs = await samples();
        let source = '';
        for (const design of designs) source += (await write(design, format, parameters)).content;
        if (format === 'c-polynomial') expect(source).not.toMatch(/\bif\b|goto|\?|&&|\|\|/);
        source += `#include <stdio.h>\nint main(void) {\n${designs.map(driverOf).join('\n')}\n}\n`;
        const lines = compileAndRun(source).stdout.split('\n');
        designs.forEach((design, index) => {
            const columns = columnsOf(design);
            const wanted = [...columns[0]].flatMap((_, row) => columns.map((column) => column[row]));
            expect(wanted.map((digit, place) => (digit === '-' ? digit : lines[index][place])).join('')).toBe(
                wanted.join(''),
            );
        });
    });

    test('the tests take each path once, and catch a wrong branch', async () => {
        const { content } = await write(await designOfFormulas('(x1 & x2 | x3) & x4 | x5'), 'c-branches');
        expect(compileAndRun(content, '-DBOOLSMITH_TEST')).toMatchObject({
            status: 0,
            stdout: 'paths: 13, failed: 0\n',
        });
        expect(compileAndRun(content.replace('if (x2)', 'if (!x2)'), '-DBOOLSMITH_TEST').status).toBe(1);
        for (const design of (await samples()).slice(3, 7))
            expect(compileAndRun((await write(design, 'c-branches')).content, '-DBOOLSMITH_TEST').status).toBe(0);
    });
});

test('too many paths cost the tests, and too many outputs are refused', async () => {
    const { content, warnings } = await write(await lastDesign('f(a[20], b[20]) = any(a & b)'), 'c-branches');
    expect([content.includes('main'), warnings[0].message]).toEqual([false, expect.stringMatching(/too many paths/)]);
    await expect(
        write(await lastDesign('module M(a) -> (y[65]) { y = repeat(a, 65) }'), 'c-polynomial'),
    ).rejects.toThrow(/65 bits/);
});
