// This page is made from the tables. After changing a table, run `npm run docs`.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FACTS } from '../../server/src/facts/table.js';
import { FORMATS } from '../../server/src/formats/table.js';
import { REWRITES } from '../../server/src/forms/rewrites/table.js';
import { FORMS } from '../../server/src/forms/table.js';
import { PAPERS } from '../../server/src/logic/papers.js';
import { DESIGN_METHODS } from '../../server/src/synthesis/modules/design/table.js';
import { TARGETS } from '../../server/src/synthesis/table.js';
import { ROOT } from '../support/environment.js';
import { code, markdownTable } from './markdown.js';

const TABLES = {
    forms: FORMS,
    targets: TARGETS,
    facts: FACTS,
    rewrites: REWRITES,
    formats: FORMATS,
    'design methods': DESIGN_METHODS,
};

/** For each paper: the page that explains it, what the tables do not show, and where our results differ. */
const NOTES = {
    zilic: ['modules', '`Zilic3`, `Zilic4`', 'The decoder of ULM.4 needs S4 = B1 or B2.'],
    lin: ['modules', '`Lin`; phase assignment in every mapping', ''],
    yauTang: [
        'testing',
        '`Mux2`, `Mux4`, `Mux8`; `--mapper tree`; `boolsmith locate`',
        "The Hamming tree's check functions follow the generator matrix, not the printed equations.",
    ],
    shay: [
        'modules',
        "`Shay2`, `Shay3`, Elspas's and Patt's blocks; leads in the comparison of modules",
        'Three printed blocks are not universal, and are repaired.',
    ],
    tunableModules: [
        'modules',
        '`M3`, `M5`, the commercial parts; `rules`; `--mapper formula`; logical efficiency',
        'Largest fragment first is not minimal. `M5` lacks an OR. Several counts of types differ.',
    ],
    moduleDesign: ['modules', '`ShalytoF1` to `ShalytoF10`, `MaitraCascade`', ''],
    paulin: ['modules', '', 'The switch has 2^(n-1) terms, not 2^n.'],
    multiplexerMethod: ['netlists', '`--mapper top-down`', 'Examples 3.1 and 3.4 have misprints.'],
    formulaClasses: [
        'formulas',
        '`MajorityTree`',
        'Examples 1.8 and 1.15 fail as printed. Covering trees for 7 and 8 letters need only 9 and 13 gates.',
    ],
    rightmostVariables: ['formulas', '', 'Expansion 11 lacks a negation.'],
    binaryGraphs: ['analysis', 'the Diagram tab', 'The greatest summed path length for 14 letters is 10,225.'],
    arithmeticPolynomials: ['analysis', '', 'Two printed polynomials have wrong terms.'],
    prihozhy: [
        'formulas',
        'if-decision diagrams in the Diagram tab',
        'The 12-letter example shrinks to 5 letters, not 6.',
    ],
    akinin: ['xor-forms', '', ''],
    finder: ['xor-forms', '', 'Its sizes for several outputs do not say how shared products count.'],
    kim: [
        'analysis',
        '`ternary` definitions; `boolsmith ternary`',
        'The greedy order is not optimal, and the first example takes 7 modules, not 8.',
    ],
    sasaoSpectra: [
        'analysis',
        '',
        'The mean FPRM size counts the 2s of an index, not the 1s. The SOP of sqr8 needs fewer than 178 products.',
    ],
    sasaoBesslich: ['xor-forms', '', 'E(5,2) needs 8 products, not 9.'],
    falkowski: [
        'analysis',
        'the Walsh generators of the library; the Spectrum tab',
        'W11 is misprinted as a copy of W10.',
    ],
    iguchi: ['analysis', 'the adder-subtractor tree of the library', ''],
    iseno: [
        'testing',
        '`memory`; `boolsmith diagnose`',
        "The row decoder's two maps are exchanged. At select sites, stuck at 0 and at 1 look the same.",
    ],
    kajihara: [
        'testing',
        'the testable adders of the library; `boolsmith atpg`',
        'From three bits on, the XOR-carry chain needs a seventh test for multiple faults.',
    ],
};

test('docs/methods.md places every paper in the product', async () => {
    const rows = Object.entries(PAPERS).map(([id, { authors, title, language }]) => {
        const [page, elsewhere, corrections] = NOTES[id];
        const listedIn = Object.entries(TABLES).flatMap(([kind, table]) => {
            const ids = table.filter((entry) => entry.papers?.includes(id)).map((entry) => code(entry.id));
            return ids.length > 0 ? `${kind} ${ids.join(', ')}` : [];
        });
        const places = [...listedIn, elsewhere].filter(Boolean);
        expect(places, id).not.toEqual([]);
        return [
            `${authors}, *${title}*${language ? ` (${language})` : ''}`,
            `${places.join('; ')} ([manual](${page}.md))`,
            corrections,
        ];
    });
    const introduction =
        "`npm run docs` writes this page. The papers were read as scanned text without figures, so a misprint may be the scan's.\nTitles of Russian, Japanese and Korean papers are given in English. The linked pages have the details.";
    const table = markdownTable(['Paper', 'In Boolsmith', 'Where our result differs'], rows);
    await expect(`# Methods and their papers\n\n${introduction}\n\n${table}\n`).toMatchFileSnapshot(
        join(ROOT, 'docs/methods.md'),
    );
});
