import { expect, test } from 'vitest';
import { openFiles } from './workbench.js';

const LONG =
    '!x1 & x2 & x4 | x2 & !x3 & x4 | !x1 & !x2 & !x4 | !x2 & !x3 & !x4 | x1 & x2 & x3 & !x4 | x1 & !x2 & x3 & x4';

/** The truth table of a formula of `!`, `&`, `^` and `|` over x1 to x4, as JavaScript computes it. */
function columnOf(formula) {
    const evaluate = new Function('x1', 'x2', 'x3', 'x4', `return ${formula}`);
    return Array.from({ length: 16 }, (_, row) => Number(evaluate(row >> 3, (row >> 2) & 1, (row >> 1) & 1, row & 1)));
}

test('an unknown name is underlined, and its fix corrects it', async () => {
    const editor = await openFiles({ 'typo.bool': 'f(alpha, beta) = alpha & betta\n' });
    await editor.page.locator('.squiggly-error').waitFor();
    await editor.moveTo('betta', 2);
    expect(await editor.hover('betta')).toContain('unknown-name');
    await editor.applyFix('beta');
    await expect.poll(() => editor.text()).toBe('f(alpha, beta) = alpha & beta\n');
    await editor.page.locator('.squiggly-error').waitFor({ state: 'detached' });
});

test('a hover gives the cost of a definition', async () => {
    const editor = await openFiles({ 'vote.bool': '/** Two of three. */\nvote(a, b, c) = a & b | a & c | b & c\n' });
    await editor.moveTo('vote(', 1);
    const text = await editor.hover(/ESOP\s*3\b/);
    expect(text).toContain('Two of three.');
    expect(text).toMatch(/PPRM\s*3\b/);
});

test('the ESOP and PPRM fixes rewrite a definition, and one undo takes a fix back', async () => {
    const source = `long(x1, x2, x3, x4) = ${LONG}\n`;
    const editor = await openFiles({ 'long.bool': source });
    const formula = () => editor.text().split('=')[1]?.trim();

    await editor.moveTo('long(', 1);
    await editor.applyFix('Rewrite as ESOP');
    await expect.poll(formula).toContain('^');
    expect(formula().split('^')).toHaveLength(3);
    expect(columnOf(formula())).toEqual(columnOf(LONG));

    await editor.page.keyboard.press('Control+z');
    await expect.poll(() => editor.text()).toBe(source);

    await editor.moveTo('long(', 1);
    await editor.applyFix('Rewrite as PPRM');
    await expect.poll(formula).toContain('^');
    expect(formula().split(' ^ ').sort()).toEqual(['1', 'x1 & x3', 'x2', 'x4']);
});

test('the lens of a mapping opens its Mux4 netlist, with every pin labelled', async () => {
    const adder =
        'module Adder(a, b, cin) -> (sum, cout) {\n    sum = a ^ b ^ cin\n    cout = a & b | (a ^ b) & cin\n}\n';
    const editor = await openFiles({ 'adder.bool': `${adder}\nmap Adder onto Mux4\n` });
    await editor.page.locator('.codelens-decoration a', { hasText: /2 Mux4/ }).click();
    const modules = editor.view.locator('.part.block');
    await expect.poll(() => modules.count()).toBe(2);
    for (const module of await modules.all()) {
        const labels = await module.locator('text').allTextContents();
        expect(labels).toEqual(expect.arrayContaining(['Mux4', 's1', 's0', 'd0', 'd1', 'd2', 'd3']));
    }
});
