import { largestOf, sumOf } from './lists.js';
import { FALSE, TRUE, type NetworkBuilder, type NodeId } from './network.js';

export type ChainOp = 'and' | 'or' | 'xor';

/** A formula tree. Chains are flat, so its depth is the nesting of its brackets and walks may recurse. */
export type Formula =
    | { readonly op: 'constant'; readonly value: boolean }
    | { readonly op: 'variable'; readonly index: number }
    | { readonly op: 'not'; readonly operand: Formula }
    | { readonly op: ChainOp; readonly operands: readonly Formula[] };

export function constant(value: boolean): Formula {
    return { op: 'constant', value };
}

export function variable(index: number): Formula {
    return { op: 'variable', index };
}

/** Folds constants and double negations. */
export function negate(formula: Formula): Formula {
    if (formula.op === 'constant') return constant(!formula.value);
    return formula.op === 'not' ? formula.operand : { op: 'not', operand: formula };
}

/** Flattens operands with the same operator and folds constants. An XOR keeps a 1, in front. */
export function chain(op: ChainOp, parts: readonly Formula[]): Formula {
    const operands: Formula[] = [];
    let inverted = false;
    for (const part of parts.flatMap((each) => (each.op === op ? each.operands : [each]))) {
        if (part.op !== 'constant') operands.push(part);
        else if (op === 'xor') inverted = inverted !== part.value;
        else if (part.value === (op === 'or')) return part;
    }
    if (inverted) operands.unshift(constant(true));
    if (operands.length < 2) return operands[0] ?? constant(op === 'and');
    return { op, operands };
}

/** Occurrences of variables. */
export function letterCount(formula: Formula): number {
    if (formula.op === 'constant') return 0;
    if (formula.op === 'variable') return 1;
    if (formula.op === 'not') return letterCount(formula.operand);
    return sumOf(formula.operands, letterCount);
}

/** Adds a formula to a network, with variable i standing for `variables[i]`. */
export function buildFormula(builder: NetworkBuilder, formula: Formula, variables: readonly NodeId[]): NodeId {
    if (formula.op === 'constant') return formula.value ? TRUE : FALSE;
    if (formula.op === 'variable') return variables[formula.index];
    if (formula.op === 'not') return builder.not(buildFormula(builder, formula.operand, variables));
    return builder.gate(
        formula.op,
        formula.operands.map((operand) => buildFormula(builder, operand, variables)),
    );
}

/** The variables that occur, in the order of their first occurrence. */
export function formulaVariables(formula: Formula): number[] {
    const found = new Set<number>();
    forEachLetter(formula, (index) => found.add(index));
    return [...found];
}

/** The formula with each variable replaced. */
export function substitute(formula: Formula, replace: (index: number) => Formula): Formula {
    if (formula.op === 'constant') return formula;
    if (formula.op === 'variable') return replace(formula.index);
    if (formula.op === 'not') return negate(substitute(formula.operand, replace));
    return chain(
        formula.op,
        formula.operands.map((operand) => substitute(operand, replace)),
    );
}

export function forEachLetter(formula: Formula, visit: (index: number) => void): void {
    if (formula.op === 'variable') visit(formula.index);
    else if (formula.op === 'not') forEachLetter(formula.operand, visit);
    else if (formula.op !== 'constant') for (const operand of formula.operands) forEachLetter(operand, visit);
}

/** Parts that `known` holds are not walked again. */
export function nestingOf(formula: Formula, known?: Map<Formula, number>): number {
    if (formula.op === 'constant' || formula.op === 'variable') return 0;
    let nesting = known?.get(formula);
    if (nesting !== undefined) return nesting;
    const operands = formula.op === 'not' ? [formula.operand] : formula.operands;
    nesting = 1 + largestOf(operands, (operand) => nestingOf(operand, known));
    known?.set(formula, nesting);
    return nesting;
}

export function hasXor(formula: Formula): boolean {
    if (formula.op === 'not') return hasXor(formula.operand);
    return formula.op === 'xor' || ('operands' in formula && formula.operands.some(hasXor));
}
