import { FORMS } from '../../forms/table.js';
import { range } from '../../logic/bits.js';
import { innerContext, type Context } from '../../logic/context.js';
import type { Cover, Cube } from '../../logic/cover.js';
import type { Design } from '../../logic/design.js';
import { InternalError } from '../../logic/errors.js';
import { findEntry, runMethod } from '../../logic/method.js';
import type { NetlistBuilder } from '../../logic/netlist-builder.js';
import type { Signal } from '../../logic/netlist.js';

export function reedMullerCover(design: Design, form: 'pprm' | 'fprm', context: Context): Cover {
    const { expression } = runMethod(findEntry(FORMS, form, 'form'), design, innerContext(context));
    if (expression.kind !== 'cover') throw new InternalError(`the ${form} is not a cover.`);
    return expression.cover;
}

/** For each output, a chain of XOR gates that adds its products to `start`. A constant product inverts the end. */
export function xorChains(
    builder: NetlistBuilder,
    cover: Cover,
    start: Signal | undefined,
    product: (cube: Cube) => Signal,
): Signal[] {
    const sums = range(cover.outputCount).map(() => start);
    const inverted = new Set(cover.cubes.find((cube) => cube.literals.length === 0)?.outputs);
    for (const cube of cover.cubes.filter(({ literals }) => literals.length > 0)) {
        const term = product(cube);
        for (const output of cube.outputs)
            sums[output] = sums[output] === undefined ? term : builder.add({ kind: 'xor' }, [sums[output], term]);
    }
    return sums.map((sum = 0, output) => (inverted.has(output) ? builder.not(sum) : sum));
}
