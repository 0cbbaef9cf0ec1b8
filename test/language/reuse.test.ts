import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lowerFile } from '../../server/src/language/lowering/file.js';
import { parseSource } from '../../server/src/language/syntax/parse.js';
import { Workspace } from '../../server/src/language/workspace.js';
import { designKey } from '../../server/src/jobs/cache.js';
import { Random } from '../../server/src/logic/random.js';
import { ROOT } from '../support/environment.js';

const SOURCE = 'file:///a.bool';
const modelIn = (workspace, text) => lowerFile(workspace.fileOf(workspace.reparse(text, SOURCE)), []);

/** Without regard to the order of fields, or to those that are undefined. */
const asText = (model) =>
    JSON.stringify([model, model.definitions.map(({ equations }) => equations)], (_, value) =>
        value?.op ? [value.op, value.operands, value.span, value.name, value.instance] : value,
    );

describe('after an edit', () => {
    const TEXT = 'const K = 2\nfirst(a) = !a\ng(x[N]) = !x\nf(a[K], b) = g(a)[b] & first(b)\nlast(a) = g(a) | a ^ 1\n';

    it('keeps the designs before it, moves those after it, and lowers again what uses it', () => {
        const workspace = new Workspace();
        const gatesOf = (text) =>
            modelIn(workspace, text).definitions.map(({ design }) => design?.network.nodes.at(-1).operands);
        const sameAs = (earlier, later) => later.map((operands, index) => operands && operands === earlier[index]);
        const [original, commented] = [gatesOf(TEXT), gatesOf(`// A note.\n${TEXT}`)];
        expect(sameAs(original, commented)).toEqual([true, undefined, true, true]);
        expect(sameAs(commented, gatesOf(`// A note.\n${TEXT.replace('!a', '!!a')}`))).toEqual([
            false,
            undefined,
            false,
            true,
        ]);
    });

    it('reads an unchanged statement anew where the rest of the file changes its meaning', () => {
        const workspace = new Workspace();
        const user = 'assert p(a) | q(a)\nmodule M(a) -> (y) {\n    y = p(a)\n}\n';
        const texts = [user, `p(x) = x\n${user}`, `q(x) = x\n${user}`, user.replace('M(a)', 'M(a, p)'), user];
        const withoutBindings = ({ root }) =>
            JSON.parse(JSON.stringify(root, (key, value) => (key === 'local' ? undefined : value)));
        for (const text of texts) {
            const { syntax } = workspace.fileOf(workspace.reparse(text, SOURCE));
            expect(withoutBindings(syntax), text).toEqual(withoutBindings(parseSource(text, SOURCE)));
        }
    });

    it('gives a changed design a new key, and a moved one its old key', () => {
        const workspace = new Workspace();
        const keysOf = (text) => modelIn(workspace, text).definitions.map(({ design }) => design && designKey(design));
        const [before, after] = [keysOf(TEXT), keysOf(TEXT.replace('!a', '!!a'))];
        expect(after.map((key, index) => key === before[index])).toEqual([false, true, false, true]);
    });

    it('gives just the model that the new text gives on its own', () => {
        const random = new Random(3);
        const pick = (count) => Math.floor(random.fraction() * count);
        const workspace = new Workspace();
        const original = `${TEXT}assert first == last\n${readFileSync(join(ROOT, 'examples/control.bool'), 'utf8').replace(/\/\*[^]*?\*\/|\/\/.*/g, '')}`;
        const pieces = ['', ' ', '\n', '!', '1', ' | a', '\nconst N = 1\n', '\nany(a) = a\n', '//'];
        for (let run = 0; run < 60; run++) {
            const at = pick(run % 2 ? original.length : TEXT.length);
            for (const text of [
                original.slice(0, at) + pieces[pick(pieces.length)] + original.slice(at + pick(2)),
                original,
            ]) {
                expect(asText(modelIn(workspace, text)), text).toBe(asText(modelIn(new Workspace(), text)));
            }
        }
    });
});
