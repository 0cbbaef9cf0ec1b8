import { nameText } from '../formats/bool/names.js';
import { wrapped, type Layout } from '../formats/text.js';
import type { TernaryFunction } from '../logic/ternary-function.js';

/** The Reed-Muller coefficients over GF(3). The ternary digits of an index are the exponents of the inputs. */
export function ternaryCoefficients(values: Uint8Array): Uint8Array {
    const coefficients = values.slice();
    for (let stride = 1; stride < values.length; stride *= 3) {
        for (let first = 0; first < values.length; first += 3 * stride) {
            for (let at = first; at < first + stride; at++) {
                const [one, two] = [coefficients[at + stride], coefficients[at + 2 * stride]];
                coefficients[at + stride] = (two + 2 * one) % 3;
                coefficients[at + 2 * stride] = (2 * (coefficients[at] + one + two)) % 3;
            }
        }
    }
    return coefficients;
}

/** The digits of a row number, the first input's first. */
export function ternaryDigits(inputCount: number, row: number): number[] {
    return Array.from({ length: inputCount }, (_, input) => Math.floor(row / 3 ** (inputCount - 1 - input)) % 3);
}

interface TernaryTerm {
    coefficient: number;
    exponents: number[];
    degree: number;
}

/** The nonzero terms, by degree and then by their inputs. */
export function ternaryTerms({ inputs, values }: TernaryFunction): TernaryTerm[] {
    const terms: TernaryTerm[] = [];
    ternaryCoefficients(values).forEach((coefficient, index) => {
        if (coefficient === 0) return;
        const exponents = ternaryDigits(inputs.length, index);
        terms.push({ coefficient, exponents, degree: exponents.reduce((sum, exponent) => sum + exponent, 0) });
    });
    return terms.reverse().sort((a, b) => a.degree - b.degree);
}

/** As source text: `1 + 2*a*b^2`. */
export function termsText(terms: readonly TernaryTerm[], inputs: readonly string[], layout: Layout = {}): string {
    const names = inputs.map(nameText);
    const pieces = terms.map(({ coefficient, exponents, degree }, index) => {
        const powers = exponents.flatMap((exponent, input) =>
            exponent === 0 ? [] : names[input] + (exponent === 2 ? '^2' : ''),
        );
        const factors = coefficient === 1 && degree > 0 ? powers : [coefficient, ...powers];
        return `${index === 0 ? '' : '+ '}${factors.join('*')}`;
    });
    return wrapped(pieces, `\n${layout.indent ?? '    '}`, layout.width) || '0';
}

/** As source text: `values("012 120 201")`. */
export function valuesText({ values }: TernaryFunction): string {
    return `values("${values.join('').replace(/.{3}(?!$)/g, '$& ')}")`;
}
