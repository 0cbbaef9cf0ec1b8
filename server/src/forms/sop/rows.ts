import { buildBdds } from '../../logic/bdd-builder.js';
import { designTables, rootNodes, type Design } from '../../logic/design.js';
import { withinLimits } from '../../logic/errors.js';
import { checkLimit, LIMITS, type Limit } from '../../logic/limits.js';
import { sumOf } from '../../logic/lists.js';
import { countOnes } from '../../logic/truth-table.js';
import { expressionSize, type Expression, type Form, type FormResult } from '../form.js';

type RowStyle = Extract<Expression, { kind: 'rows' }>['style'];

/** Beyond this many inputs, rows are counted on a decision diagram before any table is built. */
const MOST_UNCOUNTED_INPUTS = 18;
const COUNTING_STEPS = 2_000_000;
const LISTED_ROWS: Limit = { ...LIMITS.resultProducts, unit: 'rows' };
const TRUTH_DIGITS: Limit = { ...LIMITS.resultLetters, unit: 'digits' };

export const MINTERMS = rowForm('minterms', 'minterm list', 'The numbers of the rows on which each output is 1.');
export const MAXTERMS = rowForm('maxterms', 'maxterm list', 'The numbers of the rows on which each output is 0.');
export const TRUTH = rowForm('truth', 'truth string', 'The value of each output on every row, row 0 first.');

function rowForm(style: RowStyle, title: string, summary: string): Form {
    const run = (design: Design): FormResult => {
        const subject = `The ${title} of ${design.name}`;
        const inputCount = design.inputs.length;
        if (style === 'truth') checkLimit(TRUTH_DIGITS, BigInt(design.outputs.length) << BigInt(inputCount), subject);
        else if (inputCount > MOST_UNCOUNTED_INPUTS)
            checkLimit(LISTED_ROWS, withinLimits(() => countListedRows(design, style)) ?? 0, subject);
        checkLimit(LIMITS.truthTable, inputCount, subject);
        const expression: Expression = { kind: 'rows', style, tables: designTables(design) };
        if (style !== 'truth') {
            const freeRows = sumOf(expression.tables, (table) => countOnes(table.dontCare));
            checkLimit(LISTED_ROWS, (expressionSize(expression).terms ?? 0) + freeRows, subject);
        }
        return { expression, canonical: true };
    };
    return { id: style, title, summary, menu: 'more', cost: 'bounded', run };
}

/** Don't-cares are listed too. */
function countListedRows(design: Design, style: RowStyle): bigint {
    const nodes = rootNodes(design);
    const { bdd, roots } = buildBdds(design.network, nodes, { mostSteps: COUNTING_STEPS });
    const flip = style === 'maxterms' ? 1 : 0;
    const rows = design.outputs.reduce(
        (sum, _, index) => sum + bdd.countOnes(bdd.or(roots[index] ^ flip, roots[design.outputs.length + index])),
        0n,
    );
    return rows << BigInt(design.inputs.length - bdd.order.length);
}
