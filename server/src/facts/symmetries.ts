import { ONE, type Edge } from '../logic/bdd.js';
import { range } from '../logic/bits.js';
import { listed } from '../logic/wording.js';
import type { Fact } from './fact.js';
import { cofactors, outputDiagram, sharedByFacts } from './function.js';

interface Member {
    input: number;
    /** Set where it takes the place of the group's first input only when both are negated. */
    isNegated: boolean;
}

interface Symmetry {
    /** Every input that matters is in one group, and any two of a group can be exchanged. */
    groups: Member[][];
    /** With at most one group: the numbers of its literals that are true where the function is. */
    counts?: number[];
}

export const symmetryOf = sharedByFacts((design, context): Symmetry => {
    const { bdd, on } = outputDiagram(design, context);
    const groups: { members: Member[]; halves: Edge[]; balance: bigint }[] = [];
    const ones = bdd.countOnes(on);
    for (const input of bdd.support([on])) {
        const halves = cofactors(bdd, on, input);
        // Inputs that can be exchanged split the true rows alike, which rules out most pairs.
        bdd.spend(bdd.reachable([on]).length);
        const excess = bdd.countOnes(halves[1]) - ones;
        const balance = excess < 0n ? -excess : excess;
        const joins = (group: (typeof groups)[number]): boolean => {
            if (group.balance !== balance) return false;
            const isNegated = [false, true].find(
                (negated) =>
                    bdd.cofactor(group.halves[0], input, !negated) === bdd.cofactor(group.halves[1], input, negated),
            );
            if (isNegated !== undefined) group.members.push({ input, isNegated });
            return isNegated !== undefined;
        };
        if (!groups.some(joins)) groups.push({ members: [{ input, isNegated: false }], halves, balance });
    }
    if (groups.length > 1) return { groups: groups.map(({ members }) => members) };

    const members = groups[0]?.members ?? [];
    const places = new Map(members.map(({ input }, place) => [input, place]));
    const holdsFor = (count: number): boolean => {
        let edge = on;
        while (edge > ONE) {
            const place = places.get(bdd.order[bdd.level(edge)]) as number;
            edge = place < count !== members[place].isNegated ? bdd.high(edge) : bdd.low(edge);
        }
        return edge === ONE;
    };
    return { groups: groups.map((group) => group.members), counts: range(members.length + 1).filter(holdsFor) };
});

type Symmetries = {
    /** The sets of two or more literals that can be exchanged. */
    groups: readonly (readonly { input: string; negated: boolean }[])[];
    /** Where all inputs that matter are in one group: how many of its literals are true where the function is. */
    counts: readonly number[] | null;
};

export const symmetries: Fact<Symmetries> = {
    id: 'symmetries',
    title: 'symmetries',
    summary: 'The groups of inputs that can be exchanged, negated or not, without changing the value.',
    menu: 'more',
    papers: ['paulin'],
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        const { groups, counts } = symmetryOf(design, context);
        const named = groups
            .filter((members) => members.length > 1)
            .map((members) =>
                members.map(({ input, isNegated }) => ({ input: design.inputs[input], negated: isNegated })),
            );
        return { groups: named, counts: counts && named.length > 0 ? counts : null };
    },
    describe({ groups, counts }) {
        const texts = groups.map((members) =>
            listed(
                members.map(({ input, negated }) => (negated ? `!${input}` : input)),
                'and',
                8,
            ),
        );
        if (counts) return `symmetric: 1 where ${listed(counts.map(String), 'or')} of ${texts[0]} are true`;
        return texts.join('; ') || 'none';
    },
    notable: ({ groups, counts }) => (counts && !groups[0].some(({ negated }) => negated) ? 'symmetric' : undefined),
};
