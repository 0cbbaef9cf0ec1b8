import type { Context } from '../logic/context.js';
import type { TernaryFunction } from '../logic/ternary-function.js';
import { counted, formatCount } from '../logic/wording.js';
import { describeTernaryMapping, mapTernary, parseOrder, type TernaryMapping } from './mapping.js';
import { termsText, ternaryTerms, valuesText } from './polynomial.js';

export interface TernaryReport {
    /** Labels and short texts. */
    rows: [string, string][];
    terms: number;
    degree: number;
    mapping: TernaryMapping;
}

const MOST_SHOWN_TERMS = 12;
const MOST_SHOWN_VALUES = 81;

/** `order` is a value of `ORDER`. */
export function reportTernary(specification: TernaryFunction, order: string, context: Context): TernaryReport {
    const { inputs, values } = specification;
    const terms = ternaryTerms(specification);
    const degree = terms.at(-1)?.degree ?? 0;
    const mapping = mapTernary(specification, parseOrder(specification, order), context);
    const polynomial = termsText(terms.slice(0, MOST_SHOWN_TERMS), inputs, { width: Infinity });
    const digits = valuesText({ ...specification, values: values.subarray(0, MOST_SHOWN_VALUES) }).split('"')[1];
    const rows: [string, string][] = [
        ['values', values.length > MOST_SHOWN_VALUES ? `${digits} … (${formatCount(values.length)} in all)` : digits],
        ['polynomial', terms.length > MOST_SHOWN_TERMS ? `${polynomial} + …` : polynomial],
        ['size', `${counted(terms.length, 'term')} of degree at most ${degree}`],
        ['on U_h', describeTernaryMapping(mapping)],
    ];
    return { rows, terms: terms.length, degree, mapping };
}
