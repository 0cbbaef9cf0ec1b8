import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT, run, scratchFolder } from '../support/environment.js';

function succeed(command, args, cwd) {
    const { status, stdout, stderr } = run(command, args, { cwd });
    expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
    return stdout;
}

function installInEmptyProject(source) {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    succeed('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', source], folder);
    return folder;
}

function expectMainJobToRun(folder, commands = 'node_modules/.bin') {
    const cli = (...args) => succeed(join(folder, commands, 'boolsmith'), args, folder);
    writeFileSync(join(folder, 'vote.bool'), 'vote(a, b, c) = minterms(3, 5, 6, 7)\n');
    expect(cli('minimize', 'vote.bool', '--form', 'esop', '--to', 'pla')).toMatch(
        /\.type esop[^]*\.p 3|\.p 3[^]*\.type esop/,
    );
    expect(cli('synth', 'vote.bool', '--onto', 'Mux4', '--to', 'svg')).toContain('Mux4');
}

test('the .vsix is small, and holds every file that its manifest names', () => {
    const vsix = join(ROOT, 'boolsmith.vsix');
    expect(statSync(vsix).size).toBeLessThan(5e6);
    const files = succeed('python3', ['-m', 'zipfile', '--list', vsix], ROOT)
        .split('\n')
        .map((line) => line.split(' ')[0].replace('extension/', ''));
    const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    const named = [...JSON.stringify([manifest.main, manifest.contributes]).matchAll(/"\.\/([^"]+)"/g)].map(
        (match) => match[1],
    );
    expect(files).toEqual(
        expect.arrayContaining([
            ...named,
            manifest.icon,
            'LICENSE.txt',
            'THIRD-PARTY-NOTICES.txt',
            'dist/server.mjs',
            'dist/worker.mjs',
        ]),
    );
    expect(files.filter((file) => /^(test|node_modules|server\/src)\//.test(file))).toEqual([]);
    expect(readFileSync(join(ROOT, 'THIRD-PARTY-NOTICES.txt'), 'utf8')).toMatch(/elkjs[^]*Eclipse Public License/);
    expect(manifest.contributes.walkthroughs).toHaveLength(1);
    expect(manifest.capabilities.untrustedWorkspaces.supported).toBe(true);
    expect(manifest.activationEvents.filter((event) => !/bool/.test(event))).toEqual([]);
});

test('the tarball gives the command and a typed API', () => {
    const packed = scratchFolder();
    const [{ filename }] = JSON.parse(
        succeed('npm', ['pack', '--json', '--silent', '--pack-destination', packed], ROOT),
    );
    const folder = installInEmptyProject(join(packed, filename));
    expectMainJobToRun(folder);

    const script = `import { minimize, parse } from 'boolsmith';
        const { designs } = await parse('a & b | a & !b', { format: 'formula' });
        const letters: number = minimize(designs[0], 'sop').size.letters;
        // @ts-expect-error The effort is one of three words.
        minimize(designs[0], 'sop', { effort: 3 });
        console.log(letters);`;
    writeFileSync(join(folder, 'script.ts'), script);
    succeed(
        process.execPath,
        [
            join(ROOT, 'node_modules/typescript/bin/tsc'),
            '--strict',
            '--module',
            'nodenext',
            '--target',
            'es2022',
            'script.ts',
        ],
        folder,
    );
    expect(succeed(process.execPath, ['script.js'], folder)).toBe('1\n');
});

test('a git URL gives the command', () => {
    expectMainJobToRun(installInEmptyProject(`git+${pathToFileURL(ROOT).href}`));
});

test('a git URL gives the command globally too', () => {
    const prefix = scratchFolder();
    succeed(
        'npm',
        [
            'install',
            '--global',
            '--prefix',
            prefix,
            '--no-audit',
            '--prefer-offline',
            `git+${pathToFileURL(ROOT).href}`,
        ],
        prefix,
    );
    expectMainJobToRun(prefix, 'bin');
});
