// Opens examples/ with the packaged extension: in the user's VS Code if there is one, otherwise in a browser.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { join, resolve } from 'node:path';
import { cacheFolder, findOnPath, startBrowserEditor } from './browser-editor.mjs';

const vsix = resolve('boolsmith.vsix');
const examples = resolve('examples');
const onWindows = process.platform === 'win32';

function runDesktopEditor(...words) {
    // On Windows `code` is a batch file, which only a shell can start.
    const quoted = onWindows ? words.map((word) => `"${word}"`) : words;
    const { status } = spawnSync('code', quoted, { stdio: 'inherit', shell: onWindows });
    if (status !== 0) throw new Error(`"code ${words.join(' ')}" failed.`);
}

async function serveBrowserEditor() {
    const password = randomBytes(12).toString('base64url');
    const settings = { 'workbench.startupEditor': 'none' };
    const editor = await startBrowserEditor({ home: join(cacheFolder(), 'profile'), vsix, password, settings });
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, editor.stop);
    console.log(`\nOpen      ${editor.url}/?folder=${encodeURIComponent(examples)}`);
    console.log(`Password  ${password}\n\nPress Ctrl+C to stop.`);
    process.exitCode = (await editor.exited) ?? 0;
}

try {
    if (findOnPath(onWindows ? 'code.cmd' : 'code')) {
        runDesktopEditor('--install-extension', vsix, '--force');
        runDesktopEditor('--new-window', examples);
    } else {
        await serveBrowserEditor();
    }
} catch (error) {
    console.error(error.message);
    process.exitCode = 1;
}
