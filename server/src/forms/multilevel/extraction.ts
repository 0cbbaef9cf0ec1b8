import type { Budget } from '../../logic/budget.js';
import { literal, type Cover, type Literal } from '../../logic/cover.js';
import { cheapest } from '../../logic/lists.js';
import { factorProducts, multiply, productsByOutput, quotientOf, type Product } from './factoring.js';
import { tidyLets, type SharedFormulas } from './lets.js';

/** One product of two literals, or a sum of two products with up to four literals in all. */
type Divisor = readonly Product[];

interface Term {
    literals: Product;
    /** The terms of the same sum that this one is paired with, by their literals. */
    group: Map<string, Term>;
}

const LARGEST_GROUP = 400;
const MOST_DIVISOR_LITERALS = 4;
const LONGEST_PAIRED_PRODUCT = 80;
/** What one look-up of a divisor costs, where comparing two products costs 1. */
const LOOK_UP_STEPS = 8;

/**
 * Finds logic that the outputs of a cover have in common, and factors what remains. After Rajski and Vasudevamurthy,
 * "The testability-preserving concurrent decomposition and factorization of Boolean expressions".
 * A second is about 2e7 steps.
 */
export function extractDivisors(cover: Cover, budget: Budget): SharedFormulas {
    const formulas = extractSums(cover, budget).map((products) => factorProducts(products, cover.kind));
    return tidyLets(cover.inputCount, {
        outputs: formulas.slice(0, cover.outputCount),
        lets: formulas.slice(cover.outputCount),
    });
}

/** The products of each output and then of each divisor. With n inputs, divisor i is variable n + i. */
export function extractSums(cover: Cover, budget: Budget): Product[][] {
    return new Extraction(cover, budget).run();
}

class Extraction {
    /** The groups of each output, then of each divisor. */
    private readonly sums: Map<string, Term>[][] = [];
    private readonly termsWith = new Map<Literal, Set<Term>>();
    private readonly candidates = new Map<string, Candidate>();
    /** The candidates that save something, by how much. */
    private readonly ranking: (Set<Candidate> | undefined)[] = [];

    constructor(
        private readonly cover: Cover,
        private readonly budget: Budget,
    ) {
        for (const products of productsByOutput(cover)) this.addSum(products);
    }

    run(): Product[][] {
        const { inputCount, outputCount } = this.cover;
        for (let best = this.best(); best && !this.budget.isSpent; best = this.best()) {
            const name = literal(inputCount + this.sums.length - outputCount, false);
            const complement = this.complementOf(best.divisor);
            this.replace(best.divisor, name);
            if (complement) this.replace(complement, name ^ 1);
            this.addSum(best.divisor);
        }
        return this.sums.map((groups) => groups.flatMap((group) => [...group.values()].map((term) => term.literals)));
    }

    private best(): Candidate | undefined {
        while (this.ranking.length > 0 && !this.ranking.at(-1)?.size) this.ranking.pop();
        return this.ranking.at(-1)?.values().next().value;
    }

    private addSum(products: readonly Product[]): void {
        const groups: Map<string, Term>[] = [];
        products.forEach((literals, index) => {
            if (index % LARGEST_GROUP === 0) groups.push(new Map());
            this.add({ literals, group: groups[groups.length - 1] });
        });
        this.sums.push(groups);
    }

    private replace([first, second]: Divisor, name: Literal): void {
        const holders = first.map((value) => this.termsWith.get(value) ?? new Set<Term>());
        const fewest = cheapest(holders, ({ size }) => size);
        this.budget.spend(LOOK_UP_STEPS * fewest.size);
        for (const term of [...fewest]) {
            const base = fewest.has(term) && quotientOf(term.literals, first);
            const partner = base && second && term.group.get(String(multiply(base, second)));
            if (!base || (second && !partner)) continue;
            this.remove(term);
            if (partner) this.remove(partner);
            this.add({ literals: [...base, name], group: term.group });
        }
    }

    private add(term: Term): void {
        this.weigh(term, 1);
        term.group.set(String(term.literals), term);
        for (const value of term.literals)
            if (!this.termsWith.get(value)?.add(term)) this.termsWith.set(value, new Set([term]));
    }

    private remove(term: Term): void {
        term.group.delete(String(term.literals));
        for (const value of term.literals) this.termsWith.get(value)?.delete(term);
        this.weigh(term, -1);
    }

    /** Credits or debits each divisor with the letters that it would save in this term. */
    private weigh({ literals, group }: Term, sign: number): void {
        if (this.budget.isSpent) return;
        if (literals.length <= LONGEST_PAIRED_PRODUCT) {
            for (let second = 1; second < literals.length; second++)
                for (let first = 0; first < second; first++) this.credit([[literals[first], literals[second]]], sign);
        }
        for (const other of group.values()) {
            const divisor = differingParts(literals, other.literals);
            if (divisor) this.credit(divisor, sign * (literals.length + divisor[1].length - 1));
        }
        this.budget.spend(group.size);
    }

    private credit(divisor: Divisor, letters: number): void {
        const complement = divisor.length > 1 ? this.complementOf(divisor) : undefined;
        let key = keyOf(divisor);
        const otherKey = complement ? keyOf(complement) : key;
        if (complement && (complement.length === 1 || otherKey < key)) [divisor, key] = [complement, otherKey];
        let candidate = this.candidates.get(key);
        // A divisor's own definition takes one gate fewer than it has letters.
        if (!candidate) this.candidates.set(key, (candidate = { divisor, saving: 1 - divisor.flat().length }));
        if (candidate.saving > 0) this.ranking[candidate.saving]?.delete(candidate);
        candidate.saving += letters;
        if (candidate.saving > 0) (this.ranking[candidate.saving] ??= new Set()).add(candidate);
        this.budget.spend(LOOK_UP_STEPS);
    }

    /** Where the complement is a divisor too: for AND and OR of two literals, and for multiplexers. */
    private complementOf([first, second]: Divisor): Divisor | undefined {
        if (this.cover.kind === 'esop') return undefined;
        if (!second) return [[first[0] ^ 1], [first[1] ^ 1]];
        if (first.length === 1 && second.length === 1) return [multiply([first[0] ^ 1], [second[0] ^ 1])];
        const select = first.find((value) => second.includes(value ^ 1));
        if (first.length !== 2 || second.length !== 2 || select === undefined) return undefined;
        return [first, second].map((product) =>
            product.map((value) => (value >> 1 === select >> 1 ? value : value ^ 1)),
        );
    }
}

interface Candidate {
    divisor: Divisor;
    saving: number;
}

function keyOf([first, second]: Divisor): string {
    if (!second) return String(first);
    return first[0] < second[0] ? `${first}+${second}` : `${second}+${first}`;
}

/** What two products do not have in common, if that is a divisor. */
function differingParts(a: Product, b: Product): Divisor | undefined {
    let differences = 0;
    for (let inA = 0, inB = 0; inA < a.length || inB < b.length;) {
        if (inA < a.length && a[inA] === b[inB]) {
            inA++;
            inB++;
            continue;
        }
        if (++differences > MOST_DIVISOR_LITERALS) return undefined;
        if (inB === b.length || (inA < a.length && a[inA] < b[inB])) inA++;
        else inB++;
    }
    const [first, second] = [a.filter((value) => !b.includes(value)), b.filter((value) => !a.includes(value))];
    const isConstant = differences === 2 && first[0] === (second[0] ^ 1);
    return first.length > 0 && second.length > 0 && !isConstant ? [first, second] : undefined;
}
