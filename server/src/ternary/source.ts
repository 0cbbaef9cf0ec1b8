import type { Layout } from '../formats/text.js';
import { LimitError } from '../logic/errors.js';
import { LIMITS } from '../logic/limits.js';
import type { TernaryFunction } from '../logic/ternary-function.js';
import { counted } from '../logic/wording.js';
import { termsText, ternaryTerms, valuesText } from './polynomial.js';

export type TernaryNotation = 'values' | 'polynomial';

/** Reading a polynomial works out each of its operations on every row. This many leave room for the rest of a file. */
const MOST_ROW_OPERATIONS = 100 * LIMITS.elaboratedSize.maximum;

/** The right-hand side of a definition. Refuses a polynomial that the language could not read back. */
export function ternarySource(specification: TernaryFunction, notation: TernaryNotation, layout?: Layout): string {
    if (notation === 'values') return valuesText(specification);
    const terms = ternaryTerms(specification);
    const operations = terms.reduce((sum, { degree }) => sum + 2 * degree + 2, 0);
    if (operations * specification.values.length > MOST_ROW_OPERATIONS) {
        throw new LimitError(
            `The polynomial of ${specification.name} has ${counted(terms.length, 'term')}, too many for a source file.`,
        );
    }
    return termsText(terms, specification.inputs, layout);
}
