import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readPla } from '../../../server/src/formats/pla/read.js';
import { writePla } from '../../../server/src/formats/pla/write.js';
import { esop } from '../../../server/src/forms/xor/esop.js';
import { popcount, range } from '../../../server/src/logic/bits.js';
import { Budget } from '../../../server/src/logic/budget.js';
import { createContext } from '../../../server/src/logic/context.js';
import { buildCover } from '../../../server/src/logic/cover.js';
import { outputNodes } from '../../../server/src/logic/design.js';
import { Random } from '../../../server/src/logic/random.js';
import { cancelsOut } from '../../../server/src/logic/xor-cancellation.js';
import { hasShared, hasTool, run, scratchFolder, SHARED } from '../../support/environment.js';
import { designOfFunction, randomDesign } from '../../support/functions.js';
import { builtDesign, formOf } from './support.js';

const quick = { effort: 'quick' };
const toffoli = { ...quick, parameters: { cost: 'toffoli' } };

function randomProduct(builder, inputs, random, length) {
    const letters = random.shuffle([...inputs]).slice(0, length);
    return letters.map((input) => (random.below(2) ? input : builder.not(input)));
}

describe('the annealed ESOP', () => {
    it.each([
        [6, [1, 6, 14, 16, 13, 6, 1]],
        [7, [1, 7, 18, 27, 26, 17, 7, 1]],
        [8, [1, 8, 25, 45, 42, 43, 24, 8, 1]],
    ])("is within Sasao and Besslich's Table IV for %i inputs", (inputs, ceilings) => {
        ceilings.forEach((ceiling, k) => {
            const design = designOfFunction(inputs, 1, (row) => (popcount(row) & k) === k);
            expect(formOf(design, 'esop').products).toBeLessThanOrEqual(ceiling);
        });
    });

    it.each([1, 2, 3, 4, 5])('is within the bound for an adder of %i bits', (bits) => {
        const adder = designOfFunction(2 * bits, bits + 1, (row) => (row >> bits) + (row % 2 ** bits));
        expect(formOf(adder, 'esop', quick).products).toBeLessThanOrEqual(2 ** (bits + 1) - 1);
    });

    it('reaches the exact size of five-input functions that it sees twice', () => {
        for (const seed of range(10)) {
            const design = randomDesign(seed, 5);
            const twice = { ...design, outputs: [design.outputs[0], { ...design.outputs[0], name: 'g' }] };
            const { products, literals } = formOf(design, 'esop');
            expect(formOf(twice, 'esop', { effort: 'high' })).toMatchObject({
                products,
                literals,
            });
        }
    });

    it('recovers a few products from their pieces, with 100 inputs and 70 outputs', () => {
        const random = new Random(1);
        const design = builtDesign(100, (b, x) => {
            const products = range(12).map(() => {
                const [splitter, ...letters] = randomProduct(b, x, random, 9);
                return b.mux(splitter, b.and(letters), b.and(letters.toReversed()));
            });
            return range(70).map((output) => b.xor([products[output % 12], products[(5 * output + 1) % 12]]));
        });
        expect(formOf(design, 'esop', quick).products).toBeLessThanOrEqual(12);
    });

    it("takes fewer products with don't-cares, also past 64 outputs", () => {
        for (const design of [randomDesign(4, 8, 1, 0.6), randomDesign(4, 4, 70, 0.93)]) {
            const complete = { ...design, outputs: design.outputs.map(({ name, node }) => ({ name, node })) };
            expect(formOf(design, 'esop', quick).products).toBeLessThan(0.8 * formOf(complete, 'esop', quick).products);
        }
    });

    it('merges equal rows of a ROM however far apart they lie', () => {
        const random = new Random(3);
        const words = range(128).map(() => 1 + random.below(2 ** 12 - 1));
        const rom = designOfFunction(7, 12, (row) => words[row]);
        expect(formOf(rom, 'esop', quick).products).toBeLessThan(124);
    });

    it('shrinks a written ESOP that is larger than a window and has no small diagram', () => {
        const random = new Random(2);
        const design = builtDesign(40, (b, x) => {
            const halves = range(1100).flatMap(() => {
                const [splitter, ...letters] = randomProduct(b, x, random, 12);
                const other = x.includes(splitter) ? b.not(splitter) : b.nodes[splitter].operands[0];
                return [b.and([splitter, ...letters]), b.and([other, ...letters])];
            });
            return [b.xor(halves)];
        });
        const { cover } = esop.run(design, createContext(quick)).expression;
        expect(cover.cubes.length).toBeLessThanOrEqual(1100);
        const both = builtDesign(40, (b, x) => [
            b.xor([...b.copy(design.network, outputNodes(design), x), ...buildCover(b, cover)]),
        ]);
        expect(cancelsOut(both.network, both.outputs[0].node, new Budget(2e7))).toBe(true);
    });

    it('repeats for a seed, and differs between seeds', () => {
        const coverFor = (seed) => esop.run(randomDesign(1, 8), createContext({ ...quick, seed })).expression;
        expect(coverFor(5)).toEqual(coverFor(5));
        expect(coverFor(5)).not.toEqual(coverFor(6));
    });

    it('reports its best size, and keeps it when it is stopped', () => {
        const sizes = [];
        const report = ({ message }) => sizes.push(Number(/^ESOP: (\d+) products$/.exec(message)[1]));
        const { products } = formOf(randomDesign(1, 9, 2), 'esop', { report, shouldStop: () => sizes.length >= 6 });
        expect(sizes).toHaveLength(6);
        expect(sizes.at(-1)).toBeLessThan(sizes[0]);
        expect(products).toBeLessThanOrEqual(sizes.at(-1));
    });
});

describe('the Toffoli cost', () => {
    const gatesOf = ({ expression }) =>
        expression.cover.cubes.reduce((sum, { literals }) => sum + Math.max(0, 2 * literals.length - 3), 0);

    it('spends products to save gates', () => {
        const design = designOfFunction(7, 3, popcount);
        const [byProducts, byGates] = [formOf(design, 'esop', quick), formOf(design, 'esop', toffoli)];
        expect(byGates.score).toEqual([gatesOf(byGates), byGates.products, byGates.literals]);
        expect(gatesOf(byGates)).toBeLessThan(gatesOf(byProducts));
    });

    it('is minimal only at 0', () => {
        expect(
            formOf(
                designOfFunction(3, 1, (row) => popcount(row) & 1),
                'esop',
                toffoli,
            ).minimalIn,
        ).toBe('Toffoli gates');
        const majority = formOf(
            designOfFunction(3, 1, (row) => popcount(row) > 1),
            'esop',
            toffoli,
        );
        expect(majority).toMatchObject({ minimalIn: undefined, notes: [`${gatesOf(majority)} Toffoli gates`] });
    });
});

describe.skipIf(!hasShared || !hasTool('python3'))('on public benchmarks', () => {
    const designOfFile = (file) => readPla({ name: file, bytes: readFileSync(file) }).designs[0];

    it.each([
        ['rd84', 66],
        ['5xp1', 33],
        ['clip', 64],
        ['alu4', 438],
        ['misex3', 525],
        ['apex4', 420],
        ['dk17', 30],
    ])("%s passes the corpus's checker with at most %i products", (name, most) => {
        const file = join(SHARED, `corpus/pla/${name}.pla`);
        const design = designOfFile(file);
        const form = formOf(design, 'esop', quick);
        expect(form.products).toBeLessThanOrEqual(most);
        const cover = join(scratchFolder(), 'cover.pla');
        writeFileSync(cover, writePla({ design, form }, createContext()).content);
        expect(run('python3', [join(SHARED, 'tools/cover_check.py'), file, cover]).stdout).toMatch(/^equivalent/);
    });
});
