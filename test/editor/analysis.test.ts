import { expect, test } from 'vitest';
import { openFiles } from './workbench.js';

const SOURCE =
    'vote(a, b, c) = a & b | a & c | b & c\n\nternary t(p, q, r) = values("111 000 222 002 120 121 122 201 112")\n';

test('the Spectrum tab changes ordering and coding, and a ternary circuit simulates', async () => {
    const editor = await openFiles({ 'analysis.bool': SOURCE });
    const { view } = editor;
    await editor.moveTo('vote(', 1);
    await editor.openView('Spectrum');
    const spectrum = async () =>
        (await view.locator('.bar title').allTextContents()).map((text) => text.split(' = ')[1]).join(' ');
    await expect.poll(spectrum).toBe('4 -2 -2 0 -2 0 0 2');
    await view.getByLabel('Ordering').selectOption('sequency');
    await view.getByLabel('Coding').selectOption('signed');
    await expect.poll(spectrum).toBe('0 4 0 4 0 -4 0 4');
    await editor.screenshot('spectrum');

    await editor.moveTo('values', 1);
    await view.getByLabel('output t = 1').waitFor();
    expect(await view.locator('.part.block').count()).toBe(7);
    await view.getByLabel('input q = 0').click();
    await view.getByLabel('output t = 0').waitFor();
    await view.getByLabel('input q = 1').click();
    await view.getByLabel('output t = 2').waitFor();
    await editor.screenshot('ternary');

    await editor.moveTo('vote(', 1);
    await view.getByRole('tabpanel', { name: 'Spectrum' }).waitFor();
});
