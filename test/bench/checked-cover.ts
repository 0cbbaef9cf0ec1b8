import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPla } from '../../server/src/formats/pla/read.js';
import { writePla } from '../../server/src/formats/pla/write.js';
import { minimize } from '../../server/src/forms/table.js';
import { createContext } from '../../server/src/logic/context.js';
import { plaSize } from './peer-exorcism.js';
import { timed } from './suite.js';

/** Checks the text of a cover against a corpus file with the corpus's own checker, and returns its size. */
export function checkedSize(corpus, name, text, folder) {
    const cover = join(folder, 'cover.pla');
    writeFileSync(cover, text);
    const checker = join(corpus, '../tools/cover_check.py');
    const { status, stdout, stderr } = spawnSync('python3', [checker, join(corpus, `pla/${name}.pla`), cover]);
    if (status !== 0) throw new Error(`The cover of ${name} did not pass ${checker}: ${stdout}${stderr}`);
    return plaSize(text);
}

/** Reads, minimizes and proves a corpus file in this process, which leaves start-up out of the time. */
export function minimizeCorpusFile(corpus, name, formId, effort, folder) {
    const context = createContext({ effort });
    const { value: text, seconds } = timed(() => {
        const [design] = readPla({ name, bytes: readFileSync(join(corpus, `pla/${name}.pla`)) }).designs;
        return writePla({ design, form: minimize(design, formId, context) }, context).content;
    });
    return { ...checkedSize(corpus, name, text, folder), seconds };
}
