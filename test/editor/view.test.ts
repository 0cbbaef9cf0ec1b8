import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openFiles } from './workbench.js';

const ADDER = `module Adder(a, b, cin) -> (sum, cout) {
    let p = a ^ b
    sum = p ^ cin
    cout = a & b | p & cin
}

vote(a, b, c) = a & b | a & c | b & c
`;

const part = ({ view }, label) => view.getByRole('button', { name: label, exact: true }).first();
const gates = ({ view }, kind) => view.locator(`.part.${kind}`);

async function viewOf(text, tab) {
    const editor = await openFiles({ 'logic.bool': text });
    await editor.openView(tab);
    return editor;
}

test('the circuit simulates, by mouse and by keyboard, and is linked with the source both ways', async () => {
    const editor = await viewOf(ADDER);
    await part(editor, 'input a = 0').click();
    await part(editor, 'output sum = 1').waitFor();
    await editor.page.keyboard.press('ArrowDown');
    await editor.page.keyboard.press('Enter');
    await part(editor, 'input b = 1').waitFor();
    await part(editor, 'output sum = 0').waitFor();
    await part(editor, 'output cout = 1').waitFor();
    // a, b, their AND, and cout.
    expect(await editor.view.locator('.net .wire.high').count()).toBe(4);

    await gates(editor, 'or').click();
    await editor.page.locator('.selected-text').first().waitFor();
    await editor.focusText();
    await editor.cursorStatus().filter({ hasText: 'Ln 4, Col 27 (15 selected)' }).waitFor();

    await editor.moveTo('| p');
    await expect.poll(() => gates(editor, 'lit').count()).toBe(3);
    await editor.moveTo('^ cin');
    await expect.poll(() => gates(editor, 'lit').count()).toBe(1);
    await gates(editor, 'lit.xor').waitFor();

    await editor.moveTo('vote');
    await expect.poll(() => gates(editor, 'and').count()).toBe(3);
});

test('the view follows edits, and while the text is broken it is stale and edits nothing', async () => {
    const editor = await viewOf('f(a, b) = minterms(1)\n', 'Map');
    const { page, view } = editor;
    await view.locator('[data-editable=true]').waitFor();
    await part(editor, 'row 3 = 0').click();
    await expect.poll(() => editor.text()).toBe('f(a, b) = minterms(1, 3)\n');
    await part(editor, 'row 3 = 1').waitFor();
    await view.locator('.term', { hasText: /^b$/ }).waitFor();

    await editor.moveTo(')\n', 1);
    await page.keyboard.type(' &');
    await view.getByText('Stale.').waitFor();
    await part(editor, 'row 3 = 1').click();
    await editor.showTab('Forms');
    expect(await view.getByRole('button', { name: 'Apply SOP', exact: true }).isDisabled()).toBe(true);
    await editor.showTab('Map');

    await expect.poll(() => editor.text()).toBe('f(a, b) = minterms(1, 3) &\n');
    await editor.moveTo('&', 1);
    await page.keyboard.type(' a');
    await part(editor, 'row 1 = 0').waitFor();
    await view.getByText('Stale.').waitFor({ state: 'detached' });
    await expect.poll(() => editor.text()).toBe('f(a, b) = minterms(1, 3) & a\n');
});

test('a counterexample loads with one click', async () => {
    const editor = await viewOf('f(a, b, c) = a & !b & c\ng(a, b, c) = a & !a & b & c\nassert f == g\n');
    await editor.view.getByRole('button', { name: 'Load counterexample' }).click();
    for (const label of ['input a = 1', 'input b = 0', 'input c = 1', 'output f = 1'])
        await part(editor, label).waitFor();
});

test('a large design opens folded, unfolds on a click, and takes its words as numbers', async () => {
    const bits = Array.from(
        { length: 32 },
        (_, bit) => `let (s${bit}, c${bit + 1}) = Adder(a[${bit}], b[${bit}], c${bit}); s[${bit}] = s${bit}`,
    );
    const editor = await viewOf(
        `module Sum(a[32], b[32], c0) -> (s[32], c) {\n${bits.join('\n')}\nc = c32\n}\n${ADDER}`,
    );
    await expect.poll(() => gates(editor, 'folded').count()).toBe(32);
    for (const [word, value] of [
        ['a', '0xFFFFFFFF'],
        ['b', '1'],
    ]) {
        await editor.view.getByRole('textbox', { name: word, exact: true }).fill(value);
        await editor.page.keyboard.press('Enter');
    }
    await part(editor, 'output c = 1').waitFor({ state: 'attached' });
    await gates(editor, 'folded').first().focus();
    await editor.page.keyboard.press('Enter');
    await expect.poll(() => gates(editor, 'folded').count()).toBe(31);
    expect(await gates(editor, 'xor').count()).toBe(2);
});

test('the table scrolls to the last of a million rows', async () => {
    const editor = await viewOf('top(x[20]) = all(x)\n', 'Table');
    const table = editor.view.getByRole('grid');
    await editor.view.locator('#row-0 .output.value0').waitFor();
    await table.evaluate((element) => element.scrollTo(0, element.scrollHeight));
    await editor.view.locator('#row-1048575 .output.value1').waitFor();
    expect(await table.getByRole('row').count()).toBeLessThan(50);
    await table.press('Home');
    await table.press('ArrowDown');
    await editor.view.locator('#row-1[aria-selected=true] .output.value0').waitFor();
});

test('the diagrams, the report and the forms are there, and Apply rewrites the source', async () => {
    const editor = await viewOf('f(a, b, c) = a & !b | !a & b | c & !c\n', 'Diagram');
    const { view } = editor;
    await view.getByText('3 inner nodes').waitFor();
    for (const diagram of ['Kronecker diagram', 'Positive if-decision diagram', 'Negative if-decision diagram']) {
        await view.getByRole('combobox', { name: 'Diagram' }).selectOption({ label: diagram });
        await view.getByRole('application', { name: `${diagram} of f` }).waitFor();
    }

    await editor.showTab('Report');
    await view.locator('[data-fact=degree] td', { hasText: /^1\b/ }).waitFor();

    await editor.showTab('Forms');
    await view.locator('[data-form=esop]', { hasText: 'minimal in products' }).waitFor();
    await view.getByRole('button', { name: 'Apply PPRM', exact: true }).click();
    await expect.poll(() => editor.text()).toBe('f(a, b, c) = a ^ b\n');
});

test('modules are compared, and a module shows its wiring, its inside and its tuning table', async () => {
    const editor = await viewOf(ADDER, 'Modules');
    const { view } = editor;
    await expect.poll(() => view.locator('[data-module=Mux4] td').first().innerText()).toBe('2');
    await view.getByRole('button', { name: 'Mux4', exact: true }).click();
    await gates(editor, 'block').first().click();
    await expect.poll(() => view.getByRole('table', { name: 'Wiring' }).getByRole('rowheader').count()).toBe(6);
    await view.getByRole('application', { name: 'Mux4', exact: true }).waitFor();

    await editor.showTab('Modules');
    await view.getByRole('button', { name: 'Tuning table' }).click();
    await view
        .getByRole('table', { name: /Tuning table of/ })
        .locator('tbody tr')
        .first()
        .waitFor();
});

test('a picture saves as SVG and PNG, and names in it stay text', async () => {
    const editor = await viewOf('f(`</text><script>`, b) = `</text><script>` & b\n');
    await part(editor, 'input </text><script> = 0').waitFor();
    expect(await editor.view.locator('main script').count()).toBe(0);
    const policy = await editor.view.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
    expect(policy.replace(/nonce-\w+/g, 'nonce')).toBe(
        "default-src 'none'; img-src data:; style-src 'nonce'; script-src 'nonce'",
    );
    for (const format of ['svg', 'png']) {
        await editor.view.getByRole('button', { name: `Save as ${format}` }).click();
        const file = join(editor.folder, `f.${format}`);
        await expect.poll(() => editor.page.locator('.quick-input-box input').inputValue()).toBe(file);
        await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
        await expect.poll(() => existsSync(file) && readFileSync(file).length).toBeGreaterThan(1000);
    }
    const svg = readFileSync(join(editor.folder, 'f.svg'), 'utf8');
    expect(svg).toContain('&#60;/text&#62;&#60;script&#62;');
    const png = readFileSync(join(editor.folder, 'f.png'));
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual([
        'PNG',
        2 * Number(/width="(\d+)"/.exec(svg)[1]),
    ]);
});

test('the view keeps its target, inputs and zoom when it is hidden and when the window is reloaded', async () => {
    const editor = await viewOf(ADDER);
    const { page, view } = editor;
    await view.getByRole('combobox', { name: 'Target' }).selectOption('esop');
    await view.locator('.counts', { hasText: /minimal|best found/ }).waitFor();
    await part(editor, 'input cin = 0').click();
    await view.getByRole('button', { name: 'Zoom out' }).click();
    const zoom = await view.locator('.viewport').getAttribute('transform');
    const expectSameView = async () => {
        await part(editor, 'input cin = 1').waitFor();
        expect(await view.getByRole('combobox', { name: 'Target' }).inputValue()).toBe('esop');
        expect(await view.locator('.viewport').getAttribute('transform')).toBe(zoom);
    };

    await editor.command('File: New Untitled Text File');
    await page.locator('iframe.webview').waitFor({ state: 'hidden' });
    await editor.command('View: Close Editor');
    await expectSameView();

    const reloaded = page.waitForEvent('load');
    await editor.command('Developer: Reload Window');
    await reloaded;
    await expectSameView();
});
