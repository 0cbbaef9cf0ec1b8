import { popcount, range } from '../../../logic/bits.js';
import { cheapest } from '../../../logic/lists.js';
import { andTables, countOnes, isZero, notTable, type TruthTable } from '../../../logic/truth-table.js';

const MOST_TRIES = 20_000;

/**
 * Slots for the fragments such that raising a bit of the address never lowers the slot. A multiplexer over them then
 * needs no negated selects. A spare slot is `undefined`, and stands for the OR of the slots below it.
 * Shalyto, "Methods of building multifunctional logic modules".
 */
export function coveringSlots(
    fragments: readonly TruthTable[],
    addressBits: number,
): (TruthTable | undefined)[] | undefined {
    const sorted = fragments.toSorted((a, b) => countOnes(a) - countOnes(b));
    const implies = sorted.map((lower) => sorted.map((upper) => isZero(andTables(lower, notTable(upper)))));
    const addresses = range(2 ** addressBits);
    const holders = addresses.map(() => -1);
    let tries = 0;

    /** `open[i]` lists the addresses that fragment i may still take. The most constrained is placed first. */
    const place = (open: ReadonlyMap<number, number[]>): boolean => {
        if (open.size === 0) return true;
        const [fragment, options] = cheapest([...open], ([, places]) => places.length);
        for (const address of options) {
            if ((tries += open.size / 8) > MOST_TRIES) return false;
            const rest = new Map<number, number[]>();
            for (const [other, own] of open) {
                const isCompatible = (each: number): boolean =>
                    ((each & address) !== each || implies[other][fragment]) &&
                    ((each & address) !== address || implies[fragment][other]);
                if (other !== fragment)
                    rest.set(
                        other,
                        own.filter((each) => each !== address && isCompatible(each)),
                    );
            }
            holders[address] = fragment;
            if (place(rest)) return true;
            holders[address] = -1;
        }
        return false;
    };
    // Every address below or above a fragment's own holds a comparable fragment, or is spare.
    const spares = addresses.length - sorted.length;
    const roomFor = (fragment: number): number[] => {
        const below = implies.filter((row) => row[fragment]).length + spares;
        const above = implies[fragment].filter(Boolean).length + spares;
        return addresses.filter(
            (address) => 2 ** popcount(address) <= below && 2 ** (addressBits - popcount(address)) <= above,
        );
    };
    if (!place(new Map(sorted.map((_, fragment) => [fragment, roomFor(fragment)])))) return undefined;
    return holders.map((fragment) => sorted[fragment]);
}
