import { range } from '../../logic/bits.js';
import { fragmentsOf } from '../../logic/fragments.js';
import { distinctTables, type TruthTable } from '../../logic/truth-table.js';
import type { Wire } from '../../logic/xag.js';
import type { Matcher } from './matcher.js';
import { literal } from './wiring.js';

/** A module with a function's right variables on some pins. Its other inputs select a slot, as an address does. */
export interface Image {
    /** Of the selectors and then the right variables. Program bits are the last selectors. */
    table: TruthTable;
    /** Per address, the function of the right variables as one word. */
    slots: Int32Array;
    /** The addresses of each distinct slot. */
    addresses: Map<number, number[]>;
}

const MOST_MODULE_INPUTS = 8;
const MOST_IMAGES = 3000;
const MOST_RIGHT_VARIABLES = 5;

const known = new WeakMap<Matcher, Image[][]>();

/** The distinct images by their number of right variables, as far as they are few enough to list. */
export function imagesOf(matcher: Matcher): readonly (readonly Image[])[] {
    let images = known.get(matcher);
    if (images === undefined) {
        const { pinCount, design } = matcher.residuals.ulm;
        images = [[]];
        /** Per right variable, twice its pin, plus 1 if negated. */
        let placements: number[][] = [[]];
        while (
            design.inputs.length <= MOST_MODULE_INPUTS &&
            images.length <= Math.min(pinCount - 1, MOST_RIGHT_VARIABLES)
        ) {
            placements = placements.flatMap((placed) =>
                range(2 * pinCount)
                    .filter((next) => placed.every((earlier) => earlier >>> 1 !== next >>> 1))
                    .map((next) => [...placed, next]),
            );
            if (placements.length > MOST_IMAGES) break;
            const tables = placements.map((placement) => imageTable(matcher, placement));
            const rightCount = images.length;
            images.push(distinctTables(tables).map((table) => toImage(table, rightCount)));
        }
        known.set(matcher, images);
    }
    return images;
}

function imageTable(matcher: Matcher, placement: readonly number[]): TruthTable {
    const inputCount = matcher.residuals.ulm.design.inputs.length;
    let selectors = 0;
    const inputs = range(inputCount).map((input): Wire => {
        const right = placement.findIndex((place) => place >>> 1 === input);
        return right < 0
            ? literal(selectors++)
            : literal(inputCount - placement.length + right, placement[right] % 2 === 1);
    });
    return matcher.tableOf({ inputs, negated: false }, inputCount);
}

function toImage(table: TruthTable, rightCount: number): Image {
    const slots = Int32Array.from(fragmentsOf(table, rightCount), ({ words }) => words[0]);
    const addresses = new Map<number, number[]>();
    slots.forEach((slot, address) => addresses.set(slot, [...(addresses.get(slot) ?? []), address]));
    return { table, slots, addresses };
}
