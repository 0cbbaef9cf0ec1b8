import { InternalError } from '../../../logic/errors.js';
import { negate, variable, type Formula } from '../../../logic/formula.js';
import type { Wire } from '../../../logic/xag.js';
import { variableOf } from '../wiring.js';
import type { Tree } from './normal-formula.js';

/** A contact between two joints. It closes where its letter is true, so a spare one, which stays open, has the letter 0. */
export interface Contact {
    letter: Wire;
    joints: [number, number];
}

/**
 * How many contacts meet a part's two ends, in the drawings with the fewest inner joints where an odd number meet:
 * an even number at both, an odd number at both, whichever is wanted, or one of each. Other drawings never pay,
 * since changing an end costs as many odd joints inside as it can save outside.
 */
type Ends = 'even' | 'odd' | 'either' | 'mixed';

function endsOf(tree: Tree): Ends {
    if (typeof tree === 'number') return 'odd';
    const parts = tree.parts.map(endsOf);
    const count = (ends: Ends): number => parts.filter((part) => part === ends).length;
    if (count('mixed') > 0) return count('mixed') % 2 === 1 ? 'mixed' : 'either';
    if (tree.op === 'or') return count('either') > 0 ? 'either' : count('odd') % 2 === 1 ? 'odd' : 'even';
    if (count('even') > 0) return count('odd') > 0 ? 'mixed' : 'even';
    return count('odd') > 0 ? 'odd' : 'either';
}

/** AND in series and OR in parallel between joints 0 and 1, ordered so that the fewest joints are odd. */
export function contactGraph(tree: Tree): Contact[] {
    const contacts: Contact[] = [];
    let jointCount = 2;
    /** `isOdd` says what is wanted at the joint `from`; the part's kind of ends settles the other. */
    const draw = (part: Tree, from: number, to: number, isOdd: boolean): void => {
        if (typeof part === 'number') return void contacts.push({ letter: part, joints: [from, to] });
        const pieces = part.parts.map((piece) => ({ piece, ends: endsOf(piece) }));
        const having = (...kinds: Ends[]): typeof pieces => pieces.filter(({ ends }) => kinds.includes(ends));
        if (part.op === 'or') {
            const isOddAlready = having('odd').length % 2 === 1;
            const [free] = having('mixed', 'either');
            for (const each of pieces)
                draw(each.piece, from, to, each.ends === 'odd' || (each === free && isOdd !== isOddAlready));
            return;
        }
        const [turn, ...laterTurns] = having('mixed');
        const [same, other]: Ends[] = isOdd ? ['odd', 'even'] : ['even', 'odd'];
        const ordered = [...having(same, 'either'), ...(turn ? [turn] : []), ...having(other), ...laterTurns];
        ordered.forEach(({ piece, ends }, index) => {
            const next = index === ordered.length - 1 ? to : jointCount++;
            if (ends === 'even' || ends === 'odd') isOdd = ends === 'odd';
            draw(piece, from, next, isOdd);
            if (ends === 'mixed') isOdd = !isOdd;
            from = next;
        });
    };
    draw(tree, 0, 1, endsOf(tree) === 'odd');
    return contacts;
}

/** When two joints are connected, found by merging contacts in series and in parallel until one is left. */
export function conduction(contacts: readonly Contact[], terminals: readonly number[]): Formula {
    const neighbours = new Map<number, Map<number, Formula>>();
    const link = (a: number, b: number, formula: Formula): void => {
        const beside = neighbours.get(a)?.get(b);
        const joined = beside === undefined ? formula : join('or', beside, formula);
        neighbours.set(a, (neighbours.get(a) ?? new Map<number, Formula>()).set(b, joined));
        neighbours.set(b, (neighbours.get(b) ?? new Map<number, Formula>()).set(a, joined));
    };
    for (const { letter, joints } of contacts) {
        if (letter !== 0)
            link(...joints, letter & 1 ? negate(variable(variableOf(letter))) : variable(variableOf(letter)));
    }
    const waiting = [...neighbours.keys()];
    for (const joint of waiting) {
        const own = neighbours.get(joint);
        if (own?.size !== 2 || terminals.includes(joint)) continue;
        const [[a, toA], [b, toB]] = own;
        neighbours.delete(joint);
        for (const end of [a, b]) neighbours.get(end)?.delete(joint);
        link(a, b, join('and', toA, toB));
        waiting.push(a, b);
    }
    const formula = neighbours.get(terminals[0])?.get(terminals[1]);
    if (formula === undefined || neighbours.size !== 2)
        throw new InternalError('the jumpers do not give a series-parallel circuit.');
    return formula;
}

/** Extends the longer chain in place, since nothing else holds it and copying would be quadratic. */
function join(op: 'and' | 'or', a: Formula, b: Formula): Formula {
    const [operands, others] = [a, b]
        .map((part) => (part.op === op ? (part.operands as Formula[]) : [part]))
        .sort((first, second) => second.length - first.length);
    for (const operand of others) operands.push(operand);
    return { op, operands };
}
