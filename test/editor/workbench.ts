import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, inject, onTestFailed } from 'vitest';

const SCREENSHOTS = join(import.meta.dirname, 'screenshots');
const WAIT_MS = 120_000;
/** For a step that is tried again if it has no effect, such as a key pressed while the focus moves. */
const FIRST_ATTEMPT_MS = 2000;

let sharedPage;
let folderCount = 0;

/**
 * The start of every editor test: closes what is open, writes `files` (text by name) to a new folder,
 * and opens the first. A failed test leaves a picture in screenshots/.
 */
export async function openFiles(files) {
    const page = await (sharedPage ??= openWindow());
    const folder = join(inject('editor').workspace, `case${++folderCount}_`);
    mkdirSync(folder);
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const workbench = new Workbench(page, folder);
    onTestFailed(({ task }) => workbench.screenshot(`failed ${task.name}`));
    await workbench.closeEditors();
    await workbench.open(Object.keys(files)[0]);
    return workbench;
}

async function openWindow() {
    const { url, password, workspace, browser } = inject('editor');
    const page = await (await chromium.connect(browser)).newPage({ viewport: { width: 1280, height: 760 } });
    page.setDefaultTimeout(WAIT_MS);
    await page.request.post(`${url}/login`, { form: { password } });
    await page.goto(`${url}/?folder=${workspace}`);
    await page.locator('.explorer-folders-view').waitFor({ state: 'attached' });
    await new Workbench(page).command('View: Close Primary Side Bar');
    return page;
}

/** Repeats `attempt` until it ends without an error. It gets twice the time each round, for a slow machine's sake. */
async function eventually(attempt) {
    for (let timeout = FIRST_ATTEMPT_MS; ; timeout *= 2) {
        try {
            return await attempt({ timeout });
        } catch (error) {
            if (2 * timeout > WAIT_MS) throw error;
        }
    }
}

/** A VS Code window, driven as a user would. `page` is Playwright's, and `view` is the logic view's frame. */
class Workbench {
    constructor(page, folder) {
        this.page = page;
        this.folder = folder;
        this.view = page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
    }

    /** Types `query` into Quick Open, and takes the first entry that shows `expected`. */
    async quickOpen(query, expected) {
        const { page } = this;
        const entry = page.locator('.quick-input-list .monaco-list-row', { hasText: expected }).first();
        const input = page.locator('.quick-input-box input');
        await eventually(async (limit) => {
            if (!(await input.isVisible())) await page.keyboard.press('F1');
            await input.fill('', limit);
            await input.fill(query, limit);
            await entry.waitFor(limit);
        });
        await this.pick(entry);
    }

    /** Takes an entry of an open list. A list ignores the mouse until that has moved, so the keyboard is the surer way. */
    async pick(entry) {
        while (!(await entry.getAttribute('class')).includes('focused')) await this.page.keyboard.press('ArrowDown');
        await this.page.keyboard.press('Enter');
    }

    /** Runs a command by its title in the palette. */
    command(title) {
        return this.quickOpen(`>${title}`, title);
    }

    async closeEditors() {
        const tabs = this.page.locator('.tabs-container .tab');
        if ((await tabs.count()) === 0) return;
        await this.page.keyboard.press('Escape');
        await this.command('View: Close All Editor Groups');
        const discard = this.page.getByRole('button', { name: "Don't Save" });
        const tabsLeft = async () => {
            if (await discard.isVisible()) await discard.click();
            return tabs.count();
        };
        await expect.poll(tabsLeft).toBe(0);
    }

    async open(name) {
        this.file = join(this.folder, name);
        // Until the search ends, the list offers the files of earlier tests, which may have the same name.
        await this.quickOpen(this.file, new RegExp(`${name}.*${basename(this.folder)}`));
        await this.page
            .locator(`.monaco-editor.focused[data-uri$="${basename(this.folder)}/${encodeURIComponent(name)}"]`)
            .waitFor();
    }

    /** The text of the open file as last saved. Saving is automatic, so poll this. */
    text() {
        return readFileSync(this.file, 'utf8');
    }

    async focusText() {
        await this.page.locator(`.tab[data-resource-name="${basename(this.file)}"]`).click();
    }

    /** Puts the cursor in the open file, `shift` characters after the start of the first `snippet`. */
    async moveTo(snippet, shift = 0) {
        const text = this.text();
        expect(text).toContain(snippet);
        const lines = text.slice(0, text.indexOf(snippet) + shift).split('\n');
        const [line, column] = [lines.length, lines.at(-1).length + 1];
        await this.focusText();
        await this.quickOpen(`:${line}:${column}`, `line ${line} and character ${column}`);
        await this.cursorStatus()
            .filter({ hasText: `Ln ${line}, Col ${column}` })
            .waitFor();
    }

    /** "Ln 2, Col 7 (5 selected)" in the status bar. */
    cursorStatus() {
        return this.page.locator('[id="status.editor.selection"]');
    }

    /** Shows the hover at the cursor, asking again until it holds `expected`, and gives its text. */
    async hover(expected) {
        const hover = this.page.locator('.monaco-hover:visible', { hasText: expected });
        await eventually(async (limit) => {
            await this.page.keyboard.press('Escape');
            await this.command('Show or Focus Hover');
            await hover.waitFor(limit);
        });
        return hover.innerText();
    }

    /** Applies the code action at the cursor whose title holds `title`. */
    async applyFix(title) {
        const { page } = this;
        const entry = page.locator('.action-widget .monaco-list-row', { hasText: title }).first();
        await eventually(async (limit) => {
            await page.keyboard.press('Escape');
            await page.keyboard.press('Control+.');
            await entry.waitFor(limit);
        });
        await this.pick(entry);
    }

    /** Opens the logic view from the editor's title bar, and turns to a tab. */
    async openView(tab = 'Circuit') {
        await this.page
            .locator('.editor-actions')
            .getByRole('button', { name: /Logic View/ })
            .click();
        await this.showTab(tab);
    }

    async showTab(name) {
        await this.view.getByRole('tab', { name }).click();
        await this.view.getByRole('tabpanel', { name }).waitFor();
    }

    async setTheme(name, bodyClass) {
        await this.command('Preferences: Color Theme');
        await this.page.getByPlaceholder('Select Color Theme').waitFor();
        await this.quickOpen(name, name);
        await this.view.locator(`body.${bodyClass}`).waitFor();
    }

    async screenshot(name) {
        await this.page.screenshot({ path: join(SCREENSHOTS, `${name.replace(/\W+/g, '-')}.png`) });
    }
}
