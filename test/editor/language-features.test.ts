import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hardFunction } from '../lsp/hard-function.js';
import { openFiles } from './workbench.js';

const VOTE = '/** Two of three. */\nvote(a, b, c) = a & b | a & c | b & c\n';

test('a specialised form is one step further, under "More…"', async () => {
    const editor = await openFiles({
        'more.bool': `${VOTE}\nf(a, b, c) = a & b | !a & c | b & c\n\nmap vote onto Mux4\n`,
    });
    await editor.page
        .locator('.codelens-decoration', { hasText: /4 gates.*ESOP: 3 products/ })
        .first()
        .waitFor();
    await editor.moveTo('vote(', 1);
    await editor.hover(/ESOP\s*3\b/);
    await editor.screenshot('hover and lenses');
    await editor.moveTo('| b & c\n\nmap', 2);
    await editor.page.keyboard.press('Control+.');
    await editor.page.locator('.action-widget', { hasText: 'Rewrite as' }).waitFor();
    await editor.screenshot('fixes');
    await editor.applyFix('More…');
    await editor.page.locator('.quick-input-title', { hasText: 'More rewrites' }).waitFor();
    await editor.screenshot('more fixes');
    await editor.quickOpen('minterm list', 'minterm list');
    await expect.poll(() => editor.text()).toContain('f(a, b, c) = minterms(1, 3, 6, 7)');
});

test('a long search shows its best size, and its button keeps that result', async () => {
    const editor = await openFiles({ 'hard.bool': hardFunction('hard', 11) });
    await editor.moveTo('hard', 1);
    await editor.applyFix('Rewrite as ESOP');
    const notification = editor.page.locator('.notification-toast', { hasText: /ESOP: [\d,]+ products/ });
    await notification.waitFor();
    await editor.screenshot('progress');
    // On a fast machine the search may end first.
    await notification
        .getByRole('button', { name: 'Cancel' })
        .click({ timeout: 2000 })
        .catch(() => undefined);
    await expect.poll(() => editor.text()).toContain('^');
});

test('a PLA is imported, and a definition is copied as Verilog', async () => {
    const editor = await openFiles({ 'gate.pla': '.i 2\n.o 1\n.ilb a b\n.ob both\n11 1\n' });
    await editor.command('Boolsmith: Import as .bool');
    await editor.page.locator('.view-line', { hasText: /both\(a,\sb\)\s=\sa\s&\sb/ }).waitFor();
    await editor.command('Boolsmith: Copy as…');
    await editor.page.locator('.quick-input-title', { hasText: 'Write both as' }).waitFor();
    await editor.quickOpen('Verilog', 'Verilog');
    await editor.page.locator('.quick-input-title', { hasText: 'holds' }).waitFor();
    await editor.quickOpen('As written', 'As written');
    await editor.page.locator('.statusbar', { hasText: 'Copied both.v' }).waitFor();
});

test('a definition is exported beside its file', async () => {
    const editor = await openFiles({ 'export.bool': VOTE });
    await editor.command('Boolsmith: Export…');
    await editor.page.locator('.quick-input-title', { hasText: 'Write vote as' }).waitFor();
    await editor.quickOpen('BLIF', 'BLIF');
    await editor.page.locator('.quick-input-title', { hasText: 'holds' }).waitFor();
    await editor.quickOpen('As written', 'As written');
    await expect.poll(() => editor.page.locator('.quick-input-box input').inputValue()).toMatch(/vote\.blif$/);
    await editor.page.getByRole('button', { name: 'OK', exact: true }).click();
    await editor.page.locator('.notification-toast', { hasText: 'Exported vote.blif' }).waitFor();
    expect(readFileSync(join(editor.folder, 'vote.blif'), 'utf8')).toContain('.model vote');
    await editor.command('Notifications: Clear All Notifications');
});

test('assertions and vectors run in the Test Explorer', async () => {
    const source = `${VOTE}any3(a, b, c) = a | b | c\n\nassert vote -> any3\nassert vote == any3\n\ntest vote {\n    011 -> 1\n    001 -> 0\n}\n`;
    const editor = await openFiles({ 'claims.bool': source });
    const { page } = editor;
    await page.locator('.testing-run-glyph').first().waitFor();
    await editor.command('Test: Run Tests in Current File');
    await editor.command('Testing: Focus on Test Explorer View');
    await expect.poll(() => page.locator('.testing-run-glyph.codicon-testing-failed-icon').count()).toBe(1);
    await page.locator('.test-explorer .result-summary', { hasText: '3/4' }).waitFor();
    await editor.screenshot('test explorer');
    await editor.command('View: Close Primary Side Bar');
    await editor.command('View: Toggle Panel Visibility');
});
