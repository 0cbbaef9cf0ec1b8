import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openFiles } from './workbench.js';

const ADDER = `module Adder(a, b, c) -> (sum, cout) {
    let p = a ^ b
    sum = p ^ c
    cout = a & b | p & c | a & b & c
}

test Adder {
    011 -> 01
    100 -> 10
    111 -> 11
}
`;

const lens = ({ page }, text) => page.locator('.codelens-decoration a', { hasText: text });

test('faults are marked, injected and explained, and the missing vectors are added', async () => {
    const editor = await openFiles({ 'adder.bool': ADDER });
    const { view, page } = editor;
    await lens(editor, '3 tests detect').click();
    await view.getByLabel('line g4.p, stuck at 1 undetected').click();
    await view.getByRole('button', { name: 'Load a test for it' }).click();
    await view.getByText('cout is 1 instead of 0').waitFor();
    await view.getByLabel('output cout = 1').waitFor();
    expect(await view.locator('figure .badge.redundant').count()).toBeGreaterThan(0);
    await view.getByLabel('Observed responses').fill('001 -> 11\n000 -> 00');
    await view.getByLabel('Explaining faults').getByRole('button').first().waitFor();
    await editor.screenshot('faults light');

    await view.getByLabel('line a', { exact: true }).focus();
    await page.keyboard.press('1');
    await view.getByText('sum is 0 instead of 1').waitFor();
    await view.getByLabel('input a = 0').waitFor();
    await editor.setTheme('Dark High Contrast', 'vscode-high-contrast');
    await editor.screenshot('faults high contrast');

    await editor.setTheme('Dark Modern', 'vscode-dark');
    await view.getByLabel('Target').selectOption('module-tree');
    await view.getByLabel(/^line sum:M1(,|$)/).click();
    await view.getByLabel("Yau and Tang's procedure").getByText('faulty: sum:M1').waitFor();
    await editor.screenshot('faults dark');

    await editor.moveTo('100 ->');
    await editor.applyFix('Add the missing test vectors');
    await lens(editor, '(100%)').waitFor();
    await view.getByLabel('Faults', { exact: true }).getByText('(100%)').waitFor();
    expect(await view.locator('figure .badge.undetected').count()).toBe(0);
    await view.getByRole('button', { name: 'Faults', exact: true }).click();
    await editor.setTheme('Light Modern', 'vscode-light');
});

test('a RAM is diagnosed from two fail maps', async () => {
    const addresses = (low) => Array.from({ length: 2 ** 15 }, (_, cell) => 5 * 2 ** 16 + 2 * cell + low).join('\n');
    const editor = await openFiles({
        'ram.bool': 'memory Big { block 4, subblock 2, bitline 4, row 10 }\n',
        'up.csv': addresses(1),
        'down.csv': addresses(0),
    });
    const { view, page } = editor;
    await lens(editor, 'Diagnose RAM').click();
    for (const [title, name] of [
        ['1 of 2', 'up.csv'],
        ['2 of 2', 'down.csv'],
    ]) {
        await page.locator('.quick-input-title', { hasText: title }).waitFor();
        await page.locator('.quick-input-list').getByText(name).waitFor();
        await page.locator('.quick-input-box input').fill(join(editor.folder, name));
        await page.keyboard.press('Enter');
    }
    await view.getByRole('status').getByText('The row decoder at block 5 has address bit 0 stuck').waitFor();
    expect(await view.locator('.fail-map').count()).toBe(2);
    await editor.screenshot('ram');
    await view.getByRole('button', { name: 'Close' }).click();
    await view.getByRole('tabpanel', { name: 'Circuit' }).waitFor();
});
