// Shalyto, "Methods of building multifunctional logic modules": cut each target's table into fragments, and build a
// multiplexer over the distinct ones.
import { codeWidth, range } from '../../../logic/bits.js';
import { byEffort, type Context } from '../../../logic/context.js';
import { chain, type Formula } from '../../../logic/formula.js';
import { fragmentsOf, selectorTables } from '../../../logic/fragments.js';
import { distinctBy } from '../../../logic/lists.js';
import { npnCanonical, MOST_NPN_INPUTS } from '../../../logic/npn.js';
import { Random } from '../../../logic/random.js';
import {
    distinctTables,
    getRow,
    halves,
    notTable,
    tableFromRows,
    tablesEqual,
    tableToHex,
    type TruthTable,
} from '../../../logic/truth-table.js';
import type { Ulm } from '../../../logic/ulm.js';
import { widthOf, type DesignMethod } from './draft.js';
import { isPinValue, Merger, multiplexer, ownSlots } from './merger.js';
import { variantsOf, withFewestParts, type Polarities } from './representatives.js';

interface Pooling {
    polarities: Polarities;
    /** What a target adds to the pool. */
    fragments(target: TruthTable): TruthTable[];
    /** Set where the pool is XORed with one more pin. */
    withXor?: boolean;
}

const COMMON = { menu: 'more', papers: ['moduleDesign'] } as const;

/** A multiplexer over the pool, whose address pins take constants, the first variable or its negation. */
function pool(targets: readonly TruthTable[], pooling: Pooling, context: Context, runs: number = 1): Ulm[] {
    const width = widthOf(targets);
    const random = new Random(context.seed);
    const variants = variantsOf(targets, width, pooling.polarities, random);
    const choices = withFewestParts(
        variants,
        (variant) => pooling.fragments(variant).map(tableToHex),
        random,
        context,
        runs,
    );
    return choices.map((chosen) => {
        const fragments = distinctTables(chosen.flatMap(pooling.fragments));
        const merger = new Merger(width);
        const formula = merger.choice(fragments, merger.data.slice(width - fragments[0].inputCount));
        return merger.module(pooling.withXor ? chain('xor', [merger.pin(), formula]) : formula);
    });
}

function upToComplement(table: TruthTable): TruthTable {
    return getRow(table, 0) ? notTable(table) : table;
}

export const HALVES: DesignMethod = {
    id: 'halves',
    title: 'fragment merging by halves',
    summary:
        "Pools the targets' cofactors on one variable, which the tuning pins then carry. It searches the variable orders.",
    menu: 'everyday',
    papers: ['tunableModules', 'moduleDesign'],
    propose: (targets, context) =>
        pool(targets, { polarities: 'binate', fragments: halves }, context, byEffort(context, 2, 4, 12)),
};

export const WHOLE_FUNCTIONS: DesignMethod = {
    ...COMMON,
    id: 'whole',
    title: 'selection among whole functions',
    summary: 'Selects among the targets by tuning pins that only take constants.',
    propose: (targets, context) => pool(targets, { polarities: 'binate', fragments: (target) => [target] }, context),
};

export const DUAL_HALVES: DesignMethod = {
    ...COMMON,
    id: 'dual-halves',
    title: 'fragment merging by halves, up to duality',
    summary: 'Pools one half of each complementary pair, and XORs the result with a tuning pin.',
    propose: (targets, context) =>
        pool(
            targets,
            { polarities: 'all', fragments: (target) => halves(target).map(upToComplement), withXor: true },
            context,
        ),
};

export const XOR_LITERAL: DesignMethod = {
    ...COMMON,
    id: 'xor-literal',
    title: 'XOR with a literal',
    summary: 'Groups the targets that differ by an XOR with a constant or a literal, and selects among the groups.',
    propose(targets, context) {
        const leader = (target: TruthTable): TruthTable[] => {
            const half = 2 ** (target.inputCount - 1);
            return [tableFromRows(target.inputCount, (row) => getRow(target, row) !== getRow(target, row & half))];
        };
        return pool(targets, { polarities: 'all', fragments: leader, withXor: true }, context);
    },
};

export const NPN_HALVING: DesignMethod = {
    ...COMMON,
    id: 'npn-halving',
    title: 'NPN halving',
    summary: 'Merges one target of each dual pair by halves, and XORs the result with a constant pin.',
    propose: (targets, context) =>
        pool(onePerNpnClass(targets), { polarities: 'binate', fragments: halves, withXor: true }, context),
};

export function onePerNpnClass(targets: readonly TruthTable[]): TruthTable[] {
    const keyOf = (table: TruthTable): string =>
        `${table.inputCount} ${tableToHex(table.inputCount <= MOST_NPN_INPUTS ? npnCanonical(table).canonical : upToComplement(table))}`;
    return distinctBy(targets.toReversed(), keyOf).reverse();
}

export const QUARTERS: DesignMethod = {
    ...COMMON,
    id: 'quarters',
    title: 'fragment merging by quarters',
    summary: 'Pools the cofactors on two variables, and addresses them by small modules of those two.',
    propose(targets, context) {
        const width = widthOf(targets);
        if (width < 3) return [];
        const random = new Random(context.seed);
        const quarters = (target: TruthTable): TruthTable[] => fragmentsOf(target, width - 2);
        const variants = variantsOf(targets, width, 'binate', random);
        return withFewestParts(variants, (variant) => quarters(variant).map(tableToHex), random, context).map(
            (chosen) => {
                const merger = new Merger(width);
                const fragments = distinctTables(chosen.flatMap(quarters));
                const slots = merger.slotsFor(fragments);
                const addressOf = (quarter: TruthTable): number =>
                    slots.tables.findIndex((slot) => slot && tablesEqual(slot, quarter));
                const picks = chosen.map((target) => quarters(target).map(addressOf));
                const selects = mergeSelectors(merger, picks, codeWidth(fragments.length));
                return merger.module(merger.addressed(slots, selects, merger.data.slice(2)));
            },
        );
    },
};

/** Per address bit, one formula that gives every target's selector. */
function mergeSelectors(merger: Merger, picks: readonly (readonly number[])[], addressBits: number): Formula[] {
    const selectors = picks.map((own) => selectorTables(own, addressBits));
    const left = merger.data.slice(0, Math.log2(picks[0].length));
    return range(addressBits).map((bit) =>
        merger.merge(
            selectors.map((own) => own[bit]),
            left,
        ),
    );
}

export const OWN_SLOTS: DesignMethod = {
    ...COMMON,
    id: 'modified',
    title: 'the modified multiplexer method',
    summary:
        'Decomposes each target with slots of its own, and merges the slots and the selectors position by position.',
    propose(targets, context) {
        const width = widthOf(targets);
        const random = new Random(context.seed);
        const variants = variantsOf(targets, width, 'all', random);
        return range(width - 1).flatMap((index) => {
            const rightCount = index + 1;
            const decomposed = variants.map((own) => own.map((variant) => ownSlots(variant, rightCount)));
            const bits = Math.max(
                ...decomposed.map((own) => Math.min(...own.map(({ slots }) => codeWidth(slots.length)))),
            );
            const positionsOf = ({ slots, picks }: ReturnType<typeof ownSlots>): string[] =>
                [...selectorTables(picks, bits), ...slots].flatMap((table, position) =>
                    isPinValue(table) ? [] : `${position} ${tableToHex(table)}`,
                );
            const narrow = decomposed.map((own) => own.filter(({ slots }) => slots.length <= 2 ** bits));
            return withFewestParts(narrow, positionsOf, random, context).map((chosen) => {
                const merger = new Merger(width);
                const slots = range(2 ** bits).map((slot) => {
                    const tables = chosen.flatMap((own) => own.slots[slot] ?? []);
                    return tables.length > 0 ? merger.merge(tables, merger.data.slice(width - rightCount)) : undefined;
                });
                return merger.module(
                    multiplexer(
                        mergeSelectors(
                            merger,
                            chosen.map(({ picks }) => picks),
                            bits,
                        ),
                        slots,
                    ),
                );
            });
        });
    },
};
