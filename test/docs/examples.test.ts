import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { checkModel } from '../../server/src/jobs/check.js';
import { WorkerPool } from '../../server/src/jobs/pool.js';
import { compileText } from '../../server/src/language/compile.js';
import { ROOT, run, scratchFolder } from '../support/environment.js';

const filesIn = (folder, extension) =>
    readdirSync(join(ROOT, folder))
        .filter((file) => file.endsWith(extension))
        .map((file) => `${folder}/${file}`);
const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const PAGES = ['README.md', ...filesIn('docs', '.md'), ...filesIn('media/walkthrough', '.md')];

function blocks(language) {
    return PAGES.flatMap((page) =>
        [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, 'gm'))].map((match) => ({
            place: `${page}:${match.input.slice(0, match.index).split('\n').length}`,
            text: match[1],
        })),
    );
}

/** A folder like the project's root, in which an example may write. */
function playground() {
    const cwd = scratchFolder();
    cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
    mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
    symlinkSync(ROOT, join(cwd, 'node_modules/boolsmith'));
    symlinkSync(join(ROOT, 'dist/cli.mjs'), join(cwd, 'node_modules/.bin/boolsmith'));
    return { cwd, env: { ...process.env, PATH: join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH } };
}

describe('.bool text', () => {
    const pool = new WorkerPool();
    afterAll(() => pool.dispose());
    const examples = filesIn('examples', '.bool').map((place) => ({ place, text: read(place) }));

    test.each([...blocks('bool'), ...examples])('at $place checks clean', async ({ text }) => {
        const model = await compileText(text, join(ROOT, 'examples/snippet.bool'));
        const problems = await checkModel(pool, model);
        expect(
            problems
                .filter(({ severity }) => severity === 'error' || severity === 'warning')
                .map(({ message }) => message),
        ).toEqual([]);
    });
});

test.each(blocks('console'))('the commands at $place print what is shown', ({ text }) => {
    const options = playground();
    const lines = (output) => output.split('\n').filter(Boolean);
    for (const [command, ...shown] of text.split(/^\$ /m).slice(1).map(lines)) {
        const { stdout, stderr } = run('bash', ['-c', command], options);
        // A page may leave out what goes to standard error.
        expect(
            shown.filter((line) => !lines(stderr).includes(line)),
            `${command}\n${stderr}`,
        ).toEqual(lines(stdout));
        if (shown.length === 0) expect(stderr).not.toContain('error');
    }
});

test.each(blocks('js'))('the script at $place prints what its comments say', ({ text }) => {
    const options = playground();
    writeFileSync(join(options.cwd, 'script.mjs'), text);
    const promised = [...text.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map((match) => `${match[1]}\n`).join('');
    expect(run(process.execPath, ['script.mjs'], options)).toEqual({ status: 0, stdout: promised, stderr: '' });
});

test.each(PAGES)('the links of %s lead to files', (page) => {
    const targets = [
        ...read(page)
            .replace(/```[^]*?```|`[^`\n]*`/g, '')
            .matchAll(/\]\((?!https?:|#)([^)#]+)/g),
    ].map((match) => match[1]);
    expect(targets.filter((target) => !existsSync(resolve(ROOT, dirname(page), target)))).toEqual([]);
});
