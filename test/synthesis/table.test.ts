import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createContext } from '../../server/src/logic/context.js';
import { synthesize, TARGETS } from '../../server/src/synthesis/table.js';
import { inNormalUse } from '../../server/src/synthesis/target.js';
import { anyDesign, designOf, implementsByBruteForce } from '../support/functions.js';

const corners = [
    designOf('0'),
    designOf('1'),
    designOf('0011', '0011', '1100', '1111'),
    designOf('----'),
    designOf('00010111'),
];

test.each(TARGETS)('$id builds constants, wires and random functions that it accepts', (target) => {
    const accepted = [...corners, ...fc.sample(anyDesign(5), 12)].filter((design) => !target.obstacle?.(design));
    let built = 0;
    for (const design of accepted) {
        try {
            const result = synthesize(design, target.id, createContext({ effort: 'quick' }));
            expect(implementsByBruteForce(design, inNormalUse(design, result))).toBe(true);
            built++;
        } catch (error) {
            // Only the specialised structures may turn a function down.
            if (error.kind !== 'input' || target.menu === 'everyday') throw error;
        }
    }
    expect(built).toBeGreaterThan(2);
});
