import type { Budget } from './budget.js';
import { isNegated, literal, literalInput, type Literal } from './cover.js';
import { FALSE, FIRST_INPUT, TRUE, type Network, type NodeId } from './network.js';
import { xorTerms } from './xor-terms.js';

/** How deep an XOR is looked for under the ANDs and ORs with which a comparison masks its don't-cares. */
const MOST_MASKING_GATES = 2;

/**
 * True if the node is an XOR of products that is proved to be 0. Decision diagrams and SAT both fail on two wide
 * ESOPs of one function; this does well where their difference falls into small groups that cancel.
 */
export function cancelsOut(network: Network, root: NodeId, budget: Budget, depth: number = 0): boolean {
    const { op, operands } = network.nodes[root];
    if (op === 'xor') {
        const products = new Products();
        const terms: Product[] = [];
        const areProducts = xorTerms(network, root).every((id) => addProduct(network, id, products, terms));
        return areProducts && sumsToZero(products, terms, budget);
    }
    if (depth === MOST_MASKING_GATES || operands.length > 3) return root === FALSE;
    const cancels = (operand: NodeId): boolean => cancelsOut(network, operand, budget, depth + 1);
    return op === 'and' ? operands.some(cancels) : op === 'or' ? operands.every(cancels) : root === FALSE;
}

type Product = number;
const EMPTY_PRODUCT: Product = 0;

/** Products as lists of ascending literals in which equal tails exist once, so that equal products are one number. */
class Products {
    readonly firsts: Literal[] = [0x7fffffff];
    readonly rests: Product[] = [EMPTY_PRODUCT];
    private readonly known = new Map<number, Product>();

    of(literals: readonly Literal[]): Product {
        return literals.reduceRight((rest, first) => {
            const key = first * 2 ** 30 + rest;
            if (!this.known.has(key)) {
                this.known.set(key, this.firsts.push(first) - 1);
                this.rests.push(rest);
            }
            return this.known.get(key) as Product;
        }, EMPTY_PRODUCT);
    }
}

/** False if the node is no product. */
function addProduct(network: Network, id: NodeId, products: Products, terms: Product[]): boolean {
    const { op, operands } = network.nodes[id];
    const literals = new Set<Literal>();
    for (const factor of op === 'and' ? operands : [id]) {
        if (factor === FALSE) return true;
        if (factor === TRUE) continue;
        const negated = network.nodes[factor].op === 'not';
        const letter = negated ? network.nodes[factor].operands[0] : factor;
        if (network.nodes[letter].op !== 'input') return false;
        literals.add(literal(letter - FIRST_INPUT, negated));
    }
    const sorted = [...literals].sort((a, b) => a - b);
    if (!sorted.some((value) => literals.has(value ^ 1))) terms.push(products.of(sorted));
    return true;
}

/**
 * `a ^ x&p ^ !x&n` is 0 exactly if a, p and n are one function. So the smallest of the three is compared with each
 * of the others, which copies the fewest products.
 */
function sumsToZero({ firsts, rests }: Products, terms: Product[], budget: Budget): boolean {
    const open = [terms];
    for (let sum = open.pop(); sum; sum = open.pop()) {
        budget.spend(sum.length + 1);
        const left = withoutPairs(sum);
        if (left.length === 0) continue;
        if (left.length <= 2 || budget.isSpent) return false;
        const input = literalInput(left.reduce((least, product) => Math.min(least, firsts[product]), firsts[left[0]]));
        const parts: Product[][] = [[], [], []];
        for (const product of left) {
            if (literalInput(firsts[product]) !== input) parts[0].push(product);
            else parts[isNegated(firsts[product]) ? 2 : 1].push(rests[product]);
        }
        const [smallest, middle, largest] = parts.sort((a, b) => a.length - b.length);
        open.push(largest.concat(smallest), middle.concat(smallest));
    }
    return true;
}

function withoutPairs(sum: readonly Product[]): Product[] {
    const left: Product[] = [];
    for (const product of Int32Array.from(sum).sort()) {
        if (left[left.length - 1] === product) left.pop();
        else left.push(product);
    }
    return left;
}
