import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range } from '../../server/src/logic/bits.js';
import { Budget } from '../../server/src/logic/budget.js';
import { FALSE, inputNode, NetworkBuilder } from '../../server/src/logic/network.js';
import { Random } from '../../server/src/logic/random.js';
import { truthTables } from '../../server/src/logic/simulate.js';
import { isZero } from '../../server/src/logic/truth-table.js';
import { cancelsOut } from '../../server/src/logic/xor-cancellation.js';

const letter = (builder, input, negated) => (negated ? builder.not(inputNode(input)) : inputNode(input));

it('agrees with the truth table on small XORs of products', () => {
    const answers = new Set();
    const products = fc.array(fc.array(fc.tuple(fc.nat(1), fc.boolean()), { maxLength: 3 }), { minLength: 2 });
    fc.assert(
        fc.property(products, (terms) => {
            const builder = new NetworkBuilder(2);
            const root = builder.xor(terms.map((term) => builder.and(term.map((pair) => letter(builder, ...pair)))));
            const answer = cancelsOut(builder, root, new Budget(1e6));
            answers.add(answer);
            expect(answer).toBe(isZero(truthTables(builder, [root])[0]));
        }),
        { numRuns: 500 },
    );
    expect(answers.size).toBe(2);
});

it('compares wide ESOPs, sees one product too many, and claims nothing without steps', () => {
    const random = new Random(1);
    const builder = new NetworkBuilder(60);
    const [wholes, halves] = [[], []];
    for (let count = 0; count < 300; count++) {
        const [splitter, ...inputs] = random.shuffle(range(60)).slice(0, 12);
        const letters = inputs.map((input) => letter(builder, input, random.below(2)));
        wholes.push(builder.and(letters));
        halves.push(...[false, true].map((negated) => builder.and([...letters, letter(builder, splitter, negated)])));
    }
    const difference = (products) => builder.xor([builder.xor(products), builder.xor(halves)]);
    const masked = builder.and([builder.or([difference(wholes), FALSE]), inputNode(0)]);
    expect(cancelsOut(builder, masked, new Budget(1e7))).toBe(true);
    expect(cancelsOut(builder, difference(wholes.slice(1)), new Budget(1e7))).toBe(false);
    expect(cancelsOut(builder, difference(wholes), new Budget(10))).toBe(false);
});
