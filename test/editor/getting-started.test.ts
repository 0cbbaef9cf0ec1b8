import { expect, test } from 'vitest';
import { openFiles } from './workbench.js';

test('the walkthrough opens, and its button starts a file that the server analyses', async () => {
    const editor = await openFiles({ 'empty.bool': '' });
    const { page } = editor;
    await editor.command('Welcome: Open Walkthrough');
    await page.getByPlaceholder('Select a walkthrough').waitFor();
    await editor.quickOpen('Boolsmith', 'Get Started with Boolsmith');
    const button = page.locator('.getting-started-step').getByRole('button', { name: 'New Boolsmith File' });
    await button.waitFor();
    await editor.view.getByText('the way that you learnt it').waitFor();
    await editor.screenshot('walkthrough');
    await button.click();
    await expect
        .poll(() => page.locator('.codelens-decoration', { hasText: /SOP: \d+ product/ }).count())
        .toBeGreaterThan(0);
});
