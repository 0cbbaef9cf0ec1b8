import { UsageError } from '../logic/errors.js';
import type { Parameter } from '../logic/method.js';
import { walshTransform } from '../logic/transforms.js';
import { formatCount } from '../logic/wording.js';
import { countText, countValue, type Count } from './counting.js';
import type { Fact } from './fact.js';
import {
    codedSpectrum,
    CODING,
    declaredTable,
    isSigned,
    orderedSpectrum,
    ORDERING,
    spectrumCoefficient,
} from './spectrum.js';

const MOST_SHOWN = 16;

const COEFFICIENT: Parameter = {
    name: 'coefficient',
    summary: 'The index of one coefficient, such as 5, 0b101 or 0x5. It needs no truth table.',
};

export const walsh: Fact<readonly number[] | Count> = {
    id: 'walsh',
    title: 'Walsh spectrum',
    summary: 'The sum of the values against each Walsh function, over all declared inputs and without scaling.',
    menu: 'more',
    papers: ['iguchi', 'falkowski'],
    parameters: [ORDERING, CODING, COEFFICIENT],
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        const index = context.parameters[COEFFICIENT.name] as string | undefined;
        if (index === undefined) return plainArray(orderedSpectrum(design, context));
        if (!/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(index) || BigInt(index) >> BigInt(design.inputs.length) > 0n) {
            throw new UsageError(
                `'${index}' is not a coefficient of ${design.name}. Give a whole number below 2^${design.inputs.length}.`,
            );
        }
        return countValue(spectrumCoefficient(design, BigInt(index), context));
    },
    describe: (value) => (typeof value === 'object' ? describeList(value) : countText(value)),
};

export const autocorrelation: Fact<readonly number[]> = {
    id: 'autocorrelation',
    title: 'autocorrelation',
    summary: 'For each shift a, the sum of f(x) f(x XOR a) over all rows x.',
    menu: 'more',
    parameters: [CODING],
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        const spectrum = codedSpectrum(declaredTable(design, context), isSigned(context));
        const { length } = spectrum;
        // This is the transform of the squared spectrum. Squares are cut into digits whose sums fit in 32 bits.
        const radix = 2 ** 31 / length;
        const rests = new Float64Array(spectrum).map((coefficient) => coefficient * coefficient);
        const sums = new Float64Array(length);
        const digits = new Int32Array(length);
        for (let scale = 1 / length; rests.some((rest) => rest > 0); scale *= radix) {
            for (let index = 0; index < length; index++) {
                const higher = Math.floor(rests[index] / radix);
                digits[index] = rests[index] - higher * radix;
                rests[index] = higher;
            }
            walshTransform(digits);
            for (let index = 0; index < length; index++) sums[index] += scale * digits[index];
        }
        return plainArray(new Int32Array(sums));
    },
    describe: describeList,
};

/** Several times faster than `Array.from`. */
function plainArray(values: Int32Array): number[] {
    const array = new Array<number>(values.length);
    for (let index = 0; index < values.length; index++) array[index] = values[index];
    return array;
}

function describeList(values: readonly number[]): string {
    if (values.length <= MOST_SHOWN) return values.join(', ');
    return `${values.slice(0, MOST_SHOWN / 2).join(', ')}, … (${formatCount(values.length)} values)`;
}
