/** The upper bounds of Sasao and Besslich, "On the Complexity of Mod-2 Sum PLA's". */
import { range } from '../logic/bits.js';
import type { Context } from '../logic/context.js';
import { selectOutputs, type Design } from '../logic/design.js';
import { withinLimits } from '../logic/errors.js';
import { sumOf } from '../logic/lists.js';
import { linearPolynomial } from '../programs/polynomial.js';
import { plainPackings } from '../programs/packing.js';
import { countText, countValue, type Count } from './counting.js';
import type { Fact } from './fact.js';
import { symmetryOf } from './symmetries.js';

interface Bound {
    products: bigint;
    reason: string;
}

/** The exact sizes of E(n, k) that the recurrence does not reach, by n and k. */
const EXACT_ELEMENTARY: Readonly<Record<string, bigint>> = { '4 2': 5n, '5 2': 8n, '5 3': 8n };
const MOST_ELEMENTARY_INPUTS = 500;

export const esopBound: Fact<{ products: Count; reason: string }> = {
    id: 'esop-bound',
    title: 'known ESOP bound',
    summary: 'The fewest products that a known theorem guarantees for an ESOP of all outputs.',
    menu: 'more',
    papers: ['sasaoBesslich'],
    scope: 'module',
    cost: 'bounded',
    run(design, context) {
        const { products, reason } =
            design.outputs.length === 1 ? outputBound(design, context) : moduleBound(design, context);
        return { products: countValue(products), reason };
    },
    describe: ({ products, reason }) => `at most ${countText(products)} product${products === 1 ? '' : 's'}: ${reason}`,
};

function lowest(bounds: readonly Bound[]): Bound {
    return bounds.reduce((best, bound) => (bound.products < best.products ? bound : best));
}

function moduleBound(design: Design, context: Context): Bound {
    const adder = adderBound(design, context);
    if (adder) return adder;
    const each = design.outputs.map((_, index) => outputBound(selectOutputs(design, [index]), context).products);
    return lowest([
        { products: each.reduce((sum, products) => sum + products, 0n), reason: "the sum of the outputs' bounds" },
        { products: 1n << BigInt(design.inputs.length), reason: 'one for each row' },
    ]);
}

/** An adder's polynomial has each power of two twice. */
function adderBound(design: Design, context: Context): Bound | undefined {
    const bits = design.outputs.length - 1;
    if (design.inputs.length !== 2 * bits) return undefined;
    const isAdder = plainPackings(design).some((packing) => {
        const terms = withinLimits(() => linearPolynomial(design, packing, context))?.terms ?? [];
        const coefficients = terms.filter(({ inputs }) => inputs.length > 0).map(({ coefficient }) => coefficient);
        return (
            terms.length === 2 * bits &&
            range(bits).every((bit) => coefficients.filter((value) => value === 1n << BigInt(bit)).length === 2)
        );
    });
    return isAdder ? { products: (2n << BigInt(bits)) - 1n, reason: `it is a ${bits}-bit adder` } : undefined;
}

function outputBound(design: Design, context: Context): Bound {
    const { groups, counts } = symmetryOf(design, context);
    const count = sumOf(groups, (members) => members.length);
    const general = count < 3 ? BigInt(Math.max(1, count)) : 3n << BigInt(count - 3);
    const bounds = [{ products: general, reason: `as for any function of ${count} input${count === 1 ? '' : 's'}` }];
    if (count >= 3 && groups.filter((members) => members.length % 2 === 1).length <= 1)
        bounds.push({ products: pairBound(count), reason: 'its inputs are symmetric in pairs' });
    // By Lucas's theorem, the XOR of all products of k inputs is 1 where the count has every bit of k.
    const degree = counts?.[0] ?? 0;
    const elementary = range(count + 1).filter((ones) => (ones & degree) === degree);
    if (count <= MOST_ELEMENTARY_INPUTS && elementary.join() === counts?.join())
        bounds.push({ products: elementaryBound(count, degree), reason: `it is E(${count}, ${degree})` });
    return lowest(bounds);
}

function pairBound(count: number): bigint {
    return count % 2 === 1 ? 3n ** BigInt((count - 1) / 2) : 2n * 3n ** BigInt(count / 2 - 1);
}

/** For E(n, k), the XOR of all products of k of n inputs. A Davio expansion splits it into two of n - 1 inputs. */
function elementaryBound(count: number, degree: number): bigint {
    let row = [1n];
    for (let inputs = 1; inputs <= count; inputs++) {
        const [shorter, byPairs] = [row, pairBound(inputs)];
        row = range(inputs + 1).map((chosen) => {
            const sum =
                EXACT_ELEMENTARY[`${inputs} ${chosen}`] ?? (shorter[chosen] ?? 0n) + (shorter[chosen - 1] ?? 0n);
            return sum < byPairs ? sum : byPairs;
        });
    }
    return row[degree];
}
