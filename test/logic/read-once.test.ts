import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildBdds } from '../../server/src/logic/bdd-builder.js';
import { range } from '../../server/src/logic/bits.js';
import { outputNodes } from '../../server/src/logic/design.js';
import { chain, letterCount, negate, variable } from '../../server/src/logic/formula.js';
import { permutations, sumOf } from '../../server/src/logic/lists.js';
import { npnCanonical } from '../../server/src/logic/npn.js';
import { readOnceFormula } from '../../server/src/logic/read-once-recognition.js';
import {
    dualType,
    formulaOfType,
    readOnceTypes,
    signedFormulas,
    typeOfFormula,
} from '../../server/src/logic/read-once.js';
import { selectInputs, tableFromString, tableToHex } from '../../server/src/logic/truth-table.js';
import { typeTable } from '../../server/src/synthesis/modules/formula-tables.js';
import { columnsOf, designOf } from '../support/functions.js';
import { designOfFormula, designOfType } from '../synthesis/modules/support.js';

const counts = (most, count) => range(most).map((index) => count(index + 1));

function recognize(design, withXor) {
    const { bdd, roots } = buildBdds(design.network, outputNodes(design));
    return readOnceFormula(bdd, roots[0], withXor);
}

test("the types are as many as Shalyto's corrected tables say", () => {
    expect(counts(10, (letters) => readOnceTypes(letters).length)).toEqual([1, 2, 4, 10, 24, 66, 180, 522, 1532, 4624]);
    expect(counts(8, (letters) => readOnceTypes(letters, true).length)).toEqual([1, 3, 8, 29, 101, 407, 1655, 7112]);
    expect(counts(6, (letters) => readOnceTypes(letters).flatMap(signedFormulas).length)).toEqual([
        2, 6, 20, 80, 340, 1570,
    ]);
    const npnTypes = (letters) => readOnceTypes(letters).filter((type) => type.skeleton <= dualType(type).skeleton);
    expect(counts(8, (letters) => npnTypes(letters).length)).toEqual([1, 1, 2, 5, 12, 33, 90, 261]);
});

test('so are the types of sums of products, and those of named letters', () => {
    const isSum = ({ skeleton }) => !skeleton.includes('(');
    expect(counts(8, (letters) => readOnceTypes(letters).filter(isSum).length)).toEqual([1, 2, 3, 5, 7, 11, 15, 22]);
    const namings = (type) => {
        const table = typeTable(type);
        return new Set(permutations(range(type.letters)).map((order) => tableToHex(selectInputs(table, order)))).size;
    };
    expect(counts(6, (letters) => sumOf(readOnceTypes(letters), namings))).toEqual([1, 2, 8, 52, 472, 5504]);
    expect(namings(readOnceTypes(4).find(({ skeleton }) => skeleton === '(1+1)1+1'))).toBe(12);
});

test('types with XOR differ as classes of truth tables do', () => {
    const classOf = (type) =>
        tableToHex(npnCanonical(tableFromString(columnsOf(designOfType(type))[0]), 'np').canonical);
    expect(new Set(readOnceTypes(5, true).map(classOf)).size).toBe(101);
});

test('a skeleton ignores names, signs and order', () => {
    const [a, b, c, d, e, f, g] = range(7).map(variable);
    const formula = chain('and', [f, chain('or', [chain('and', [negate(d), e]), chain('and', [a, b, c])]), g]);
    expect(typeOfFormula(formula).skeleton).toBe('(3+2)2');
    expect(typeOfFormula(negate(formula)).skeleton).toBe('(1+1+1)(1+1)+1+1');
    expect(typeOfFormula(chain('xor', [chain('or', [a, b]), c])).skeleton).toBe('2^1');
    expect(
        readOnceTypes(3)
            .map(({ skeleton }) => skeleton)
            .sort(),
    ).toEqual(['(1+1)1', '1+1+1', '2+1', '3']);
});

test('recognition finds the function and the type of any read-once formula again', () => {
    fc.assert(
        fc.property(fc.constantFrom(...readOnceTypes(6, true)), fc.nat(63), (type, negations) => {
            const design = designOfFormula(formulaOfType(type, negations), 6);
            const found = recognize(designOf(...columnsOf(design)), true);
            expect(letterCount(found)).toBe(6);
            expect(columnsOf(designOfFormula(found, 6))).toEqual(columnsOf(design));
            expect(typeOfFormula(found).skeleton).toBe(type.skeleton);
        }),
        { numRuns: 200 },
    );
});

test('64 functions of exactly three variables are read-once without XOR', () => {
    const found = range(256).map((code) => recognize(designOf(code.toString(2).padStart(8, '0')), false));
    expect(found.filter((formula) => formula && letterCount(formula) === 3)).toHaveLength(64);
    expect(recognize(designOf('00010111'), true)).toBeUndefined();
});
