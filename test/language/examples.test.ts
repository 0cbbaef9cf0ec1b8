import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { LANGUAGE_CODES } from '../../server/src/language/codes.js';
import { compileText, loadLibrary } from '../../server/src/language/compile.js';
import { formatText } from '../../server/src/language/format.js';
import { LIBRARY } from '../../server/src/language/library.js';
import { Random } from '../../server/src/logic/random.js';
import { hasShared, ROOT, SHARED } from '../support/environment.js';
import { columnsOf } from '../support/functions.js';
import { applyChanges, cleanModel, errorsOf, marksOf, valuesIn } from './support.js';

function filesIn(folder) {
    return readdirSync(folder)
        .filter((name) => name.endsWith('.bool'))
        .map((name) => ({ path: join(folder, name), text: readFileSync(join(folder, name), 'utf8') }));
}

const EXAMPLES = filesIn(join(ROOT, 'examples'));

async function expectSound({ path, text }) {
    const model = await compileText(text, path);
    expect(marksOf(model), path).toEqual([]);
    expect(formatText(text)).toBe(text.replace(/\n+$/, '\n'));
    for (const { kind, design } of model.claims) {
        if (design && design.inputs.length <= 12)
            expect(columnsOf(design).join('')).not.toContain(kind === 'assertion' ? '0' : '1');
    }
    for (const { design, vectors } of model.tests) {
        const columns = columnsOf(design);
        for (const { inputs, expected } of vectors)
            expect(columns.map((column) => column[parseInt(inputs, 2)]).join('')).toBe(expected);
    }
}

describe('the examples', () => {
    it.each(EXAMPLES)('are clean and formatted, and their claims and tests hold (%#)', expectSound);

    it.skipIf(!hasShared)('include the sample files that define the syntax', async () => {
        for (const file of filesIn(join(SHARED, 'examples'))) await expectSound(file);
    });

    it('compute the S-box of AES', async () => {
        const values = await valuesIn(EXAMPLES.find(({ path }) => path.endsWith('cipher.bool')).text);
        expect(values.slice(0, 8)).toEqual([0x63, 0x7c, 0x77, 0x7b, 0xf2, 0x6b, 0x6f, 0xc5]);
        expect(new Set(values).size).toBe(256);
    });

    it('end in a model with located problems however they are mangled, and keep their meaning when formatted', async () => {
        const random = new Random(1);
        const pick = (count) => Math.floor(random.fraction() * count);
        const sources = EXAMPLES.map(({ text }) =>
            text
                .replace(/\/\*\* The S-box[^]*/, '')
                .replace(/\/\*[^]*?\*\/|\/\/.*/g, '')
                .match(/\w+|\s+|->|./gu),
        );
        const pieces = [
            ...new Set(sources.flat()),
            ...'"`:?;_',
            'if',
            'else',
            'import',
            'ternary',
            '/*',
            '/**/',
            '// c\n',
        ];
        for (let run = 0; run < 200; run++) {
            const words = [...sources[run % sources.length]];
            for (let edits = 1 + pick(3); edits > 0; edits--)
                words.splice(pick(words.length), pick(3), ...(pick(3) ? [pieces[pick(pieces.length)]] : []));
            const text = words.join('');
            const model = await compileText(text);
            for (const { code, span, message, fixes = [] } of model.problems) {
                expect(
                    code in LANGUAGE_CODES &&
                        span.start <= span.end &&
                        span.end <= text.length &&
                        !/undefined|NaN/.test(message),
                    text + message,
                ).toBe(true);
                for (const { changes } of fixes) expect(applyChanges(text, changes)).not.toBe(text);
            }
            // Nothing is dropped in silence.
            if (errorsOf(model).length === 0)
                expect(
                    model.definitions.filter(
                        ({ design, span }) => !design && !/\[\p{L}|const/u.test(text.slice(span.start, span.end)),
                    ),
                    text,
                ).toEqual([]);
            const formatted = formatText(text);
            if (formatted === text) continue;
            const meaning = ({ definitions, problems }) => [
                definitions.map(({ design }) => design?.network.nodes.map(({ op, operands }) => op + operands).join()),
                problems.map(({ code }) => code),
            ];
            expect([formatText(formatted), meaning(await compileText(formatted))], text).toEqual([
                formatted,
                meaning(model),
            ]);
        }
    });
});

describe('the library', () => {
    it('has no errors, and each name in it is found without an import', async () => {
        for (const model of await loadLibrary()) expect(errorsOf(model), model.source).toEqual([]);
        for (const unit of LIBRARY.files().flatMap((file) => file.units))
            if (unit.name) expect(LIBRARY.find(unit.name.text) === unit, unit.name.text).toBe(true);
    });

    it('is shadowed by the names of a file, which leaves its own uses as they are', async () => {
        const text = 'FullAdder(a) = !a\nadd(a) = a\nf(a, b) = concat(FullAdder(a), add(b), RippleAdder(a, b, 0))';
        expect([await valuesIn(text), (await cleanModel(text)).claims]).toEqual([[0b1000, 0b1110, 0b0010, 0b0101], []]);
    });
});
