import { popcount } from '../../logic/bits.js';
import { chain, constant, negate, variable, type ChainOp, type Formula } from '../../logic/formula.js';
import { movedRows, NEGATE_FIRST } from '../../logic/npn.js';
import { ROW_BIT_MASKS } from '../../logic/truth-table.js';

const ALL = 0xffff;
/** Three swaps of neighbours and one negation generate every change of the inputs. */
const INPUT_MOVES = [0, 1, 2, NEGATE_FIRST];
const UNKNOWN = 255;
const OPERATORS: readonly ChainOp[] = ['and', 'or', 'xor'];
const [AND, OR, XOR] = [0, 1, 2];
const VARIABLES = ROW_BIT_MASKS.slice(0, 4).map((mask) => mask & ALL);

const tables = new Map<boolean, FourInputFormulas>();

/** Built on first use, in some tens of milliseconds. */
export function fourInputFormulas(withXor: boolean): FourInputFormulas {
    let table = tables.get(withXor);
    if (!table) tables.set(withXor, (table = new FourInputFormulas(withXor)));
    return table;
}

/**
 * A shortest formula of every function of four variables, found breadth first as in Knuth, "The Art of Computer
 * Programming", section 7.1.2. A function is its 16 rows, and variable v is bit v of the row number.
 */
class FourInputFormulas {
    readonly letters = new Uint8Array(ALL + 1).fill(UNKNOWN);
    private readonly operators = new Uint8Array(ALL + 1);
    private readonly lefts = new Uint16Array(ALL + 1);
    private readonly rights = new Uint16Array(ALL + 1);
    private readonly shortestFirst = new Uint16Array(ALL + 1);
    private found = 0;

    constructor(withXor: boolean) {
        const { letters, shortestFirst } = this;
        /** By length: one function of each NPN class, and where those of the next length begin. */
        const classes: number[][] = [[], [VARIABLES[0]]];
        const ends = [this.addClass(0, 0, AND, 0, 0), this.addClass(VARIABLES[0], 1, AND, 0, 0)];
        for (let length = 2; this.found <= ALL; length++) {
            classes.push([]);
            const tryGate = (value: number, operator: number, left: number, right: number): void => {
                if (letters[value] !== UNKNOWN) return;
                classes[length].push(value);
                this.addClass(value, length, operator, left, right);
            };
            // XOR comes last, so that it appears only where it saves a letter.
            for (const isXor of withXor ? [false, true] : [false]) {
                for (let shorter = 1; 2 * shorter <= length; shorter++) {
                    for (const right of classes[length - shorter]) {
                        for (let at = ends[shorter - 1]; at < ends[shorter] && this.found <= ALL; at++) {
                            const left = shortestFirst[at];
                            tryGate(isXor ? left ^ right : left & right, isXor ? XOR : AND, left, right);
                            if (!isXor) tryGate(left | right, OR, left, right);
                        }
                    }
                }
            }
            ends.push(this.found);
        }
    }

    /** The function with the shortest formula among those that are 1 on `ones` and 0 on `zeros`. */
    bestCompletion(ones: number, zeros: number): number {
        const free = ALL & ~(ones | zeros);
        if (popcount(free) > 9) return this.shortestFirst.find((value) => (value & ~free) === ones) as number;
        let best = ones;
        for (let extra = free; extra !== 0; extra = (extra - 1) & free)
            if (this.letters[ones | extra] < this.letters[best]) best = ones | extra;
        return best;
    }

    /** With variable v named `indices[v]`. */
    formula(value: number, indices: readonly number[]): Formula {
        if (this.letters[value] === 0) return constant(value !== 0);
        if (this.letters[value] === 1) {
            const letter = variable(indices[VARIABLES.indexOf(value & 1 ? value ^ ALL : value)]);
            return value & 1 ? negate(letter) : letter;
        }
        const operands = [this.lefts[value], this.rights[value]].map((operand) => this.formula(operand, indices));
        return chain(OPERATORS[this.operators[value]], operands);
    }

    /** Enters a function and all that swapping and negating make of it. Gives the number found so far. */
    private addClass(
        first: number,
        length: number,
        firstOperator: number,
        firstLeft: number,
        firstRight: number,
    ): number {
        const enter = (value: number, operator: number, left: number, right: number): void => {
            if (this.letters[value] !== UNKNOWN) return;
            this.letters[value] = length;
            this.operators[value] = operator;
            this.lefts[value] = left;
            this.rights[value] = right;
            this.shortestFirst[this.found++] = value;
        };
        let next = this.found;
        for (enter(first, firstOperator, firstLeft, firstRight); next < this.found; next++) {
            const value = this.shortestFirst[next];
            const operator = this.operators[value];
            const left = this.lefts[value];
            const right = this.rights[value];
            if (operator === XOR) enter(value ^ ALL, XOR, left ^ ALL, right);
            else enter(value ^ ALL, operator ^ 1, left ^ ALL, right ^ ALL);
            for (const move of INPUT_MOVES) {
                const image = movedRows(value, move);
                if (this.letters[image] === UNKNOWN)
                    enter(image, operator, movedRows(left, move), movedRows(right, move));
            }
        }
        return this.found;
    }
}
