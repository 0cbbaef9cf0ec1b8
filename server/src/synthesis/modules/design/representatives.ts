// A target may be swapped for any member of its class. The papers choose the members by hand; here a search does.
import { range } from '../../../logic/bits.js';
import { byEffort, type Context } from '../../../logic/context.js';
import { Random } from '../../../logic/random.js';
import {
    andTables,
    cofactor,
    countOnes,
    distinctTables,
    getRow,
    isZero,
    notTable,
    selectInputs,
    tableFromRows,
    xorTables,
    type TruthTable,
} from '../../../logic/truth-table.js';

/** Which inputs a variant may negate. With `binate`, those in which the target only falls are negated once for all. */
export type Polarities = 'binate' | 'all';

const MOST_VARIANT_ROWS = 4_000_000;
const MOST_VARIANTS = 720;
const HOTTEST = 0.35;
const COLDEST = 0.08;

/** Per target, members of its NP class over `width` variables. The first is ordered by the weights of its variables. */
export function variantsOf(
    targets: readonly TruthTable[],
    width: number,
    polarities: Polarities,
    random: Random,
): TruthTable[][] {
    const most = Math.max(1, Math.min(MOST_VARIANTS, Math.floor(MOST_VARIANT_ROWS / (targets.length * 2 ** width))));
    const orderCount = range(width).reduce((product, index) => product * (index + 1), 1);
    const orders = orderCount <= most ? ordersByInsertion(width) : range(most).map(() => random.shuffle(range(width)));
    return targets.map((target) => {
        const padded = tableFromRows(width, (row) => getRow(target, row % 2 ** target.inputCount));
        const halvesOf = (input: number): TruthTable[] => [false, true].map((value) => cofactor(padded, input, value));
        const weights = range(width).map((input) => countOnes(xorTables(halvesOf(input)[0], halvesOf(input)[1])));
        let [always, optional] = [0, 0];
        for (const input of range(width)) {
            const [low, high] = halvesOf(input);
            const [falls, rises] = [andTables(low, notTable(high)), andTables(high, notTable(low))].map(
                (rows) => !isZero(rows),
            );
            if (falls && !rises) always |= 1 << (width - 1 - input);
            if ((falls && rises) || polarities === 'all') optional |= 1 << (width - 1 - input);
        }
        const masks = range(2 ** width).filter((mask) => (mask & ~optional) === 0);
        const variant = (order: readonly number[], mask: number): TruthTable =>
            selectInputs(
                tableFromRows(width, (row) => getRow(padded, row ^ always ^ mask)),
                order,
            );
        const others =
            orders.length * masks.length <= most
                ? masks.flatMap((mask) => orders.map((order) => variant(order, mask)))
                : range(most).map((index) => variant(orders[index % orders.length], masks[random.below(masks.length)]));
        const all = [
            variant(
                range(width).sort((a, b) => weights[b] - weights[a]),
                0,
            ),
            ...others,
        ];
        return distinctTables(all);
    });
}

/** Not sorted as `permutations` are. Ties in the search go to the earlier order. */
function ordersByInsertion(count: number): number[][] {
    if (count === 0) return [[]];
    return ordersByInsertion(count - 1).flatMap((shorter) =>
        range(count).map((place) => shorter.toSpliced(count - 1 - place, 0, count - 1)),
    );
}

/**
 * One variant per target, chosen by annealing so that together they have few distinct parts.
 * Each of the `runs` gives one choice; those with the fewest parts come first.
 */
export function withFewestParts<Variant>(
    variants: readonly (readonly Variant[])[],
    partsOf: (variant: Variant) => string[],
    random: Random,
    context: Context,
    runs: number = 1,
): Variant[][] {
    const ids = new Map<string, number>();
    const idOf = (part: string): number => ids.get(part) ?? ids.set(part, ids.size).size - 1;
    const parts = variants.map((own) => own.map((variant) => [...new Set(partsOf(variant).map(idOf))]));
    const sweepCost = parts.reduce((sum, own) => sum + own.length * (own[0].length + 1), 0);
    const sweeps = Math.max(
        2,
        Math.min(byEffort(context, 100, 300, 3000), byEffort(context, 1e6, 4e6, 1e8) / sweepCost),
    );

    const anneal = (): { picks: number[]; size: number } => {
        const users = new Int32Array(ids.size);
        let size = 0;
        const change = (own: readonly number[], by: 1 | -1): void => {
            for (const id of own) size -= Math.sign(users[id]) - Math.sign((users[id] += by));
        };
        const picks = parts.map((own) => (change(own[0], 1), 0));
        let best = { picks: [...picks], size };
        for (let sweep = 0; sweep < sweeps && !context.shouldStop(); sweep++) {
            const oddsPerPart = Math.exp(-1 / (HOTTEST + ((COLDEST - HOTTEST) * sweep) / sweeps));
            parts.forEach((own, target) => {
                change(own[picks[target]], -1);
                const added = own.map((each) => each.reduce((count, id) => count + Number(users[id] === 0), 0));
                const fewest = Math.min(...added);
                let total = 0;
                added.forEach((count, variant) => {
                    const odds = count === fewest ? 1 : oddsPerPart ** (count - fewest);
                    if (random.fraction() * (total += odds) < odds) picks[target] = variant;
                });
                change(own[picks[target]], 1);
                if (size < best.size) best = { picks: [...picks], size };
            });
        }
        return best;
    };
    return range(runs)
        .map(anneal)
        .sort((a, b) => a.size - b.size)
        .map(({ picks }) => picks.map((pick, target) => variants[target][pick]));
}
