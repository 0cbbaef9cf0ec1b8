import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const ROOT = resolve(import.meta.dirname, '../..');

/** The public benchmarks live beside the checkout. Tests that read them are skipped where they are absent. */
export const SHARED = resolve(ROOT, '../shared');
export const hasShared = existsSync(join(SHARED, 'corpus'));

export function hasTool(name) {
    return spawnSync('sh', ['-c', `command -v ${name}`]).status === 0;
}

/** A folder that is removed when the current test ends. */
export function scratchFolder() {
    const folder = mkdtempSync(join(tmpdir(), 'boolsmith-'));
    onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
    return folder;
}

export function run(command, args, options = {}) {
    const { status, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
    return { status, stdout, stderr };
}

/** Runs the built command. */
export function boolsmith(args, options = {}) {
    return run(process.execPath, [join(ROOT, 'dist/cli.mjs'), ...args], options);
}
