import { findFacts } from '../../../server/src/facts/findings.js';
import { FACTS } from '../../../server/src/facts/table.js';
import { compileText } from '../../../server/src/language/compile.js';
import { createContext } from '../../../server/src/logic/context.js';
import { randomDesign } from '../../support/functions.js';
import { printRow, timed, type Suite } from '../suite.js';

const RUNS = 5;
const designIn = async (text) => (await compileText(text)).definitions.at(-1).design;

/** CPU milliseconds of the first run, which includes compiling the code, and the median of all. Nothing is cached. */
function measure(design, ids) {
    const times = Array.from({ length: RUNS }, () => {
        const copy = structuredClone(design);
        const { value, seconds } = timed(() => findFacts(copy, ids, createContext()));
        if ('unavailable' in value.outputs[0].walsh) throw new Error(value.outputs[0].walsh.unavailable);
        return Math.round(1000 * seconds);
    });
    return { first: times[0], median: times.toSorted((a, b) => a - b)[RUNS >> 1] };
}

export const suite: Suite = {
    id: 'analysis',
    async run({ includes }) {
        const everyFact = FACTS.map(({ id }) => id);
        const cases = [
            ['walsh22', await designIn('f(a[11], b[11]) = parity(a & b) ^ (a > b)'), ['walsh'], 100],
            ['report-random', randomDesign(1, 12), everyFact, 1000],
            ['report-count', await designIn('f(x[12]) = count(x) in {4..8}'), everyFact, 1000],
            ['report-compare', await designIn('f(a[6], b[6]) = a > b'), everyFact, 1000],
            ['report-product', await designIn('f(a[6], b[6]) = mul(a, b)[6]'), everyFact, 1000],
        ];
        printRow('CPU ms', 'first', 'median');
        return cases
            .filter(([name]) => includes(name))
            .map(([name, design, ids, target]) => {
                const { first, median } = measure(design, ids);
                printRow(name, first, median);
                return { measure: name, measured: `${median} ms`, target: `under ${target} ms`, met: median < target };
            });
    },
};
