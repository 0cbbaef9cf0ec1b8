// Five jobs that a new user comes for, each from the first line of text to its result.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { boolsmith } from '../support/environment.js';
import { openFiles } from './workbench.js';

/** Runs "Export…" at the cursor, accepts the file name, and gives the file's path. */
async function exportAs(editor, format, shape, fileName) {
    const { page } = editor;
    await editor.command('Boolsmith: Export…');
    await page.locator('.quick-input-title', { hasText: /^Write / }).waitFor();
    await editor.quickOpen(format, format);
    await page.locator('.quick-input-title', { hasText: 'holds' }).waitFor();
    await editor.quickOpen(shape, shape);
    const input = page.locator('.quick-input-box input');
    await expect.poll(() => input.inputValue()).toContain(fileName);
    const path = await input.inputValue();
    await page.getByRole('button', { name: 'OK', exact: true }).click();
    await page.locator('.notification-toast', { hasText: `Exported ${fileName}` }).waitFor();
    await editor.command('Notifications: Clear All Notifications');
    return path;
}

test("a homework function with don't-cares is read on its Karnaugh map and minimized", async () => {
    const editor = await openFiles({
        'homework.bool': 'f(A, B, C, D) = minterms(1, 3, 7, 11, 15) dontcare minterms(0, 2, 5)\n',
    });
    await editor.openView('Map');
    await expect.poll(() => editor.view.locator('.term').count()).toBe(2);
    await editor.screenshot('job 1 map');
    await editor.moveTo('f(');
    await editor.applyFix('Rewrite as SOP');
    await expect.poll(() => editor.text()).toMatch(/^f\(A, B, C, D\) = (!A & (!B|D) \| C & D|C & D \| !A & (!B|D))\n$/);
});

test('a seven-segment CSV becomes NAND gates and Verilog', async () => {
    const digits = '1111110 0110000 1101101 1111001 0110011 1011011 1011111 1110000 1111111 1111011'.split(' ');
    const rows = digits.map((segments, digit) => `${[...digit.toString(2).padStart(4, '0')]},,${[...segments]}\n`);
    const editor = await openFiles({ 'segments.csv': `w,x,y,z,,a,b,c,d,e,f,g\n${rows.join('')}` });
    const { page, view } = editor;
    await editor.command('Boolsmith: Import as .bool');
    await page.locator('.quick-input-title', { hasText: '6 rows left out' }).waitFor();
    await editor.screenshot('job 2 import');
    await editor.pick(page.locator('.quick-input-list .monaco-list-row', { hasText: /don.?t.?care/ }).first());
    await page.locator('.view-line', { hasText: /module\ssegments/ }).waitFor();
    await editor.openView();
    await view.getByLabel('Target').selectOption('nand');
    await view.locator('.part.nand').first().waitFor();
    await editor.screenshot('job 2 gates');

    await page.locator('.view-line', { hasText: /module\ssegments/ }).click();
    const verilog = await exportAs(editor, 'Verilog', 'NAND gates', 'segments.v');
    expect(boolsmith(['equiv', join(editor.folder, 'segments.csv'), verilog, '--missing', 'dontcare']).status).toBe(0);
});

test('an S-box gives its ESOP and its Toffoli cascade', async () => {
    const source =
        'module Sbox(x[4]) -> (y[4]) {\n    y = lookup(x, [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2])\n}\n';
    const editor = await openFiles({ 'sbox.bool': source });
    await editor.moveTo('Sbox', 1);
    await editor.hover(/ESOP\s*\d/);
    await editor.screenshot('job 3 hover');
    await editor.page.keyboard.press('Escape');
    await editor.applyFix('as ESOP');
    await expect.poll(() => editor.text()).toContain('^');
    const cascade = readFileSync(await exportAs(editor, 'OpenQASM', 'As written', 'Sbox.qasm'), 'utf8');
    expect(cascade).toMatch(/^OPENQASM 3/m);
    await editor.screenshot('job 3 esop');
    writeFileSync(join(editor.folder, 'before.bool'), source);
    expect(boolsmith(['equiv', join(editor.folder, 'before.bool'), editor.file]).status).toBe(0);
});

const ADDER =
    'module Adder(a, b, c) -> (sum, carry) {\n    let p = a ^ b\n    sum = p ^ c\n    carry = a & b | p & c\n}\n';

test('a declared cell says what it misses, and an adder maps onto it', async () => {
    const cell =
        'ulm Cell(p, q, r) allow(constants, bridging, not_in) = p ^ q & r\n\nassert Cell realizes functions(3)\n';
    const editor = await openFiles({ 'cell.bool': `${cell}\n${ADDER}\nmap Adder onto Cell\n` });
    await editor.page.locator('.squiggly-error').waitFor();
    await editor.moveTo('realizes', 1);
    expect(await editor.hover(/does not realize/)).toMatch(/classes/);
    await editor.screenshot('job 4 misses');
    await editor.page.keyboard.press('Escape');
    await editor.page.locator('.codelens-decoration a', { hasText: /\d Cell modules/ }).click();
    await editor.view.locator('.part.block').first().waitFor();
    await editor.screenshot('job 4 mapping');
});

test('an adder gets a minimum test set', async () => {
    const editor = await openFiles({ 'tested.bool': ADDER });
    await editor.moveTo('Adder', 1);
    await editor.page.keyboard.press('Control+.');
    await editor.page.locator('.action-widget', { hasText: 'as ESOP' }).waitFor();
    await editor.screenshot('job 5 menu');
    await editor.applyFix('Write the fewest tests');
    await expect.poll(() => editor.text().match(/^ +[01]{3} -> [01]{2}$/gm)?.length).toBe(5);
    await editor.page.locator('.codelens-decoration a', { hasText: '(100%)' }).waitFor();
    await editor.screenshot('job 5 tests');
    await editor.command('Notifications: Clear All Notifications');
});
