import type { PolynomialTerm } from './packing.js';

/** The terms with their signs, as pieces that spaces join: `-x1`, `+ 3*x1*x2`. */
export function signedTerms(
    terms: readonly PolynomialTerm[],
    termText: (magnitude: bigint, inputs: readonly number[]) => string,
): string[] {
    return terms.map(({ coefficient, inputs }, index) => {
        const sign = coefficient < 0n ? (index === 0 ? '-' : '- ') : index === 0 ? '' : '+ ';
        return sign + termText(coefficient < 0n ? -coefficient : coefficient, inputs);
    });
}

export function polynomialText(terms: readonly PolynomialTerm[], names: readonly string[]): string {
    const termText = (magnitude: bigint, inputs: readonly number[]): string =>
        [...(magnitude === 1n && inputs.length > 0 ? [] : [magnitude]), ...inputs.map((input) => names[input])].join(
            '*',
        );
    return signedTerms(terms, termText).join(' ') || '0';
}
