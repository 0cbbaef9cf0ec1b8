import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { beforeAll, describe, expect, it } from 'vitest';
import { builtIns } from '../../server/src/language/built-ins/table.js';
import { BINARY_OPERATORS } from '../../server/src/language/syntax/operators.js';
import { ROOT } from '../support/environment.js';

let grammar;

beforeAll(async () => {
    await oniguruma.loadWASM(readFileSync(join(ROOT, 'node_modules/vscode-oniguruma/release/onig.wasm')));
    const registry = new textmate.Registry({
        onigLib: Promise.resolve(oniguruma),
        loadGrammar: async () => JSON.parse(readFileSync(join(ROOT, 'syntaxes/boolsmith.tmLanguage.json'), 'utf8')),
    });
    grammar = await registry.loadGrammar('source.boolsmith');
});

/** The innermost scope at `‸`. */
function scopeAt(marked) {
    let state = textmate.INITIAL;
    for (const line of marked.split('\n')) {
        const { tokens, ruleStack } = grammar.tokenizeLine(line.replace('‸', ''), state);
        if (line.includes('‸')) return tokens.find(({ endIndex }) => endIndex > line.indexOf('‸')).scopes.at(-1);
        state = ruleStack;
    }
}

describe('the TextMate grammar', () => {
    it.each([
        ['‸module M(a) -> (y) {', 'storage.type'],
        ['module ‸Größe(a) -> (y) {', 'entity.name.type'],
        ['‸vote(a) = a', 'entity.name.function'],
        ['map f ‸onto Mux4', 'keyword.control'],
        ['assert U ‸realizes functions(3)', 'keyword.control'],
        ['ulm U(a) ‸allow(constants) = a', 'storage.modifier'],
        ['    for i ‸in 0..3 {', 'keyword.control'],
        ['    } ‸else {', 'keyword.control'],
        ['    ‸table r -> y {', 'keyword.control'],
        ['        1-‸-- -> 11 1', 'constant.numeric.row'],
        ['f(x[2]) = x ‸in {1}', 'keyword.operator'],
        ['    ‸table = a', 'variable.other'],
        ['f(in, map) = ‸in & map', 'variable.other'],
        ['f(a) = ‸android', 'variable.other'],
        ["f(A, B) = A'‸B + A'", 'variable.other'],
        ['f(a) = `x ‸// y`', 'variable.other.quoted'],
        ['/** one\n ‸two */', 'comment.block.documentation'],
        ['f(a) = truth("01\n ‸10")', 'string.quoted'],
        ['f(a) = truth("01\n‸g(a) = a', 'entity.name.function'],
    ])('%j is %s', (marked, scope) => expect(scopeAt(marked)).toContain(scope));

    it('knows every operator and built-in', () => {
        for (const text of BINARY_OPERATORS.keys())
            if (text) expect(scopeAt(`f(a) = a ‸${text} {`), text).toContain('keyword.operator');
        for (const name of builtIns().keys())
            expect(scopeAt(`f(a) = ‸${name}(a)`), name).toMatch(/support.function|constant.language/);
    });
});
