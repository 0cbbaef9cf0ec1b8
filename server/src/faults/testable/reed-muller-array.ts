import { range } from '../../logic/bits.js';
import type { Context } from '../../logic/context.js';
import { isNegated, literalInput } from '../../logic/cover.js';
import type { Design } from '../../logic/design.js';
import { NetlistBuilder } from '../../logic/netlist-builder.js';
import type { Signal } from '../../logic/netlist.js';
import { inputNode, TRUE } from '../../logic/network.js';
import type { Target, TargetResult } from '../../synthesis/target.js';
import { testOf } from '../fault-simulation.js';
import { measuredCoverage, withTestPorts } from './test-ports.js';
import { reedMullerCover, xorChains } from './xor-columns.js';

/**
 * The XOR chains start from a test input, so all-false and all-true literals give each XOR its four patterns.
 * One false literal at a time then tests the AND pins. A fault on an input may flip an even number of
 * products and cancel, so one more AND of all literals is brought out.
 */
function buildArray(design: Design, form: 'pprm' | 'fprm', context: Context): TargetResult {
    const cover = reedMullerCover(design, form, context);
    const inputs = range(design.inputs.length);
    const negated = new Set(cover.cubes.flatMap((cube) => cube.literals.filter(isNegated).map(literalInput)));
    const ports = withTestPorts(design, ['test'], ['watch']);
    const builder = new NetlistBuilder(ports);
    const literals = inputs.map((input) => (negated.has(input) ? builder.not(inputNode(input)) : inputNode(input)));
    const and = (signals: Signal[]): Signal =>
        signals.length > 1 ? builder.add({ kind: 'and' }, signals) : (signals[0] ?? TRUE);
    const sums = xorChains(builder, cover, inputNode(inputs.length), (cube) =>
        and(cube.literals.map((value) => literals[literalInput(value)])),
    );
    const netlist = builder.build([...sums, and(literals)]);

    const vector = (isLiteralTrue: (input: number) => boolean, test: boolean): string =>
        testOf([...inputs.map((input) => isLiteralTrue(input) !== negated.has(input)), test]);
    const uniform = [false, true].flatMap((all) => [false, true].map((test) => vector(() => all, test)));
    const tests = [...new Set([...uniform, ...inputs.map((low) => vector((input) => input !== low, false))])];
    const notes = [
        `Hold ${ports.inputs.at(-1)} at 0 in normal use.`,
        `Its ${tests.length} tests depend only on the number of inputs${form === 'fprm' ? ' and their polarity' : ''}.`,
        measuredCoverage(netlist, tests),
    ];
    return { netlist, cellNoun: 'gate', canonical: true, notes, testPlan: { normalMode: [false], tests } };
}

export function reedMullerArray(form: 'pprm' | 'fprm'): Target {
    return {
        id: `${form}-array`,
        title: `testable ${form.toUpperCase()} array`,
        summary: `The ${form.toUpperCase()} with one more input and output, so that n + 4 tests find every single stuck-at fault, whatever the function.`,
        menu: 'more',
        papers: ['akinin', 'sasaoBesslich'],
        cost: form === 'pprm' ? 'bounded' : 'search',
        run: (design, context) => buildArray(design, form, context),
    };
}
