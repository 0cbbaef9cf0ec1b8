import type { Context } from '../../logic/context.js';
import { LimitError } from '../../logic/errors.js';
import { chosen, type Parameter } from '../../logic/method.js';
import { shortestPolynomial, type Freedom } from '../../programs/packing-search.js';
import { declaredPacking } from '../../programs/packing.js';
import { signedTerms } from '../../programs/polynomial-text.js';
import { arithmeticPolynomial } from '../../programs/polynomial.js';
import type { Subject, WriteResult } from '../format.js';
import { lostDontCares, subjectDesign } from '../subject.js';
import { joinLines, wrapped } from '../text.js';
import { cInterface, unusedParameters } from './names.js';

export const PACKING: Parameter = {
    name: 'packing',
    summary: 'How the outputs may stand in the integer: among auxiliary bits, in any order, or as declared.',
    choices: ['masked', 'reordered', 'declared'],
};

const MOST_BITS = 64;
/** Compilers recurse along one expression. */
const TERMS_PER_STATEMENT = 200;

/** An arithmetic polynomial in unsigned integers, whose overflow is harmless since only the low bits are read. */
export function writePolynomialC(subject: Subject, context: Context): WriteResult {
    const design = subjectDesign(subject);
    if (design.outputs.length > MOST_BITS)
        throw new LimitError(
            `The polynomial of ${design.name} needs ${design.outputs.length} bits, and C has ${MOST_BITS}.`,
        );
    const freedom = chosen(PACKING, context.parameters);
    const shortest =
        freedom === 'declared'
            ? arithmeticPolynomial(design, declaredPacking(design), context)
            : shortestPolynomial(design, freedom as Freedom, context);
    const hasRoom = shortest.packing.width <= MOST_BITS;
    const { terms, packing } = hasRoom ? shortest : shortestPolynomial(design, 'reordered', context);

    const names = cInterface(design);
    const { inputBits, outputBits, returnsValue } = names;
    const [bits, type, suffix] = packing.width > 32 ? [64, 'unsigned long long', 'ULL'] : [32, 'unsigned long', 'UL'];
    const sum = names.scope.fresh('sum');
    const termText = (magnitude: bigint, inputs: readonly number[]): string => {
        const factors = inputs.map((input) => inputBits[input]);
        const product = factors.length > 1 ? [`(${factors.join(' & ')})`] : factors;
        return [`${BigInt.asUintN(bits, magnitude)}${suffix}`, ...product].join(' * ');
    };
    const statements = unusedParameters(names, new Set(terms.flatMap(({ inputs }) => inputs)));
    for (let first = 0; first === 0 || first < terms.length; first += TERMS_PER_STATEMENT) {
        const pieces = signedTerms(terms.slice(first, first + TERMS_PER_STATEMENT), termText);
        statements.push(`${first === 0 ? `${type} ${sum} =` : `${sum} +=`} ${wrapped(pieces, '\n        ') || '0'};`);
    }
    packing.bits.forEach((bit, output) => {
        const value = bit === 0 ? `${sum} & 1` : `(${sum} >> ${bit}) & 1`;
        statements.push(returnsValue ? `return ${value};` : `${outputBits[output]} = ${value};`);
    });
    const body = statements.map((line) => `    ${line}`);
    return {
        content: joinLines(['#include <stdbool.h>', '', names.signature, '{', ...body, '}']),
        warnings: [...names.warnings, ...lostDontCares(subject, 'C')],
    };
}
