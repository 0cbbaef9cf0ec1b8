/** The formulas of a definition as they are typed, for checks and edits that work on the text. */
import type { Equation, Term } from '../model.js';
import type { Extent } from '../problems.js';
import type { Unit } from '../source-file.js';
import { operatorOf } from '../syntax/operators.js';
import { blocksOf, subexpressions, withoutBrackets } from '../syntax/tree.js';
import type { Declaration, Expression, Statement } from '../syntax/tree.js';
import { isTraced, tracedNodes } from './trace.js';

export function equationsOf(unit: Unit): Equation[] {
    const { declaration, file } = unit;
    const { reporter } = file;
    const isDetailed = isTraced(file);
    const nodeOf = tracedNodes(unit);
    const termOf = (written: Expression): Term => {
        const expression = withoutBrackets(written);
        const kind = isDetailed ? kindOf(expression) : 'other';
        const term: Term = {
            kind,
            span: reporter.span(expression),
            operands: kind === 'name' || !isDetailed ? [] : subexpressions(expression).map(termOf),
        };
        if (written !== expression) term.outerSpan = reporter.span(written);
        const node = nodeOf(expression);
        if (node !== undefined) term.isBit = true;
        if (node !== undefined && node >= 0) term.node = node;
        return term;
    };

    const equations: Equation[] = [];
    const visit = (statement: Declaration | Statement, inLoop: boolean): void => {
        const add = (kind: Equation['kind'], targets: readonly Extent[], value: Expression | undefined): void => {
            if (!value || value.$type === 'Placeholder') return;
            const targetSpan = reporter.span({ start: targets[0].start, end: targets[targets.length - 1].end });
            equations.push({
                kind,
                targetSpan,
                span: reporter.span(statement),
                value: termOf(value),
                ...(inLoop && { inLoop }),
            });
        };
        if (statement.$type === 'LogicDefinition') add('function', [statement.name], statement.formula);
        else if (statement.$type === 'Let') add('let', statement.ports, statement.value);
        else if (statement.$type === 'Assignment') add('assignment', statement.targets, statement.value);
        for (const block of blocksOf(statement))
            for (const item of block.items) visit(item, inLoop || statement.$type === 'Loop');
    };
    visit(declaration, false);
    return equations;
}

function kindOf(expression: Expression): Term['kind'] {
    switch (expression.$type) {
        case 'Name':
            return !expression.local && /^(?:true|false)$/.test(expression.text) ? 'constant' : 'name';
        case 'Index':
            return expression.word.$type === 'Name' ? 'name' : 'other';
        case 'Numeral':
            return 'constant';
        case 'Unary':
            return expression.operators.length === 1 && expression.operators[0].text !== '-' ? 'not' : 'other';
        case 'Chain': {
            const { meaning } = operatorOf(expression.operators[0]);
            if (meaning === 'dontcare') return expression.operators.length === 1 ? meaning : 'other';
            const isPlain = meaning === 'and' || meaning === 'or' || meaning === 'xor';
            return isPlain && expression.operators.every((operator) => operatorOf(operator).meaning === meaning)
                ? meaning
                : 'other';
        }
        default:
            return 'other';
    }
}
