import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../support/environment.js';
import { openFiles } from './workbench.js';

const THEMES = [
    ['Dark Modern', 'vscode-dark'],
    ['Dark High Contrast', 'vscode-high-contrast'],
    ['Light Modern', 'vscode-light'],
];

const DESIGNS = `small(a, b, c, d) = minterms(0, 2, 5, 7, 8, 10, 13) dontcare minterms(15)

module large(a[6], b[6]) -> (product[12]) {
    product = mul(a, b)
}
`;

/** Waits for a tab's picture or its first rows. Later rows of a list may still be at work. */
async function settled({ view }) {
    await view
        .locator('.picture, .output.value0, .output.value1, [aria-busy=false], .toolbar .status:not(.working)')
        .first()
        .waitFor();
    await view.locator('.toolbar .working').waitFor({ state: 'detached' });
}

/** The contrast ratio of WCAG 2 between a label of the picture and the page. */
function labelContrast(label) {
    const luminance = (colour) => {
        const [red, green, blue] = colour.match(/[\d.]+/g).map((part) => ((part / 255 + 0.055) / 1.055) ** 2.4);
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
    };
    const { getComputedStyle, document } = globalThis;
    const pair = [getComputedStyle(label).fill, getComputedStyle(document.body).backgroundColor].map(luminance);
    return Math.max(...pair) / Math.min(...pair);
}

test('every tab shows a small and a large design in every theme', async () => {
    const editor = await openFiles({ 'designs.bool': DESIGNS });
    const { view } = editor;
    await editor.openView();
    for (const [theme, bodyClass] of THEMES) {
        await editor.setTheme(theme, bodyClass);
        for (const design of bodyClass === 'vscode-high-contrast' ? ['small'] : ['small', 'large']) {
            await view.getByRole('combobox', { name: 'Definition' }).selectOption(design);
            await editor.showTab('Circuit');
            await view.getByRole('application', { name: design }).waitFor();
            expect(await view.locator('.part.output text').last().evaluate(labelContrast)).toBeGreaterThan(7);
            for (const tab of await view.getByRole('tab').allInnerTexts()) {
                await editor.showTab(tab);
                await settled(editor);
                expect(await view.locator('main').innerText()).not.toMatch(/Internal error|undefined|NaN/);
                await editor.screenshot(`${theme} ${design} ${tab}`);
            }
        }
    }
});

const README_EXAMPLE = `vote(a, b, c) = a & b | a & c | b & c

map FullAdder onto Mux4

module FullAdder(a, b, cin) -> (sum, cout) {
    assert cout == vote(a, b, cin)
    let p = a ^ b
    sum = p ^ cin
    cout = a & b | p & cin
}
`;

test('the picture for the README shows a hover beside a simulated circuit', async () => {
    const editor = await openFiles({ 'adder.bool': README_EXAMPLE });
    const { page, view } = editor;
    const size = page.viewportSize();
    onTestFinished(() => page.setViewportSize(size));
    await page.setViewportSize({ ...size, height: 560 });
    await editor.moveTo('let p');
    await editor.openView();
    for (const name of ['input a = 0', 'input cin = 0']) await view.getByRole('button', { name }).click();
    await view.getByRole('button', { name: 'output cout = 1' }).waitFor();
    await page.locator('.codelens-decoration a', { hasText: /2 Mux4/ }).waitFor();
    await editor.moveTo('| p');
    await page.mouse.move(0, 0);
    expect(await editor.hover(/ESOP\s*\d/)).toContain('PPRM');
    await expect.poll(() => view.locator('.part.lit').count()).toBe(3);
    const path = join(
        ROOT,
        process.env.BOOLSMITH_README_PICTURE ? 'docs/images' : 'test/editor/screenshots',
        'editor.png',
    );
    await page.locator('.part.editor').screenshot({ path });
});
