// Types of read-once formulas, after Shalyto, "Boolean formulas and Boolean functions. Classification, tabulation,
// properties". Repeated variables count as distinct letters, so every formula has a type.
import { range } from './bits.js';
import { chain, negate, variable, type ChainOp, type Formula } from './formula.js';
import { sumOf } from './lists.js';

/** A formula up to renaming and negating its letters: a PN type. */
export interface ReadOnceType {
    op: 'letter' | ChainOp;
    /** Longest first. None has the type's own operator, and no part of an XOR is an OR. */
    parts: readonly ReadOnceType[];
    /** Only for an XOR without a letter among its parts, which cannot pass a negation down. */
    negated: boolean;
    letters: number;
    /**
     * Equal just for equal types. A number is an AND of that many letters, `+` is OR, `^` is XOR, and what stands
     * side by side is ANDed: `(a & b & c | !d & e) & f & g` is `(3+2)2`.
     */
    skeleton: string;
}

const LETTER: ReadOnceType = { op: 'letter', parts: [], negated: false, letters: 1, skeleton: '1' };

function joined(op: ChainOp, members: readonly ReadOnceType[], isNegated: boolean = false): ReadOnceType {
    const parts = members.toSorted((a, b) => b.letters - a.letters || (a.skeleton < b.skeleton ? 1 : -1));
    const letters = sumOf(parts, (part) => part.letters);
    const inner = parts.filter((part) => part !== LETTER);
    const negated = isNegated && inner.length === parts.length;
    const bracketed = (part: ReadOnceType): string =>
        part.op === 'or' || part.op === 'xor' ? `(${part.skeleton})` : part.skeleton;
    const body =
        op === 'and'
            ? `${inner.map(bracketed).join('')}${parts.length - inner.length || ''}`
            : parts.map(bracketed).join(op === 'or' ? '+' : '^');
    return { op, parts, negated, letters, skeleton: negated ? `!(${body})` : body };
}

/** The type of the complement. */
export function dualType(type: ReadOnceType): ReadOnceType {
    if (type.op === 'letter') return type;
    if (type.op === 'xor') return joined('xor', type.parts, !type.negated);
    return joined(type.op === 'and' ? 'or' : 'and', type.parts.map(dualType));
}

/** The type of a formula as it is written; `undefined` for a constant. Constant operands are passed over. */
export function typeOfFormula(formula: Formula, isNegated: boolean = false): ReadOnceType | undefined {
    if (formula.op === 'constant') return undefined;
    if (formula.op === 'variable') return LETTER;
    if (formula.op === 'not') return typeOfFormula(formula.operand, !isNegated);
    const isXor = formula.op === 'xor';
    const op = isXor || !isNegated ? formula.op : formula.op === 'and' ? 'or' : 'and';
    const types = formula.operands.flatMap((operand) => typeOfFormula(operand, isNegated && !isXor) ?? []);
    const ones = formula.operands.filter((operand) => operand.op === 'constant' && operand.value).length;
    let negations = isXor ? Number(isNegated) + ones : 0;
    if (types.length < 2) return types[0] && negations % 2 === 1 ? dualType(types[0]) : types[0];
    const parts = types.flatMap((type) => {
        if (isXor && (type.op === 'or' || type.negated)) negations++;
        return type.op === op ? type.parts : [isXor && type.op === 'or' ? dualType(type) : type];
    });
    return joined(op, parts, negations % 2 === 1);
}

/** The type's formula on variables 0, 1, ... from left to right. Bit i of `negations` negates variable i. */
export function formulaOfType(type: ReadOnceType, negations: number = 0): Formula {
    let next = 0;
    const build = ({ op, parts, negated }: ReadOnceType): Formula => {
        const isNegated = op === 'letter' ? next < 32 && ((negations >>> next) & 1) === 1 : negated;
        const formula = op === 'letter' ? variable(next++) : chain(op, parts.map(build));
        return isNegated ? negate(formula) : formula;
    };
    return build(type);
}

/** One formula per P type within an AND/OR type: its negations placed in every way that renaming cannot undo. */
export function signedFormulas(type: ReadOnceType): Formula[] {
    const keyOf = (formula: Formula): string =>
        'operands' in formula ? `(${formula.operands.map(keyOf).sort().join()})` : formula.op;
    const distinct = new Map<string, Formula>();
    for (const negations of range(2 ** type.letters)) {
        const formula = formulaOfType(type, negations);
        const key = keyOf(formula);
        if (!distinct.has(key)) distinct.set(key, formula);
    }
    return [...distinct.values()];
}

const enumerated = new Map<string, ReadOnceType[]>();

/** Every type of exactly that many letters: 1, 2, 4, 10, 24, 66, ... of AND and OR, and 1, 3, 8, 29, 101, ... with XOR. */
export function readOnceTypes(letters: number, withXor: boolean = false): readonly ReadOnceType[] {
    if (letters <= 1) return letters === 1 ? [LETTER] : [];
    const key = `${letters} ${withXor}`;
    let types = enumerated.get(key);
    if (types === undefined) {
        const smaller = range(letters).flatMap((size) => readOnceTypes(size, withXor));
        const operators: ChainOp[] = withXor ? ['and', 'or', 'xor'] : ['and', 'or'];
        types = operators.flatMap((op) => {
            const allowed = smaller.filter((part) => part.op !== op && (op !== 'xor' || part.op !== 'or'));
            return multisets(allowed, letters).flatMap((parts) =>
                op === 'xor' && !parts.includes(LETTER)
                    ? [joined(op, parts), joined(op, parts, true)]
                    : [joined(op, parts)],
            );
        });
        enumerated.set(key, types);
    }
    return types;
}

/** The multisets with that many letters in all, from types that are listed shortest first. */
function multisets(types: readonly ReadOnceType[], letters: number): ReadOnceType[][] {
    const found: ReadOnceType[][] = [];
    const extend = (chosen: ReadOnceType[], last: number, left: number): void => {
        if (left === 0) found.push(chosen);
        for (let index = 0; index <= last && types[index].letters <= left; index++) {
            extend([...chosen, types[index]], index, left - types[index].letters);
        }
    };
    extend([], types.length - 1, letters);
    return found;
}

/** The types that are left when one letter is struck out. */
export function* shorterTypes({ op, parts, negated }: ReadOnceType): Generator<ReadOnceType> {
    if (op === 'letter') return;
    for (const [index, part] of parts.entries()) {
        if (part === parts[index - 1]) continue;
        for (const shorter of part === LETTER ? [undefined] : shorterTypes(part)) {
            const rest = (shorter ? parts.with(index, shorter) : parts.toSpliced(index, 1)).map((each) =>
                formulaOfType(each),
            );
            yield typeOfFormula(chain(op, rest), negated) as ReadOnceType;
        }
    }
}
