import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { findOnPath, startBrowserEditor } from '../../scripts/browser-editor.mjs';

const settings = {
    'workbench.startupEditor': 'none',
    'workbench.tips.enabled': false,
    'workbench.reduceMotion': 'on',
    'workbench.editor.enablePreview': false,
    'workbench.colorTheme': 'Default Light Modern',
    'breadcrumbs.enabled': false,
    'editor.minimap.enabled': false,
    'editor.quickSuggestions': { other: 'off' },
    'editor.cursorBlinking': 'solid',
    'editor.hover.above': false,
    'editor.wordWrap': 'on',
    // Tests read the text of an editor from its file.
    'files.autoSave': 'afterDelay',
    'files.autoSaveDelay': 50,
    'git.enabled': false,
};

/** Starts one code-server with the packaged extension, and one browser that can reach nothing else. */
export default async function setUp(project) {
    const executablePath = process.env.CHROMIUM ?? findOnPath('chromium', 'chromium-browser', 'google-chrome');
    if (!executablePath) throw new Error('The editor tests need Chromium: put it on the PATH, or set CHROMIUM to it.');

    const home = mkdtempSync(join(tmpdir(), 'boolsmith-editor-'));
    process.once('exit', () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
    const workspace = join(home, 'logic');
    mkdirSync(workspace);
    const password = randomUUID();
    const server = await startBrowserEditor({ home, vsix: resolve('boolsmith.vsix'), password, settings });
    const browser = await chromium.launchServer({
        executablePath,
        host: '127.0.0.1',
        args: [
            '--disable-background-networking',
            '--disable-component-update',
            '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
        ],
    });
    project.provide('editor', { url: server.url, password, workspace, browser: browser.wsEndpoint() });

    return async () => {
        await browser.close();
        await server.stop();
    };
}
