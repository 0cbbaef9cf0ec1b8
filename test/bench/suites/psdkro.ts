import { expressionDesign, expressionSize } from '../../../server/src/forms/form.js';
import { minimize } from '../../../server/src/forms/table.js';
import { popcount } from '../../../server/src/logic/bits.js';
import { createContext } from '../../../server/src/logic/context.js';
import { designOfFunction, implementsByBruteForce } from '../../support/functions.js';
import { minimizeCorpusFile } from '../checked-cover.js';
import { benchFolder, printRow, timed, type Suite } from '../suite.js';

/** Finder and Drechsler's terms after their search. */
const PUBLISHED = {
    co14: 14,
    '9sym': 90,
    sym10: 134,
    rd84: 90,
    t481: 13,
    add6: 132,
    '5xp1': 48,
    sao2: 50,
    clip: 100,
    vg2: 184,
    duke2: 194,
    alu4: 498,
    misex3: 851,
};

/** Those that the corpus lacks. */
const DEFINED = {
    co14: () => designOfFunction(14, 1, (row) => popcount(row) === 1),
    sym10: () => designOfFunction(10, 1, (row) => popcount(row) >= 4 && popcount(row) <= 8),
    add6: () => designOfFunction(12, 7, (row) => (row >> 6) + (row & 63)),
};

function minimizeDefined(name) {
    const design = DEFINED[name]();
    const { value, seconds } = timed(() => minimize(design, 'psdkro', createContext()));
    if (!implementsByBruteForce(design, expressionDesign(design, value.expression)))
        throw new Error(`${name} is wrong.`);
    return { products: expressionSize(value.expression).terms, seconds };
}

export const suite: Suite = {
    id: 'psdkro',
    needsCorpus: true,
    run({ corpus, includes }) {
        const folder = benchFolder();
        printRow('', 'published', 'products', 'seconds');
        const names = Object.keys(PUBLISHED).filter(includes);
        const above = names.filter((name) => {
            const { products, seconds } =
                name in DEFINED ? minimizeDefined(name) : minimizeCorpusFile(corpus, name, 'psdkro', 'normal', folder);
            printRow(name, PUBLISHED[name], products, seconds.toFixed(2));
            return products > PUBLISHED[name];
        });
        const measured = `${above.length} of ${names.length} ${above.join(', ')}`.trim();
        return [
            {
                measure: 'PSDKRO: functions with more terms than published',
                measured,
                target: '0',
                met: above.length === 0,
            },
        ];
    },
};
