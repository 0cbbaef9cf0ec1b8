import { range } from '../logic/bits.js';
import { buildCover, literalCount, type Cover } from '../logic/cover.js';
import { output, type Design, type PartialTable } from '../logic/design.js';
import { buildFormula, formulaVariables, letterCount, type Formula } from '../logic/formula.js';
import { sumOf } from '../logic/lists.js';
import type { Method } from '../logic/method.js';
import { inputNode, NetworkBuilder, type NodeId } from '../logic/network.js';
import { andTables, countOnes, notTable } from '../logic/truth-table.js';
import { counted } from '../logic/wording.js';

/** A way to write all outputs of a design, over the design's own inputs. */
export type Expression =
    | { kind: 'cover'; cover: Cover }
    /**
     * With n inputs, variable n + i is `lets[i]`, and variable n + lets.length + j is output j.
     * A `let` reads only earlier ones, and outputs do not read each other in a circle.
     */
    | { kind: 'formulas'; lets: readonly Formula[]; outputs: readonly Formula[] }
    /** Keeps the don't-cares. */
    | { kind: 'rows'; style: 'minterms' | 'maxterms' | 'truth'; tables: readonly PartialTable[] };

export interface FormResult {
    expression: Expression;
    /** The measure in which this is proved minimal: "products", "letters". Absent for a best found. */
    minimalIn?: string;
    /** Set where the function has no other expression in this form, so that "best found" would mislead. */
    canonical?: boolean;
    /** Short phrases worth showing beside the result: "polarity 0110". */
    notes?: readonly string[];
    /** What the form minimized, most important first, where that is not the expression's size. */
    score?: readonly number[];
}

export interface Form extends Method<FormResult> {
    /** Set where another seed may give a better result. High effort then runs several seeds side by side. */
    seeded?: boolean;
}

export interface ExpressionSize {
    /** Products, sums or rows. Absent for formulas of more than two levels. */
    terms?: number;
    letters: number;
}

export function expressionSize(expression: Expression): ExpressionSize {
    switch (expression.kind) {
        case 'cover':
            return { terms: expression.cover.cubes.length, letters: literalCount(expression.cover) };
        case 'formulas':
            return {
                letters: sumOf([...expression.lets, ...expression.outputs], letterCount),
            };
        case 'rows': {
            const inputCount = expression.tables[0]?.value.inputCount ?? 0;
            const listedRows = ({ value, dontCare }: PartialTable): number =>
                countOnes(andTables(expression.style === 'maxterms' ? notTable(value) : value, notTable(dontCare)));
            const terms = sumOf(expression.tables, listedRows);
            return { terms, letters: terms * inputCount };
        }
    }
}

export function resultLabel({ minimalIn, canonical }: FormResult): string {
    return canonical ? 'canonical' : minimalIn ? `minimal in ${minimalIn}` : 'best found';
}

/** "4 products, 9 literals (minimal in products)". */
export function describeResult(result: FormResult): string {
    const { expression } = result;
    const { terms = 0, letters } = expressionSize(expression);
    const label = resultLabel(result);
    if (expression.kind === 'formulas') return `${counted(letters, 'letter')} (${label})`;
    if (expression.kind === 'rows')
        return `${counted(terms, expression.style === 'maxterms' ? 'maxterm' : 'minterm')} (${label})`;
    return `${counted(terms, expression.cover.kind === 'pos' ? 'sum' : 'product')}, ${counted(letters, 'literal')} (${label})`;
}

/** The design with the same ports that an expression spells out. */
export function expressionDesign(specification: Design, expression: Expression): Design {
    const builder = new NetworkBuilder(specification.inputs.length);
    const inputs = range(builder.inputCount).map(inputNode);
    let nodes: NodeId[];
    let dontCares: NodeId[] = [];
    if (expression.kind === 'cover') nodes = buildCover(builder, expression.cover);
    else if (expression.kind === 'formulas') nodes = buildFormulas(builder, expression.lets, expression.outputs);
    else {
        nodes = expression.tables.map((table) => builder.table(table.value, inputs));
        dontCares = expression.tables.map((table) => builder.table(table.dontCare, inputs));
    }
    const outputs = specification.outputs.map(({ name }, index) => output(name, nodes[index], dontCares[index]));
    return { ...specification, outputs, network: builder.build() };
}

function buildFormulas(builder: NetworkBuilder, lets: readonly Formula[], outputs: readonly Formula[]): NodeId[] {
    const formulas = [...lets, ...outputs];
    const variables = range(builder.inputCount).map(inputNode);
    const define = (index: number): NodeId => {
        if (variables[index] === undefined) {
            const formula = formulas[index - builder.inputCount];
            formulaVariables(formula).forEach(define);
            variables[index] = buildFormula(builder, formula, variables);
        }
        return variables[index];
    };
    return formulas.map((_, index) => define(builder.inputCount + index)).slice(lets.length);
}
