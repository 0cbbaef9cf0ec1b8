import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createContext } from '../../../server/src/logic/context.js';
import { designTables } from '../../../server/src/logic/design.js';
import { InputError } from '../../../server/src/logic/errors.js';
import { netlistLogic } from '../../../server/src/logic/netlist.js';
import { partialGoal } from '../../../server/src/synthesis/modules/goal.js';
import { matcherOf } from '../../../server/src/synthesis/modules/matcher.js';
import { mapOntoModule } from '../../../server/src/synthesis/modules/module-mapping.js';
import { anyDesign, columnsOf, implementsByBruteForce, randomDesign } from '../../support/functions.js';
import { breachesOf, rulesOf } from './support.js';

const anyModule = fc
    .tuple(
        fc.nat(),
        fc.integer({ min: 1, max: 4 }),
        fc.integer({ min: 0, max: 1 }),
        fc.subarray(['constants', 'bridging', 'not_in', 'not_out']),
    )
    .map(([seed, pinCount, bits, rules]) => ({
        name: 'M',
        design: randomDesign(seed, pinCount + bits),
        pinCount,
        allow: rulesOf(rules),
    }));

/** The truth string of every wiring that the rules allow, by wiring. */
function allWirings({ design, pinCount, allow }, variables) {
    let wirings = [[]];
    design.inputs.forEach((_, input) => {
        const wires = Array.from({ length: 2 * variables + 2 }, (_, wire) => wire);
        const isAllowed = (wire, earlier) =>
            input >= pinCount
                ? wire < 2
                : wire < 2
                  ? allow.constants
                  : (allow.notIn || wire % 2 === 0) &&
                    (allow.bridging || !earlier.some((other) => other >> 1 === wire >> 1));
        wirings = wirings.flatMap((earlier) =>
            wires.filter((wire) => isAllowed(wire, earlier)).map((wire) => [...earlier, wire]),
        );
    });
    const [column] = columnsOf(design);
    const rows = Array.from({ length: 2 ** variables }, (_, row) => row);
    const address = (wires, row) =>
        wires.reduce((sum, wire) => 2 * sum + (((row >> (variables - (wire >> 1))) ^ wire) & 1), 0);
    return new Map(
        wirings.flatMap((wires) =>
            (allow.notOut ? [0, 1] : [0]).map((negated) => [
                `${wires} ${negated}`,
                rows.map((row) => Number(column[address(wires, row)]) ^ negated).join(''),
            ]),
        ),
    );
}

test('the matcher finds a wiring exactly where trying them all does', () => {
    fc.assert(
        fc.property(anyModule, fc.integer({ min: 0, max: 3 }), fc.nat(), (ulm, variables, seed) => {
            const wirings = allWirings(ulm, variables);
            const reachable = [...new Set(wirings.values())];
            for (let round = 0; round < 12; round++) {
                const design = randomDesign(seed + round, variables, 1, round % 2 ? 0.3 : 0);
                const pattern = new RegExp(columnsOf(design)[0].replaceAll('-', '.'));
                const match = matcherOf(ulm).match(partialGoal(designTables(design)[0]), Infinity);
                if (match === 'none') expect(reachable.filter((column) => pattern.test(column))).toEqual([]);
                else expect(wirings.get(`${match.inputs} ${Number(match.negated)}`)).toMatch(pattern);
            }
        }),
        { numRuns: 120 },
    );
});

test('a netlist computes its design and obeys the rules of any module, or names its extra inverters', () => {
    fc.assert(
        fc.property(anyModule, anyDesign(4, 2), (ulm, design) => {
            let mapping;
            try {
                mapping = mapOntoModule(design, ulm, createContext({ effort: 'quick' }));
            } catch (error) {
                expect(error).toBeInstanceOf(InputError);
                expect(error.message).toMatch(/cannot build|Allow constants or bridging/);
                return;
            }
            expect(implementsByBruteForce(design, netlistLogic(mapping.netlist).design)).toBe(true);
            expect(breachesOf(mapping.netlist, ulm)).toEqual(mapping.outsideInverters > 0 ? ['inverter'] : []);
        }),
        { numRuns: 120 },
    );
});
