import { usedInputs } from '../../logic/design.js';
import { designEquations } from '../equations/from-design.js';
import { printTerm, type Notation } from '../equations/print.js';
import type { Subject, WriteResult } from '../format.js';
import { innerSignalNames } from '../port-names.js';
import { lostDontCares, subjectDesign, withoutDontCares } from '../subject.js';
import { joinLines } from '../text.js';
import { cInterface, unusedParameters } from './names.js';

const C: Notation = {
    and: '&&',
    or: '||',
    xor: '^',
    not: (operand) => `!${operand}`,
    constants: ['false', 'true'],
    bracketsProducts: true,
    longestChain: 200,
};

/** One C99 function on `bool` values. */
export function writeC(subject: Subject): WriteResult {
    const design = withoutDontCares(subjectDesign(subject));
    const ports = cInterface(design);
    const { signature, inputBits, outputBits, returnsValue, scope, warnings } = ports;
    const { equations, innerNames } = designEquations(design);
    const names = [...inputBits, ...outputBits, ...innerSignalNames(innerNames, scope)];
    const unused = unusedParameters(ports, new Set(usedInputs(design)));
    const statements = equations.map(({ variable, value }) => {
        const text = printTerm(value, names, C, { indent: '        ' });
        if (variable >= inputBits.length + outputBits.length) return `const bool ${names[variable]} = ${text};`;
        return returnsValue ? `return ${text};` : `${names[variable]} = ${text};`;
    });
    const body = [...unused, ...statements].map((line) => `    ${line}`);
    return {
        content: joinLines(['#include <stdbool.h>', '', signature, '{', ...body, '}']),
        warnings: [...warnings, ...lostDontCares(subject, 'C')],
    };
}
