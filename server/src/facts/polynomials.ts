import type { Design } from '../logic/design.js';
import { absolutePolynomial } from '../programs/absolute.js';
import { declaredPacking, isLinear, type Polynomial } from '../programs/packing.js';
import { shortestPolynomial } from '../programs/packing-search.js';
import { polynomialText } from '../programs/polynomial-text.js';
import { arithmeticPolynomial, linearPolynomial } from '../programs/polynomial.js';
import { signalTexts } from '../formats/bool/names.js';
import { counted } from '../logic/wording.js';
import { countValue, type Count } from './counting.js';
import type { Fact } from './fact.js';

type PolynomialValue = {
    text: string;
    terms: readonly { coefficient: Count; inputs: readonly string[] }[];
    linear: boolean;
    /** What each bit of the value is, the highest first: an output, or `null` for an auxiliary one. */
    bits: readonly (string | null)[];
    /** Set where the value may have more bits above these, which mean nothing. */
    masked: boolean;
};

const COMMON = { menu: 'more', papers: ['arithmeticPolynomials'], scope: 'module' } as const;

function valueOf(design: Design, polynomial: Polynomial): PolynomialValue {
    const { terms, packing } = polynomial;
    const bits = new Array<string | null>(packing.width).fill(null);
    packing.bits.forEach((bit, output) => (bits[packing.width - 1 - bit] = design.outputs[output].name));
    return {
        text: polynomialText(terms, signalTexts(design.inputs)),
        terms: terms.map(({ coefficient, inputs }) => ({
            coefficient: countValue(coefficient),
            inputs: inputs.map((input) => design.inputs[input]),
        })),
        linear: isLinear(polynomial),
        bits,
        masked: packing.wraps,
    };
}

function describe({ text, terms, linear, bits, masked }: PolynomialValue): string {
    const names = [...(masked ? ['_'] : []), ...bits.map((name) => name ?? '_')];
    const shown = names.length > 8 ? [...names.slice(0, 3), '…', ...names.slice(-2)] : names;
    const value = shown.length === 1 ? shown[0] : `(${shown.join(', ')})`;
    return `${counted(terms.length, 'term')}${linear ? ', linear' : ''}: ${value} = ${text}`;
}

const polynomial: Fact<PolynomialValue> = {
    ...COMMON,
    id: 'polynomial',
    title: 'arithmetic polynomial',
    summary: "The outputs as one integer, the first in the highest bit. A row that is all don't-care adds no term.",
    cost: 'bounded',
    run: (design, context) => valueOf(design, arithmeticPolynomial(design, declaredPacking(design), context)),
    describe,
};

const linear: Fact<boolean> = {
    ...COMMON,
    id: 'linear-polynomial',
    title: 'linear polynomial',
    summary: 'Whether that integer is a constant plus a multiple of each input.',
    cost: 'bounded',
    run: (design, context) => linearPolynomial(design, declaredPacking(design), context) !== undefined,
    describe: (answer) => (answer ? 'yes' : 'no'),
};

const reordered: Fact<PolynomialValue> = {
    ...COMMON,
    id: 'reordered-polynomial',
    title: 'polynomial, reordered',
    summary: 'The shortest arithmetic polynomial found over the orders of the outputs.',
    cost: 'search',
    run: (design, context) => valueOf(design, shortestPolynomial(design, 'reordered', context)),
    describe,
};

const masked: Fact<PolynomialValue> = {
    ...COMMON,
    id: 'masked-polynomial',
    title: 'polynomial, masked',
    summary: 'The shortest one found when auxiliary outputs, shown as _, may stand around and between the outputs.',
    cost: 'search',
    run: (design, context) => valueOf(design, shortestPolynomial(design, 'masked', context)),
    describe,
};

const absolute: Fact<string> = {
    ...COMMON,
    id: 'absolute-polynomial',
    title: 'polynomial with abs',
    summary: 'The outputs as one integer, with each XOR written as the absolute value of a difference.',
    cost: 'bounded',
    structural: true,
    run: absolutePolynomial,
    describe: String,
};

export const POLYNOMIALS: readonly Fact[] = [polynomial, linear, reordered, masked, absolute];
