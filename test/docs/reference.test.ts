// These pages are made from the tables. After changing a table, run `npm run docs`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CHECK_CODES } from '../../server/src/checks/codes.js';
import { FACTS } from '../../server/src/facts/table.js';
import { FORMATS } from '../../server/src/formats/table.js';
import { REWRITES } from '../../server/src/forms/rewrites/table.js';
import { FORMS } from '../../server/src/forms/table.js';
import { builtIns } from '../../server/src/language/built-ins/table.js';
import { LANGUAGE_CODES } from '../../server/src/language/codes.js';
import { loadLibrary } from '../../server/src/language/compile.js';
import { LIMITS } from '../../server/src/logic/limits.js';
import { formatCount, listed } from '../../server/src/logic/wording.js';
import { DESIGN_METHODS } from '../../server/src/synthesis/modules/design/table.js';
import { MAPPER_PARAMETER } from '../../server/src/synthesis/modules/mapping-methods.js';
import { TARGETS } from '../../server/src/synthesis/table.js';
import { ROOT } from '../support/environment.js';
import { code, markdownTable } from './markdown.js';

const section = (heading, introduction, header, rows) =>
    `## ${heading}\n\n${introduction}\n\n${markdownTable(header, rows)}`;

function entries(heading, introduction, table, extraHeader = [], extraCells = () => []) {
    const ordered = ['everyday', 'more'].flatMap((menu) => table.filter((entry) => entry.menu === menu));
    const rows = ordered.map((entry) => [
        entry.menu === 'everyday' ? `**${code(entry.id)}**` : code(entry.id),
        ...extraCells(entry),
        entry.summary,
    ]);
    return section(heading, introduction, ['Id', ...extraHeader, 'What it is'], rows);
}

function parameterRows() {
    const all = [...FORMS, ...TARGETS, { id: 'any ulm', parameters: [MAPPER_PARAMETER] }, ...FACTS, ...FORMATS];
    const rows = new Map();
    for (const { id, parameters = [] } of all) {
        for (const { name, summary, choices } of parameters) {
            const meaning = `${summary}${choices ? ` One of ${listed(choices.map(code), 'or', Infinity)}; the first is the default.` : ''}`;
            rows.set(name + meaning, { name, meaning, ids: [...(rows.get(name + meaning)?.ids ?? []), id] });
        }
    }
    return [...rows.values()].map(({ name, ids, meaning }) => [code(`--${name}`), ids.join(', '), meaning]);
}

test('docs/reference.md lists what the tables hold', async () => {
    const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    const library = (await loadLibrary()).map(({ source, definitions }) => [
        `[${source.split('/').at(-1)}](../server/library/${source.split('/').at(-1)})`,
        definitions.map(({ name }) => code(name)).join(', '),
    ]);
    const page = [
        '# Reference',
        '`npm run docs` writes this page from the tables in the source. Bold entries come first in menus; the others are under "More".',
        entries('Forms', 'For `minimize --form`, the rewrites in the editor, and the Forms tab.', FORMS),
        entries(
            'Targets',
            'For `synth --onto`, `map … onto`, and the Circuit tab. Every `ulm` in scope is a target too.',
            TARGETS,
        ),
        entries('Facts', 'For `report --fact`, hovers, and the Report tab.', FACTS, ['About'], (fact) => [fact.scope]),
        entries(
            'Formats',
            'For `--from`, `--to`, and importing and exporting in the editor.',
            FORMATS,
            ['Extensions', 'Read'],
            (format) => [format.extensions.join(' '), format.read || format.id === 'bool' ? 'yes' : ''],
        ),
        entries('Rewrites', 'Code actions on a variable or a selection.', REWRITES, ['On a'], (rewrite) => [
            rewrite.focus,
        ]),
        entries('Design methods', 'For `design --method`.', DESIGN_METHODS),
        section(
            'Parameters',
            'Flags of single methods. Scripts pass them as `parameters`.',
            ['Flag', 'For', 'Meaning'],
            parameterRows(),
        ),
        section(
            'Built-ins',
            'Part of the [language](language.md).',
            ['Use', 'Meaning'],
            [...builtIns().values()].map(({ signature, summary }) => [code(signature), summary]),
        ),
        section(
            'Library',
            'In scope in every file. A definition of your own hides one of the same name.',
            ['File', 'Definitions'],
            library,
        ),
        section(
            'Diagnostics',
            'The codes are stable.',
            ['Code', 'Meaning'],
            Object.entries({ ...LANGUAGE_CODES, ...CHECK_CODES }).map(([id, meaning]) => [code(id), meaning]),
        ),
        section(
            'Settings',
            'In VS Code, or as the `boolsmith` section for another client.',
            ['Setting', 'Default', 'Meaning'],
            Object.entries(manifest.contributes.configuration.properties).map(([id, setting]) => [
                code(id),
                code(JSON.stringify(setting.default)),
                setting.description ?? setting.markdownDescription,
            ]),
        ),
        section(
            'Limits',
            'Past one of these, the work is refused by name, with exit status 3.',
            ['Limit', 'At most'],
            Object.values(LIMITS).map(({ name, maximum, unit }) => [name, `${formatCount(maximum)} ${unit}`]),
        ),
    ];
    await expect(`${page.join('\n\n')}\n`).toMatchFileSnapshot(join(ROOT, 'docs/reference.md'));
});
