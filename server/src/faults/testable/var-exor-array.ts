import { range } from '../../logic/bits.js';
import { literalInput, type Cover } from '../../logic/cover.js';
import { NetlistBuilder } from '../../logic/netlist-builder.js';
import type { Signal } from '../../logic/netlist.js';
import { inputNode } from '../../logic/network.js';
import type { Target } from '../../synthesis/target.js';
import { maximalSequence } from './lfsr.js';
import { measuredCoverage, withTestPorts } from './test-ports.js';
import { reedMullerCover, xorChains } from './xor-columns.js';

const MOST_DEGREE = 16;
const MOST_CLOCKS = 255;

export const varExorArray: Target = {
    id: 'var-exor',
    title: 'self-testing VAR-EXOR array',
    summary:
        'A PPRM array whose AND cells turn into XNOR in test mode, so that shifts of one LFSR sequence come out as another, known shift.',
    menu: 'more',
    papers: ['akinin'],
    cost: 'bounded',
    run(design, context) {
        const cover = reedMullerCover(design, 'pprm', context);
        const inputCount = design.inputs.length;
        const ports = withTestPorts(design, ['r'], []);
        const builder = new NetlistBuilder(ports);
        const cell = (a: Signal, b: Signal): Signal =>
            builder.shared({ kind: 'or' }, [
                builder.shared({ kind: 'and' }, [a, b]),
                builder.shared({ kind: 'nor' }, [a, b, inputNode(inputCount)]),
            ]);
        const netlist = builder.build(
            xorChains(builder, cover, undefined, (cube) =>
                cube.literals.map((value) => inputNode(literalInput(value))).reduce(cell),
            ),
        );

        const degree = Math.min(MOST_DEGREE, Math.max(2, inputCount));
        const { polynomial, bits } = maximalSequence(degree);
        const bitAt = (time: number): number => bits[time % bits.length];
        const tests = range(Math.min(bits.length, MOST_CLOCKS)).map(
            (time) =>
                `${range(inputCount)
                    .map((input) => bitAt(time + input))
                    .join('')}0`,
        );
        const notes = [
            `Hold ${ports.inputs.at(-1)} at 1 in normal use, and at 0 for the self-test of ${tests.length} clocks.`,
            `Input i, from 0, then gets s(t + i), where s is the sequence of ${polynomial} that starts 1${'0'.repeat(degree - 1)}.`,
            ...design.outputs.map(
                ({ name }, output) => `${name} must then be ${testModeResponse(cover, output, bits, degree)}.`,
            ),
            measuredCoverage(netlist, tests),
        ];
        return { netlist, cellNoun: 'gate', canonical: true, notes, testPlan: { normalMode: [true], tests } };
    },
};

/** In test mode a product of k inputs is their XOR and k - 1 ones. An XOR of shifts of the sequence is 0 or one more shift. */
function testModeResponse(cover: Cover, output: number, bits: readonly number[], degree: number): string {
    const isSummed = new Uint8Array(cover.inputCount);
    let constant = 0;
    for (const { literals } of cover.cubes.filter((cube) => cube.outputs.includes(output))) {
        constant ^= (literals.length + 1) & 1;
        for (const value of literals) isSummed[literalInput(value)] ^= 1;
    }
    const start = range(degree).map((time) =>
        isSummed.reduce((sum, summed, input) => sum ^ (summed & bits[(time + input) % bits.length]), 0),
    );
    const shift = bits.findIndex((_, from) => start.every((bit, time) => bit === bits[(from + time) % bits.length]));
    return shift < 0 ? `constantly ${constant}` : `${constant ? '!' : ''}s(t + ${shift})`;
}
