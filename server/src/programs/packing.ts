/** Arithmetic polynomials, after Artyukhov, Kondrat'ev and Shalyto, "Generating Boolean Functions via Arithmetic Polynomials". */
import { range } from '../logic/bits.js';
import type { Design } from '../logic/design.js';
import { compareShortFirst, distinctBy } from '../logic/lists.js';
import { groupPorts } from '../logic/ports.js';

/** Where the outputs stand in one integer. Its other bits are auxiliary outputs, which may take any value. */
export interface Packing {
    /** The bit of each output. */
    bits: readonly number[];
    width: number;
    /** Set where the integer may have more bits above the width, so that sums count modulo 2^width. */
    wraps: boolean;
}

export interface PolynomialTerm {
    coefficient: bigint;
    /** Ascending. None for the constant. */
    inputs: readonly number[];
}

export interface Polynomial {
    /** Without zeros, by degree and then by their inputs. */
    terms: readonly PolynomialTerm[];
    packing: Packing;
}

/** In a list of outputs, the place of an auxiliary one. */
export const AUXILIARY = -1;

/** From a list of outputs, the highest bit first. */
export function packingOf(order: readonly number[], wraps: boolean = false): Packing {
    const bits: number[] = [];
    order.forEach((output, place) => {
        if (output !== AUXILIARY) bits[output] = order.length - 1 - place;
    });
    return { bits, width: order.length, wraps };
}

export function declaredPacking(design: Design): Packing {
    return packingOf(range(design.outputs.length));
}

/** The orders that people mean: as declared, with the ports reversed, as in `(sum[4], carry)`, and bit by bit reversed. */
export function plainOrders({ outputs }: Design): number[][] {
    const ports = groupPorts(outputs.map(({ name }) => name));
    const byPorts = ports.toReversed().flatMap(({ first, width = 1 }) => range(width).map((bit) => first + bit));
    const orders = [range(outputs.length), byPorts, range(outputs.length).reverse()];
    return distinctBy(orders, String);
}

export function plainPackings(design: Design): Packing[] {
    return plainOrders(design).map((order) => packingOf(order));
}

export function isLinear({ terms }: Pick<Polynomial, 'terms'>): boolean {
    return terms.every(({ inputs }) => inputs.length <= 1);
}

export function sortedTerms(terms: readonly PolynomialTerm[]): PolynomialTerm[] {
    return terms.filter(({ coefficient }) => coefficient !== 0n).sort((a, b) => compareShortFirst(a.inputs, b.inputs));
}
