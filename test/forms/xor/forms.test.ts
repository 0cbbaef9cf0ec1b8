import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expressionDesign } from '../../../server/src/forms/form.js';
import { XOR_FORMS } from '../../../server/src/forms/xor/table.js';
import { createContext } from '../../../server/src/logic/context.js';
import { anyDesign, implementsByBruteForce } from '../../support/functions.js';

describe.each(XOR_FORMS)('$id', (form) => {
    it('implements random designs', () => {
        fc.assert(
            fc.property(anyDesign(7), (design) => {
                const { expression } = form.run(design, createContext({ effort: 'quick' }));
                expect(implementsByBruteForce(design, expressionDesign(design, expression))).toBe(true);
            }),
        );
    });
});
