import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasShared, hasTool, run, scratchFolder, SHARED } from '../support/environment.js';
import { expectEqual, read, readBool, save, write } from './support.js';

const pathOf = (name) => join(SHARED, 'corpus', name.split('.').at(-1), name);
const designOf = (name) => read(name.split('.').at(-1), readFileSync(pathOf(name))).design;

describe.skipIf(!hasShared)('the corpus', () => {
    const names = hasShared ? ['pla', 'blif'].flatMap((kind) => readdirSync(join(SHARED, 'corpus', kind))) : [];

    test.each(names)(
        "%s goes to .bool and back with its don't-cares",
        async (name) => {
            const design = designOf(name);
            const back = await readBool(write('bool', { design }).content);
            expect(back.inputs).toEqual(design.inputs);
            expectEqual(design, back, 'exact');
        },
        120_000,
    );

    test.skipIf(!hasTool('berkeley-abc')).each(['bw.pla', 'misex1.pla', 'o64.pla', 'ctrl.blif'])(
        '%s passes cec as BLIF and AIGER',
        (name) => {
            const folder = scratchFolder();
            for (const id of ['blif', 'aig']) {
                const file = save(folder, `out.${id}`, write(id, { design: designOf(name) }).content);
                expect(run('berkeley-abc', ['-c', `cec ${pathOf(name)} ${file}`]).stdout).toContain(
                    'Networks are equivalent',
                );
            }
        },
    );

    test.skipIf(!hasTool('python3')).each(['cps.pla', 'dekoder.pla', 'newxcpla1.pla', 'test3.pla'])(
        '%s means what an independent checker reads',
        (name) => {
            const file = save(scratchFolder(), 'out.pla', write('pla', { design: designOf(name) }).content);
            expect(run('python3', [join(SHARED, 'tools/cover_check.py'), pathOf(name), file]).stdout).toMatch(
                /^equivalent/,
            );
        },
        60_000,
    );
});
