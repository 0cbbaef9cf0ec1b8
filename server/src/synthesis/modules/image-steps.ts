import { popcount, range } from '../../logic/bits.js';
import type { Budget } from '../../logic/budget.js';
import { fragmentsOf } from '../../logic/fragments.js';
import { getRow, selectInputs, tableFromRows, type TruthTable } from '../../logic/truth-table.js';
import type { Wire } from '../../logic/xag.js';
import { neededVariables, type Goal } from './goal.js';
import { imagesOf, type Image } from './images.js';
import type { Matcher } from './matcher.js';
import { literal } from './wiring.js';

/** One module at the top of a function: an image, and what is known of its selectors. */
export interface Step {
    image: Image;
    left: readonly number[];
    right: readonly number[];
    /** Set where the module gives the complement of the function. */
    negated: boolean;
    /** Per selector: a constant, a literal of the left variables as `left` numbers them, or open. */
    selectors: readonly (Wire | undefined)[];
    /** Per row of the left variables, the addresses that are still possible. */
    choices: readonly (readonly number[])[];
    /** A guess at what the open selectors cost. */
    estimate: number;
}

const MOST_TRIES_PER_IMAGE = 40;

/** Each way to split the variables into two groups with `rightCount` in the second. */
export function variableSplits(count: number, rightCount: number): { left: number[]; right: number[] }[] {
    return range(2 ** count)
        .filter((mask) => popcount(mask) === rightCount)
        .map((mask) => {
            const side = (bit: number): number[] =>
                range(count).filter((each) => ((mask >>> (count - 1 - each)) & 1) === bit);
            return { left: side(0), right: side(1) };
        });
}

/** What an open selector must be, so that each row keeps an address. */
export function selectorGoal(choices: Step['choices'], bit: number): Goal {
    const forced = (value: number): TruthTable =>
        tableFromRows(Math.log2(choices.length), (row) =>
            choices[row].every((address) => ((address >>> bit) & 1) === value),
        );
    return { on: forced(1), off: forced(0) };
}

/** The addresses that agree with a selector's values; `undefined` if a row has none left. */
function narrowed(choices: Step['choices'], bit: number, valueAt: (row: number) => number): number[][] | undefined {
    const agrees = (row: number) => (address: number) => ((address >>> bit) & 1) === valueAt(row);
    if (!choices.every((addresses, row) => addresses.some(agrees(row)))) return undefined;
    return choices.map((addresses, row) => addresses.filter(agrees(row)));
}

export function narrowedByTable(choices: Step['choices'], bit: number, table: TruthTable): number[][] | undefined {
    return narrowed(choices, bit, (row) => Number(getRow(table, row)));
}

/** Solutions of goal = MX(slots of an image; selectors) with few open selectors, the most promising first. */
export function imageSteps(goal: Goal, matcher: Matcher, budget: Budget): Step[] {
    const count = goal.on.inputCount;
    const images = imagesOf(matcher);
    const steps: Step[] = [];
    for (let rightCount = Math.min(count - 1, images.length - 1); rightCount >= 1; rightCount--) {
        const forSize = budget.share(1 / rightCount);
        const splits = variableSplits(count, rightCount);
        splits.forEach(({ left, right }, index) => {
            const share = forSize.share(1 / (splits.length - index));
            const [on, off] = [goal.on, goal.off].map((table) =>
                fragmentsOf(selectInputs(table, [...left, ...right]), rightCount).map(({ words }) => words[0] | 0),
            );
            for (const image of images[rightCount]) {
                if (share.isSpent) break;
                for (const negated of [false, true]) {
                    const choices = negated
                        ? addressChoices(image, off, on, share)
                        : addressChoices(image, on, off, share);
                    share.spend(4);
                    const settled =
                        choices && settleSelectors(choices, image.table.inputCount - rightCount, matcher, share);
                    if (settled) steps.push({ image, left, right, negated, ...settled });
                }
            }
        });
    }
    return steps.sort((a, b) => a.estimate - b.estimate);
}

function addressChoices(
    { slots, addresses, table }: Image,
    on: number[],
    off: number[],
    budget: Budget,
): number[][] | undefined {
    const rowsPerSlot = 2 ** table.inputCount / slots.length;
    const choices: number[][] = [];
    for (let row = 0; row < on.length; row++) {
        let own: number[] | undefined = [];
        if (popcount(on[row] | off[row]) === rowsPerSlot) own = addresses.get(on[row]);
        else {
            for (let address = 0; address < slots.length; address++) {
                if (!(on[row] & ~slots[address]) && !(off[row] & slots[address])) own.push(address);
            }
            budget.spend(slots.length / 16);
        }
        if (!own?.length) return undefined;
        choices.push(own);
    }
    return choices;
}

/** Makes as many selectors as it can constants or literals, by a short backtracking search. */
function settleSelectors(
    allChoices: number[][],
    selectorCount: number,
    matcher: Matcher,
    budget: Budget,
): Pick<Step, 'selectors' | 'choices' | 'estimate'> | undefined {
    const { pinCount, design } = matcher.residuals.ulm;
    const { constants, bridging } = matcher.rules;
    const leftCount = Math.log2(allChoices.length);
    const selectors = new Array<Wire | undefined>(selectorCount);
    let best: Pick<Step, 'selectors' | 'choices' | 'estimate'> | undefined;
    let fewestOpen = Infinity;
    let tries = 0;

    const settle = (bit: number, choices: number[][], open: number): void => {
        if (open > fewestOpen || tries++ > MOST_TRIES_PER_IMAGE) return;
        budget.spend(choices.length * (leftCount + 1));
        if (bit === selectorCount) {
            const widths = range(selectorCount)
                .filter((each) => selectors[selectorCount - 1 - each] === undefined)
                .map((each) => Math.max(1, neededVariables(selectorGoal(choices, each)).length));
            const estimate = widths.reduce((sum, width) => sum + 1 + 1.8 ** width / 2 ** Math.min(4, matcher.width), 0);
            if (estimate < (best?.estimate ?? Infinity)) best = { selectors: [...selectors], choices, estimate };
            fewestOpen = open;
            return;
        }
        const selector = selectorCount - 1 - bit;
        const isProgramBit = bit < design.inputs.length - pinCount;
        for (let wire = constants || isProgramBit ? 0 : 2; wire < (isProgramBit ? 2 : literal(leftCount)); wire++) {
            const isRepeated =
                wire > 1 && selectors.some((other, at) => at > selector && (other ?? 0) >>> 1 === wire >>> 1);
            if (isRepeated && !bridging) continue;
            const shift = leftCount - (wire >>> 1);
            const rest = narrowed(choices, bit, (row) => (wire <= 1 ? wire : ((row >>> shift) ^ wire) & 1));
            selectors[selector] = wire;
            if (rest) settle(bit + 1, rest, open);
        }
        selectors[selector] = undefined;
        if (!isProgramBit) settle(bit + 1, choices, open + 1);
    };
    settle(0, allChoices, 0);
    return best;
}
