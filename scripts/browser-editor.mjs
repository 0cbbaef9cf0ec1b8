// A VS Code that runs in a browser (code-server), for `npm start` without a desktop VS Code and for the editor tests.
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { availableParallelism, homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

/** VS Code 1.100.3, the oldest that the extension supports. */
const VERSION = '4.100.3';
const ENTRY = 'node_modules/code-server/out/node/entry.js';

export function findOnPath(...names) {
    const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
    return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export function cacheFolder() {
    return process.env.BOOLSMITH_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'boolsmith');
}

/** Installs code-server unless it is there, and gives its entry script. */
export function installBrowserEditor() {
    // Native modules are built for one version of Node.
    const folder = join(cacheFolder(), `code-server-${VERSION}-abi${process.versions.modules}`);
    const entry = join(folder, ENTRY);
    if (existsSync(entry)) return entry;

    console.error(`Setting up a browser-based VS Code in ${folder} (once; 300 MB, a minute or two).`);
    // Only a finished install gets the final name, so an interrupted one is never taken for complete.
    mkdirSync(dirname(folder), { recursive: true });
    removeAbandonedInstalls(dirname(folder));
    const staging = `${folder}.partial-${process.pid}`;
    mkdirSync(staging);
    try {
        installInto(staging);
        if (!existsSync(entry)) {
            rmSync(folder, { recursive: true, force: true });
            renameSync(staging, folder);
        }
    } finally {
        rmSync(staging, { recursive: true, force: true });
    }
    return entry;
}

function removeAbandonedInstalls(cache) {
    for (const name of readdirSync(cache)) {
        const owner = Number(/^code-server-.*\.partial-(\d+)$/.exec(name)?.[1]);
        if (owner === process.pid || (owner && !isRunning(owner)))
            rmSync(join(cache, name), { recursive: true, force: true });
    }
}

function isRunning(pid) {
    try {
        return process.kill(pid, 0);
    } catch (error) {
        return error.code === 'EPERM';
    }
}

function installInto(folder) {
    const workbench = join(folder, 'node_modules/code-server/lib/vscode');
    writeFileSync(join(folder, 'package.json'), '{}\n');
    // The packages' own install scripts download binaries; the three that are needed are compiled instead.
    npm(folder, 'install', '--save-exact', '--ignore-scripts', `code-server@${VERSION}`);
    npm(folder, 'rebuild', 'argon2');
    npm(workbench, 'install', '--omit=dev', '--ignore-scripts');
    npm(workbench, 'rebuild', '@vscode/spdlog', 'native-watchdog');

    const ripgrep = findOnPath('rg');
    if (ripgrep === undefined) return console.error('ripgrep is not on the PATH, so searching files will not work.');
    const binaries = join(workbench, 'node_modules/@vscode/ripgrep/bin');
    mkdirSync(binaries, { recursive: true });
    symlinkSync(ripgrep, join(binaries, 'rg'));
}

function npm(cwd, ...words) {
    // Under `npm run`, these would point the inner npm back at this project.
    const inherited = Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package_)/.test(name));
    const env = { ...Object.fromEntries(inherited), JOBS: `${availableParallelism()}` };
    const headers = dirname(dirname(process.execPath));
    if (existsSync(join(headers, 'include/node/node.h'))) env.npm_config_nodedir ??= headers;
    env.npm_config_build_from_source = 'true';
    try {
        execFileSync('npm', [...words, '--no-audit', '--no-fund', '--engine-strict=false'], {
            cwd,
            env,
            stdio: 'pipe',
        });
    } catch (error) {
        const needs = 'It needs the npm registry, a C++ compiler, make and Python 3.';
        throw new Error(`Setting up code-server failed at "npm ${words.join(' ')}". ${needs}\n${error.stderr ?? ''}`, {
            cause: error,
        });
    }
}

/**
 * Starts code-server on a free loopback port, behind `password`, with `vsix` installed and its state in `home`.
 * Gives the address, a promise of the exit status, and `stop`.
 */
export async function startBrowserEditor({ home, vsix, password, settings }) {
    const command = [installBrowserEditor(), '--user-data-dir', join(home, 'data')];
    command.push('--extensions-dir', join(home, 'extensions'));
    const env = { ...process.env, EXTENSIONS_GALLERY: '{}', XDG_CONFIG_HOME: home, XDG_DATA_HOME: home };
    // Set in a VS Code terminal, where it would make code-server talk to that window.
    delete env.VSCODE_IPC_HOOK_CLI;
    delete env.HASHED_PASSWORD;
    delete env.PORT;

    const settingsFile = join(home, 'data/User/settings.json');
    mkdirSync(dirname(settingsFile), { recursive: true });
    if (!existsSync(settingsFile)) writeFileSync(settingsFile, JSON.stringify(settings, null, 4));
    // The version number does not change between builds, so the old copy has to go.
    rmSync(join(home, 'extensions'), { recursive: true, force: true });
    execFileSync(process.execPath, [...command, '--install-extension', vsix], { env, stdio: 'pipe' });

    command.push('--bind-addr', '127.0.0.1:0', '--auth', 'password');
    command.push('--disable-telemetry', '--disable-update-check', '--disable-workspace-trust', '--disable-proxy');
    // Its own process group, so that `stop` reaches the extension host and the language server too.
    const server = spawn(process.execPath, command, {
        env: { ...env, PASSWORD: password },
        detached: true,
        stdio: ['ignore', 'pipe', 'pipe'],
    });
    const exited = new Promise((resolve) => server.on('exit', resolve));
    const stop = () => {
        if (server.exitCode === null && server.signalCode === null) process.kill(-server.pid);
        return exited;
    };
    process.once('exit', stop);
    return { url: await announcedAddress(server), exited, stop };
}

function announcedAddress(server) {
    return new Promise((resolve, reject) => {
        let log = '';
        const read = (chunk) => {
            log = `${log}${chunk}`.slice(-4000);
            const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log);
            if (address) resolve(address[1]);
        };
        server.stdout.on('data', read);
        server.stderr.on('data', read);
        server.on('error', reject);
        server.on('exit', () => reject(new Error(`code-server stopped before it was ready:\n${log}`)));
    });
}
