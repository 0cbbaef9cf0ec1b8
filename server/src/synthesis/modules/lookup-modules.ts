import { range } from '../../logic/bits.js';
import type { Residual, Residuals } from './residuals.js';

/**
 * Up to how many variables the module is a lookup table: some pins select among inputs that are all different.
 * It then gives every function of so many variables, which no search need confirm.
 */
export function lookupVariables(residuals: Residuals): number {
    const { pinCount, allow: rules } = residuals.ulm;
    let leaves: Residual[] = [residuals.of(residuals.root)];
    let selects = 0;
    while (leaves[0].support.length > 1) {
        const select = leaves[0].next;
        if (select >= pinCount || 2 * leaves.length > residuals.ulm.design.inputs.length) return 0;
        leaves = leaves.flatMap((leaf) => residuals.split(leaf, select));
        selects++;
    }
    const data = new Set(leaves.flatMap(({ support }) => (support.length === 1 ? support : [])));
    if (!rules.constants || data.size < leaves.length) return 0;
    const dataPins = range(pinCount).filter((pin) => data.has(pin)).length;
    return selects + Number(dataPins === data.size && rules.bridging && rules.notIn);
}
