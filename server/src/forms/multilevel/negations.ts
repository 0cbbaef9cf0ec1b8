import { chain, constant, negate, type Formula } from '../../logic/formula.js';
import { sumOf } from '../../logic/lists.js';

/** De Morgan's laws, until only variables are negated. An XOR keeps at most one negation. */
export function pushNegations(formula: Formula, isNegated: boolean = false): Formula {
    if (formula.op === 'constant') return constant(formula.value !== isNegated);
    if (formula.op === 'variable') return isNegated ? negate(formula) : formula;
    if (formula.op === 'not') return pushNegations(formula.operand, !isNegated);
    if (formula.op !== 'xor') {
        const op = isNegated === (formula.op === 'and') ? 'or' : 'and';
        return chain(
            op,
            formula.operands.map((operand) => pushNegations(operand, isNegated)),
        );
    }
    const { operands, isInverted } = xorOperands(formula);
    if (operands.length === 0) return constant(isInverted !== isNegated);
    // A variable takes the negation where there is one, which leaves the brackets as they were.
    const carrier = Math.max(
        0,
        operands.findIndex((operand) => operand.op === 'variable'),
    );
    return chain(
        'xor',
        operands.map((operand, index) => pushNegations(operand, index === carrier && isInverted !== isNegated)),
    );
}

/** The operands of nested XORs, without their constants and outer negations. */
export function xorOperands(formula: Formula): { operands: Formula[]; isInverted: boolean } {
    const operands: Formula[] = [];
    let isInverted = false;
    const gather = (part: Formula): void => {
        if (part.op === 'xor') part.operands.forEach(gather);
        else if (part.op === 'constant') isInverted = isInverted !== part.value;
        else if (part.op !== 'not') operands.push(part);
        else {
            isInverted = !isInverted;
            gather(part.operand);
        }
    };
    gather(formula);
    return { operands, isInverted };
}

/** Spells out each XOR by AND and OR, in balanced halves. `undefined` where that takes more than `mostLetters`. */
export function withoutXor(formula: Formula, mostLetters: number): Formula | undefined {
    interface Sized {
        formula: Formula;
        letters: number;
    }
    const total = (parts: readonly Sized[]): number => sumOf(parts, (part) => part.letters);
    const spell = (part: Formula): Sized => {
        if (part.op === 'constant' || part.op === 'variable')
            return { formula: part, letters: Number(part.op === 'variable') };
        const parts = (part.op === 'not' ? [part.operand] : part.operands).map(spell);
        if (part.op === 'not') return { ...parts[0], formula: negate(parts[0].formula) };
        if (part.op !== 'xor')
            return {
                formula: chain(
                    part.op,
                    parts.map((each) => each.formula),
                ),
                letters: total(parts),
            };
        // As in a Huffman code, the two shortest are joined first. The joined ones come out in ascending order.
        parts.reverse().sort((a, b) => b.letters - a.letters);
        const joined: Sized[] = [];
        let next = 0;
        const shortest = (): Sized =>
            parts.length > 0 && !(joined[next]?.letters < parts[parts.length - 1].letters)
                ? (parts.pop() as Sized)
                : joined[next++];
        while (parts.length + joined.length - next > 1) {
            const pair = [shortest(), shortest()];
            const [a, b] = pair.map((each) => each.formula);
            joined.push({
                formula: chain('or', [chain('and', [a, negate(b)]), chain('and', [negate(a), b])]),
                letters: 2 * total(pair),
            });
        }
        return shortest();
    };
    const spelled = spell(formula);
    return spelled.letters <= mostLetters ? spelled.formula : undefined;
}
