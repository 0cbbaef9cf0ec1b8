import { factorProducts } from '../../forms/multilevel/factoring.js';
import { printFormula } from '../../formats/bool/print-formula.js';
import { Bdd, type Edge } from '../../logic/bdd.js';
import { range } from '../../logic/bits.js';
import { letterCount, negate, type Formula } from '../../logic/formula.js';
import { tableIsop } from '../../logic/isop.js';
import { cheapest } from '../../logic/lists.js';
import { readOnceFormula } from '../../logic/read-once-recognition.js';
import { getRow, notTable, type TruthTable } from '../../logic/truth-table.js';
import { goalOf, type Goal } from './goal.js';
import { letterName } from './wiring.js';

/** A readable formula that meets the goal, found without search. */
export function shortFormula({ on, off }: Goal): Formula {
    const bdd = new Bdd(range(on.inputCount));
    const edgeOf = (level: number, row: number): Edge =>
        level === on.inputCount
            ? Number(getRow(on, row))
            : bdd.node(level, edgeOf(level + 1, 2 * row), edgeOf(level + 1, 2 * row + 1));
    return shortest([
        readOnceFormula(bdd, edgeOf(0, 0), true),
        factorProducts(tableIsop(on, notTable(off))),
        negate(factorProducts(tableIsop(off, notTable(on)))),
    ]);
}

/** The first of those with the fewest letters. */
export function shortest(formulas: readonly (Formula | undefined)[]): Formula {
    return cheapest(
        formulas.flatMap((formula) => formula ?? []),
        letterCount,
    );
}

/** On one line, with the variables called a, b, c, ... */
export function formulaText(formula: Formula, variables: number): string {
    return printFormula(formula, range(variables).map(letterName), undefined, { width: Infinity });
}

export function tableText(table: TruthTable): string {
    return formulaText(shortFormula(goalOf(table)), table.inputCount);
}
