import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expressionDesign, expressionSize } from '../../../server/src/forms/form.js';
import { CubeList, CubeShape } from '../../../server/src/forms/sop/cube-list.js';
import { distribute } from '../../../server/src/forms/sop/distribution.js';
import { CoverTest } from '../../../server/src/forms/sop/implicants.js';
import { shareProducts } from '../../../server/src/forms/sop/intervals.js';
import { Minimizer } from '../../../server/src/forms/sop/minimizer.js';
import { minimizeCover } from '../../../server/src/forms/sop/sop.js';
import { specify } from '../../../server/src/forms/sop/specification.js';
import { minimize } from '../../../server/src/forms/table.js';
import { range } from '../../../server/src/logic/bits.js';
import { Budget } from '../../../server/src/logic/budget.js';
import { createContext } from '../../../server/src/logic/context.js';
import { buildCover } from '../../../server/src/logic/cover.js';
import { outputNodes } from '../../../server/src/logic/design.js';
import { Random } from '../../../server/src/logic/random.js';
import { Xag } from '../../../server/src/logic/xag.js';
import { anyDesign, columnsOf, designOf, implementsByBruteForce, randomDesign } from '../../support/functions.js';
import { builtDesign, pairsDesign } from '../built-designs.js';
import { MINIMUM_SOPS } from './arithmetic-functions.js';

const normal = createContext();
const quick = createContext({ effort: 'quick' });
const sizeOf = (design, form, context = normal) => expressionSize(minimize(design, form, context).expression);
const coverDesign = (design, cubes) =>
    expressionDesign(design, {
        kind: 'cover',
        cover: { kind: 'sop', inputCount: design.inputs.length, outputCount: design.outputs.length, cubes },
    });

/** Products and literals of a minimum cover, by a shortest path through the sets of covered points. */
function minimumByBruteForce(design) {
    const columns = columnsOf(design);
    const rows = range(columns[0].length);
    const points = columns.flatMap((column, output) =>
        rows.filter((row) => column[row] === '1').map((row) => [output, row]),
    );
    const cubes = rows.flatMap((care) =>
        rows
            .filter((value) => (value & ~care) === 0)
            .map((value) => {
                const allowed = columns.map((column) =>
                    rows.every((row) => (row & care) !== value || column[row] !== '0'),
                );
                const covered = points.map(([output, row], at) =>
                    allowed[output] && (row & care) === value ? 2 ** at : 0,
                );
                return {
                    mask: covered.reduce((a, b) => a + b, 0),
                    cost: 1000 + care.toString(2).replaceAll('0', '').length,
                };
            }),
    );
    const known = new Map([[0, 0]]);
    const cost = (left) => {
        if (!known.has(left)) {
            const choices = cubes.filter(({ mask }) => mask & left & -left);
            known.set(left, Math.min(...choices.map((cube) => cube.cost + cost(left & ~cube.mask))));
        }
        return known.get(left);
    };
    const total = cost(2 ** points.length - 1);
    return { terms: Math.floor(total / 1000), letters: total % 1000 };
}

function randomCubes(random, count, inputCount, literalCount) {
    return range(count).map(() => {
        const inputs = random.shuffle(range(inputCount)).slice(0, literalCount);
        return { literals: inputs.sort((a, b) => a - b).map((input) => 2 * input + random.below(2)), outputs: [0] };
    });
}

describe('sop and pos', () => {
    it.each(['sop', 'pos', 'dsop', 'minterms', 'maxterms', 'truth'])('%s keeps the function', (form) => {
        fc.assert(
            fc.property(anyDesign(7), (design) => {
                const { expression } = minimize(design, form, quick);
                expect(implementsByBruteForce(design, expressionDesign(design, expression))).toBe(true);
            }),
        );
    });

    it('finds the fewest products, then the fewest literals', () => {
        for (const seed of range(120)) {
            const design = randomDesign(seed, seed % 2 ? 4 : 3, seed % 2 ? 1 : 3, seed % 3 ? 0 : 0.25);
            const result = minimize(design, 'sop', normal);
            expect(expressionSize(result.expression)).toEqual(minimumByBruteForce(design));
            expect(result.minimalIn).toBe('products');
        }
    });

    it('gives a function as many sums as its complement has products', () => {
        expect(sizeOf(designOf('00011000'), 'pos')).toEqual(sizeOf(designOf('11100111'), 'sop'));
        expect(minimize(designOf('00011000'), 'pos', normal).minimalIn).toBe('sums');
    });

    it.each(MINIMUM_SOPS)('takes %s to %i products', (name, products, design) => {
        const { expression, minimalIn } = minimize(design(), 'sop', normal);
        expect(expressionSize(expression).terms).toBe(products);
        if (name !== 'sqr8') expect(minimalIn).toBe('products');
    });

    it('stays correct, and claims only true minima, without a list of primes', () => {
        let proofs = 0;
        for (const seed of range(60)) {
            const design = randomDesign(seed, 3 + (seed % 4), 1 + (seed % 3), seed % 2 ? 0.3 : 0);
            const { start, specification } = specify(design, false, 'It', normal);
            const upper = new CubeList(specification.shape, specification.free.cubes());
            for (const cube of start) upper.add(specification.shape.pack(cube));
            const blind = { ...specification, upper: undefined, implicants: new CoverTest(upper) };
            const { cubes, isMinimum } = new Minimizer(blind, start, normal, () => undefined).run();
            expect(implementsByBruteForce(design, coverDesign(design, cubes))).toBe(true);
            if (isMinimum) expect(cubes.length).toBe(sizeOf(design, 'sop').terms);
            proofs += Number(isMinimum);
        }
        expect(proofs).toBeGreaterThan(15);
    });

    it('merges products of a wide cover that has no small decision diagram', () => {
        const cubes = randomCubes(new Random(1), 80, 120, 6);
        const halves = cubes.flatMap(({ literals }) =>
            [240, 241].map((last) => ({ literals: [...literals, last], outputs: [0] })),
        );
        const cover = { kind: 'sop', inputCount: 121, outputCount: 1, cubes: halves };
        const design = builtDesign(121, (builder) => buildCover(builder, cover));
        expect(specify(design, false, 'It', quick).specification.upper).toBeUndefined();
        expect(sizeOf(design, 'sop', quick)).toEqual({ terms: 80, letters: 480 });
    });

    it("uses don't-cares that are given only as what is neither on nor off", () => {
        const random = new Random(2);
        for (const literalCount of [60, 30]) {
            const [on, off] = [0, 1].map((sign) => {
                const cubes = randomCubes(random, 60, 60, literalCount);
                return cubes.map(({ literals }) => ({ literals: [...literals, 120 + sign], outputs: [sign] }));
            });
            const cover = { kind: 'sop', inputCount: 61, outputCount: 2, cubes: [...on, ...off] };
            const design = builtDesign(61, (builder) => {
                const sets = buildCover(builder, cover);
                return [{ node: sets[0], dontCare: builder.not(builder.or(sets)) }];
            });
            expect(sizeOf(design, 'sop', quick).terms).toBeLessThan(30);
        }
    });

    it('multiplies out any network', () => {
        fc.assert(
            fc.property(anyDesign(5), (design) => {
                const xag = new Xag(design.inputs.length);
                const sums = distribute(xag, xag.addNetwork(design.network, outputNodes(design)), 1e6);
                expect(implementsByBruteForce(design, coverDesign(design, shareProducts(sums)))).toBe(true);
            }),
        );
    });

    it('never builds the complement, and sizes a huge result without building it', () => {
        const design = pairsDesign(65);
        expect(minimize(design, 'sop', normal)).toMatchObject({ minimalIn: 'products' });
        expect(() => minimize(design, 'pos', normal)).toThrow(/The POS of f needs about 3.7e19 products/);
        expect(() => minimize(design, 'dsop', normal)).toThrow(/needs about 3.7e19 products/);
        expect(() => minimize(design, 'minterms', normal)).toThrow(/needs about 1.4e39 rows/);
        expect(() => minimize(design, 'truth', normal)).toThrow(/needs about 1.4e39 digits/);
    });

    it('announces the SOP of 17-input parity, and keeps it when stopped', () => {
        const messages = [];
        const context = createContext({
            report: ({ message }) => messages.push(message),
            shouldStop: () => messages.length > 0,
        });
        const { cover, isMinimum } = minimizeCover(
            builtDesign(17, (builder, inputs) => [builder.xor(inputs)]),
            'sop',
            context,
        );
        expect([messages[0], cover.cubes.length, isMinimum]).toEqual(['SOP: 65,536 products', 65_536, false]);
    });

    it('returns a valid cover wherever it is stopped', () => {
        const design = randomDesign(5, 8, 3, 0.2);
        for (const patience of [0, 30, 300, 1000, 3000, 10_000]) {
            let asked = 0;
            const { expression } = minimize(design, 'sop', createContext({ shouldStop: () => asked++ >= patience }));
            expect(implementsByBruteForce(design, expressionDesign(design, expression))).toBe(true);
        }
    });
});

it('lists disjoint products', () => {
    expect(sizeOf(designOf('00010111'), 'dsop').terms).toBe(3);
    fc.assert(
        fc.property(anyDesign(6), (design) => {
            const { cover } = minimize(design, 'dsop', quick).expression;
            const columns = (kind) => columnsOf(expressionDesign(design, { kind: 'cover', cover: { ...cover, kind } }));
            expect(columns('esop')).toEqual(columns('sop'));
            const overlap = (a, b) =>
                a !== b &&
                a.outputs.some((output) => b.outputs.includes(output)) &&
                !a.literals.some((value) => b.literals.includes(value ^ 1));
            expect(cover.cubes.some((a) => cover.cubes.some((b) => overlap(a, b)))).toBe(false);
        }),
    );
});

it('finds the cubes that meet a cube in a long list that has been edited', () => {
    const random = new Random(3);
    const shape = new CubeShape(40, 1);
    const cubes = randomCubes(random, 2100, 40, 30).sort((a, b) => a.literals[0] - b.literals[0]);
    const list = new CubeList(
        shape,
        cubes.map((cube) => shape.pack(cube)),
    );
    for (const cube of randomCubes(random, 40, 40, 3)) {
        const id = random.below(cubes.length);
        list.set(id, shape.pack((cubes[id] = cube)));
    }
    const found = new Int32Array(cubes.length);
    const listed = (count) => Array.from(found.subarray(0, count));
    const where = (test) => range(cubes.length).filter((id) => test(cubes[id].literals));
    for (const probe of randomCubes(random, 60, 4, 2)) {
        expect(listed(list.meeting(shape.pack(probe), 0, found, new Budget(1)))).toEqual(
            where((literals) => probe.literals.every((value) => !literals.includes(value ^ 1))),
        );
        expect(listed(list.within(shape.pack(probe), found, new Budget(1)))).toEqual(
            where((literals) => probe.literals.every((value) => literals.includes(value))),
        );
    }
});
