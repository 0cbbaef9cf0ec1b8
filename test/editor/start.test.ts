import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { installBrowserEditor } from '../../scripts/browser-editor.mjs';
import { ROOT, run, scratchFolder } from '../support/environment.js';

const START = [join(ROOT, 'scripts/start.mjs')];

function folderWithProgram(name, script) {
    const folder = scratchFolder();
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    return folder;
}

test('with `code` on the PATH, npm start installs the extension there and opens the examples', () => {
    const folder = folderWithProgram('code', 'echo "$@" >> "$0.log"');
    expect(run(process.execPath, START, { cwd: ROOT, env: { PATH: folder } }).status).toBe(0);
    expect(readFileSync(join(folder, 'code.log'), 'utf8')).toBe(
        `--install-extension ${join(ROOT, 'boolsmith.vsix')} --force\n--new-window ${join(ROOT, 'examples')}\n`,
    );
});

test('a set-up that fails says why, and leaves nothing of itself or of an interrupted one', () => {
    const cache = scratchFolder();
    const endedProcess = run('sh', ['-c', 'echo $$']).stdout.trim();
    mkdirSync(join(cache, `code-server-1.partial-${endedProcess}`));
    const env = { PATH: folderWithProgram('npm', 'echo no registry >&2; exit 1'), BOOLSMITH_CACHE: cache };
    const { status, stderr } = run(process.execPath, START, { cwd: ROOT, env });
    expect([status, readdirSync(cache)]).toEqual([1, []]);
    expect(stderr).toMatch(/Setting up code-server failed[^]*no registry/);
});

test('without `code`, npm start serves an editor on loopback that wants the printed password, until Ctrl+C', async () => {
    const cache = scratchFolder();
    const installed = resolve(installBrowserEditor(), '../../../../..');
    symlinkSync(installed, join(cache, basename(installed)));
    const start = spawn(process.execPath, START, {
        cwd: ROOT,
        env: { PATH: cache, HOME: cache, BOOLSMITH_CACHE: cache },
    });
    onTestFinished(() => void start.kill());
    let printed = '';
    for (const stream of [start.stdout, start.stderr]) stream.on('data', (chunk) => (printed += chunk));
    await expect.poll(() => printed).toContain('Ctrl+C');

    const [, origin, password] = /(http:\/\/127\.0\.0\.1:\d+)\/\?folder=\S+examples\s+Password +(\S{16})\n/.exec(
        printed,
    );
    const logIn = (given) =>
        fetch(`${origin}/login`, {
            method: 'POST',
            body: new URLSearchParams({ password: given }),
            redirect: 'manual',
        });
    expect((await fetch(origin, { redirect: 'manual' })).headers.get('location')).toContain('login');
    expect((await logIn('wrong')).headers.has('set-cookie')).toBe(false);
    expect((await logIn(password)).headers.has('set-cookie')).toBe(true);

    start.kill('SIGINT');
    await once(start, 'exit');
    await expect(fetch(origin)).rejects.toThrow();
});
