import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findFact } from '../../server/src/facts/findings.js';
import { FACTS } from '../../server/src/facts/table.js';
import { range } from '../../server/src/logic/bits.js';
import { createContext } from '../../server/src/logic/context.js';
import { designFromTables, designTables, selectOutputs } from '../../server/src/logic/design.js';
import { inputNode, NetworkBuilder } from '../../server/src/logic/network.js';
import { andTables, notTable, trueRows } from '../../server/src/logic/truth-table.js';
import { anyDesign, designOf } from '../support/functions.js';
import { lastDesign } from './support.js';

const quick = createContext({ effort: 'quick' });
const EDGES = [['0'], ['1'], ['-'], ['01'], ['0000'], ['0011', '0011', '----'], ['00110011', '10101010']];
const SAMPLES = [...EDGES.map((columns) => designOf(...columns)), ...fc.sample(anyDesign(5), 20)];

/** The same function as a sum of its minterms. */
function asMinterms(design) {
    const builder = new NetworkBuilder(design.inputs.length);
    const inputs = range(builder.inputCount).map(inputNode).reverse();
    const minterm = (row) => builder.and(inputs.map((node, bit) => ((row >> bit) & 1 ? node : builder.not(node))));
    const outputs = designTables(design).map(({ value }, index) => ({
        name: design.outputs[index].name,
        node: builder.or(trueRows(value).map(minterm)),
    }));
    return { ...design, outputs, network: builder.build() };
}

describe.each(FACTS)('$id', (fact) => {
    const subject = (design) => (fact.scope === 'output' ? selectOutputs(design, [0]) : design);

    test('is plain data with one short line, and repeats exactly', () => {
        let answered = 0;
        for (const design of SAMPLES.map(subject)) {
            const finding = findFact(fact, design, quick);
            expect(findFact(fact, structuredClone(design), quick)).toEqual(finding);
            if ('unavailable' in finding) continue;
            answered++;
            expect(JSON.parse(JSON.stringify(finding.value))).toEqual(finding.value);
            expect(finding.text).toMatch(/^.{1,160}$/);
            expect(finding.text).not.toMatch(/undefined|NaN|null|object/);
        }
        expect(answered).toBeGreaterThan(SAMPLES.length / 3);
    });

    test.skipIf(fact.structural || fact.cost === 'search')('does not depend on how the function is written', () => {
        for (const sample of SAMPLES) {
            const ones = designTables(sample).map(({ value, dontCare }) => andTables(value, notTable(dontCare)));
            const design = subject(designFromTables(ones));
            const [first, second] = [design, asMinterms(design)].map((each) => findFact(fact, each, quick).value);
            // A read-once formula is given as it is written.
            expect(second?.skeleton ?? second).toEqual(first?.skeleton ?? first);
        }
    });

    test.skipIf(fact.cost === 'search' && fact.scope === 'output')(
        'gives a short line or a refusal for 64 inputs',
        async () => {
            const design = subject(await lastDesign('module M(a[32], b[32]) -> (y, z) { y = any(a & b); z = all(a) }'));
            const finding = findFact(fact, design, quick);
            expect(finding.text ?? finding.unavailable).toMatch(/^.{1,160}$/);
        },
    );
});
