import { range } from '../../logic/bits.js';
import { movedRows, NEGATE_FIRST, NEGATE_OUTPUT } from '../../logic/npn.js';
import { tableFromWords, usedBits, type TruthTable } from '../../logic/truth-table.js';
import type { WiringRules } from '../../logic/ulm.js';

/** The negations that join classes. Inputs may always be permuted. */
export type Negations = Pick<WiringRules, 'notIn' | 'notOut'>;

export const P_CLASSES: Negations = { notIn: false, notOut: false };
export const NP_CLASSES: Negations = { notIn: true, notOut: false };
export const NPN_CLASSES: Negations = { notIn: true, notOut: true };
/** Five variables have 616,126 NPN classes. */
export const MOST_CLASSIFIED_VARIABLES = 4;

interface Classification {
    /** Of each class the member with the least truth string, which has few negations. */
    representatives: TruthTable[];
    /** Per function, indexed by the word of its table. */
    classOf: Int32Array;
}

const known = new Map<string, Classification>();

/** All functions of a few variables, in classes that a module with such rules gives whole or not at all. */
export function classify(variables: number, { notIn, notOut }: Negations): Classification {
    const key = `${variables} ${notIn} ${notOut}`;
    let classification = known.get(key);
    if (classification !== undefined) return classification;

    const rows = 2 ** variables;
    const classOf = new Int32Array(2 ** rows).fill(-1);
    const representatives: TruthTable[] = [];
    const moves = [
        ...range(Math.max(0, variables - 1)),
        ...(notIn && variables > 0 ? [NEGATE_FIRST] : []),
        ...(notOut ? [NEGATE_OUTPUT] : []),
    ];
    for (let truthString = 0; truthString < classOf.length; truthString++) {
        let first = 0;
        for (let row = 0; row < rows; row++) first |= ((truthString >>> (rows - 1 - row)) & 1) << row;
        if (classOf[first] >= 0) continue;
        classOf[first] = representatives.push(tableFromWords(variables, () => first)) - 1;
        const members = [first];
        for (const member of members) {
            for (const move of moves) {
                const next = movedRows(member, move) & usedBits(variables);
                if (classOf[next] < 0) members.push(next);
                classOf[next] = classOf[first];
            }
        }
    }
    known.set(key, (classification = { representatives, classOf }));
    return classification;
}

/** "NPN", "NP", "P", or "P-and-complement" where only the output may be negated. */
export function classKind({ notIn, notOut }: Negations): string {
    return notIn ? (notOut ? 'NPN' : 'NP') : notOut ? 'P-and-complement' : 'P';
}
