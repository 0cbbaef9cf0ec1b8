import { literalFormula, termsByOutput, type Cover, type Literal } from '../../logic/cover.js';
import { chain, type Formula } from '../../logic/formula.js';
import { sumOf } from '../../logic/lists.js';

/** Literals ascending. */
export type Product = readonly Literal[];

/** The two operators of a cover. Algebraic division needs only that the inner distributes over the outer. */
const COVER_OPERATORS = {
    sop: { inner: 'and', outer: 'or' },
    esop: { inner: 'and', outer: 'xor' },
    pos: { inner: 'or', outer: 'and' },
} as const;

/** Dividing a sum takes quadratic time, so long ones are first split by literals. This bounds all the divisions. */
const DIVISION_STEPS = 200_000;
const ALWAYS_DIVIDED_PRODUCTS = 4;
const COMPARED_KERNELS = 6;
const DEEPEST_BRACKETS = 40;

/** Each output of a cover, factored by itself. */
export function factorCover(cover: Cover): Formula[] {
    return productsByOutput(cover).map((products) => factorProducts(products, cover.kind));
}

export function productsByOutput(cover: Cover): Product[][] {
    return termsByOutput(cover, (cube) => cube.literals);
}

/**
 * Algebraic factoring of different products, by division by kernels: Brayton, Rudell, Sangiovanni-Vincentelli and
 * Wang, "MIS: A Multiple-Level Logic Optimization System".
 */
export function factorProducts(products: readonly Product[], kind: Cover['kind'] = 'sop'): Formula {
    const { inner, outer } = COVER_OPERATORS[kind];
    const term = (product: Product): Formula => chain(inner, product.map(literalFormula));

    const mostDivided = Math.max(ALWAYS_DIVIDED_PRODUCTS, DIVISION_STEPS / products.length);
    const divided = (sum: readonly Product[]): Division | undefined =>
        bestDivision(sum, COMPARED_KERNELS * sum.length <= mostDivided ? COMPARED_KERNELS : 1);

    const factor = (sum: readonly Product[], depth: number): Formula => {
        if (sum.length < 2 || depth > DEEPEST_BRACKETS) return chain(outer, sum.map(term));
        const common = commonLiterals(sum);
        if (common.length > 0) return chain(inner, [term(common), factor(divideByProduct(sum, common), depth + 1)]);
        if (sum.length > mostDivided) {
            const groups = groupByCommonestLiteral(sum);
            return chain(
                outer,
                groups.map((group) => factor(group, depth + 1)),
            );
        }
        const parts: Formula[] = [];
        for (let division = divided(sum); division; division = divided(sum)) {
            parts.push(chain(inner, [factor(division.divisor, depth + 1), factor(division.quotient, depth + 1)]));
            sum = division.remainder;
        }
        return chain(outer, [...sum.map(term), ...parts]);
    };
    return factor(products, 0);
}

interface Division {
    divisor: readonly Product[];
    quotient: Product[];
    remainder: Product[];
}

function bestDivision(sum: readonly Product[], kernels: number): Division | undefined {
    const seeds = repeatedLiterals(sum).slice(0, kernels);
    const letters = (products: readonly Product[]): number => sumOf(products, ({ length }) => length);
    let best: Division | undefined;
    let mostSaved = 0;
    for (const seed of seeds) {
        const byLiteral = divide(sum, [[seed]]);
        const { quotient } = divide(sum, kernelOf(byLiteral.quotient));
        const byKernel = quotient.length > 1 ? [divide(sum, withoutCommonLiterals(quotient))] : [];
        for (const division of [...byKernel, byLiteral]) {
            const { divisor, quotient } = division;
            const saved = (quotient.length - 1) * letters(divisor) + (divisor.length - 1) * letters(quotient);
            // What a lone literal saves, a kernel's quotient would mostly save again further in.
            const merit = division === byLiteral ? saved : 2 * saved;
            if (merit > mostSaved) [best, mostSaved] = [division, merit];
        }
    }
    return best;
}

/** Divides by repeated literals until none is left. */
function kernelOf(sum: readonly Product[]): readonly Product[] {
    for (;;) {
        sum = withoutCommonLiterals(sum);
        const [commonest] = repeatedLiterals(sum);
        if (commonest === undefined) return sum;
        sum = divideByProduct(sum, [commonest]);
    }
}

function divide(sum: readonly Product[], divisor: readonly Product[]): Division {
    if (divisor.length === 1) {
        const remainder = sum.filter((product) => !contains(product, divisor[0]));
        return { divisor, quotient: divideByProduct(sum, divisor[0]), remainder };
    }
    const multiples = new Map<string, { quotient: Product; products: Product[] }>();
    divisor.forEach((factor, index) => {
        for (const product of sum) {
            const quotient = quotientOf(product, factor);
            if (!quotient) continue;
            if (index === 0) multiples.set(String(quotient), { quotient, products: [product] });
            else multiples.get(String(quotient))?.products.push(product);
        }
    });
    const whole = [...multiples.values()].filter(({ products }) => products.length === divisor.length);
    const used = new Set(whole.flatMap(({ products }) => products));
    // In an XOR, a product that the multiplication gave twice would cancel.
    if (used.size < whole.length * divisor.length) return { divisor: [[]], quotient: [[]], remainder: [...sum] };
    return {
        divisor,
        quotient: whole.map(({ quotient }) => quotient),
        remainder: sum.filter((product) => !used.has(product)),
    };
}

export function multiply(a: Product, b: Product): Product {
    return [...a, ...b].sort((first, second) => first - second);
}

/** What is left of a product without the literals of `divisor`; `undefined` unless it has them all. */
export function quotientOf(product: Product, divisor: Product): Product | undefined {
    if (!contains(product, divisor)) return undefined;
    const rest: Literal[] = [];
    for (let at = 0; at < product.length; at++) if (product[at] !== divisor[at - rest.length]) rest.push(product[at]);
    return rest;
}

function contains(product: Product, divisor: Product): boolean {
    let matched = 0;
    for (let at = 0; at < product.length && matched < divisor.length; at++)
        if (product[at] === divisor[matched]) matched++;
    return matched === divisor.length;
}

function divideByProduct(sum: readonly Product[], divisor: Product): Product[] {
    return sum.map((product) => quotientOf(product, divisor)).filter((quotient) => quotient !== undefined);
}

function withoutCommonLiterals(sum: readonly Product[]): Product[] {
    return divideByProduct(sum, commonLiterals(sum));
}

function literalCounts(sum: readonly Product[]): Map<Literal, number> {
    const counts = new Map<Literal, number>();
    for (const product of sum) for (const value of product) counts.set(value, (counts.get(value) ?? 0) + 1);
    return counts;
}

function commonLiterals(sum: readonly Product[]): Product {
    let common = sum[0];
    for (const product of sum) {
        if (contains(product, common)) continue;
        const own = new Set(product);
        common = common.filter((value) => own.has(value));
    }
    return common;
}

/** The commonest first. */
function repeatedLiterals(sum: readonly Product[]): Literal[] {
    const repeated = [...literalCounts(sum)].filter(([, count]) => count > 1);
    return repeated.sort((a, b) => b[1] - a[1] || a[0] - b[0]).map(([value]) => value);
}

function groupByCommonestLiteral(sum: readonly Product[]): Product[][] {
    const ranks = new Map(repeatedLiterals(sum).map((value, rank) => [value, rank]));
    const groups = new Map<number, Product[]>();
    sum.forEach((product, index) => {
        const key = product.reduce((best, value) => Math.min(best, ranks.get(value) ?? best), ranks.size + index);
        if (!groups.get(key)?.push(product)) groups.set(key, [product]);
    });
    return [...groups.values()];
}
