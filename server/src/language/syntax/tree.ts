/** The syntax tree: the types generated from the grammar, and walks over them. */
import type { Chain, Declaration, Expression, Name, Statement } from '../generated/ast.js';
import { operatorOf, type Level } from './operators.js';

export type * from '../generated/ast.js';

// Offsets take the place of Langium's concrete syntax tree, which costs more than the rest of a formula together.
declare module 'langium' {
    interface AstNode {
        start: number;
        end: number;
    }
}

declare module '../generated/ast.js' {
    interface Name {
        /** Set by the binder where the name is declared inside its definition. */
        local?: Local;
    }
}

export interface Local {
    /** The name in the declaration. */
    name: Name;
    role: 'input' | 'output' | 'signal' | 'constant' | 'width' | 'counter';
    isRead: boolean;
}

export function levelOf(chain: Chain): Level {
    return operatorOf(chain.operators[0]).level;
}

export function withoutBrackets(expression: Expression): Expression {
    while (expression.$type === 'Group') expression = expression.inner;
    return expression;
}

/** The name that `x` or `x[3]` starts with. */
export function baseName(expression: Expression): Name | undefined {
    while (expression.$type === 'Index') expression = expression.word;
    return expression.$type === 'Name' ? expression : undefined;
}

const NONE: readonly never[] = [];

/** In source order. The name of a call is not among them. */
export function subexpressions(expression: Expression): readonly Expression[] {
    switch (expression.$type) {
        case 'Chain':
            return expression.operands;
        case 'Unary':
            return [expression.operand];
        case 'Group':
            return [expression.inner];
        case 'Call':
            return expression.arguments;
        case 'List':
            return expression.items;
        case 'Index':
            return [expression.word, expression.index];
        case 'Range':
            return [expression.first, expression.last];
        default:
            return NONE;
    }
}

/** Visits parents first, in source order. Returning false skips what is below. */
export function walk(root: Expression, visit: (expression: Expression) => unknown): void {
    if (visit(root) !== false) for (const part of subexpressions(root)) walk(part, visit);
}

export function blocksOf(
    statement: Declaration | Statement,
): readonly { items: Statement[]; start: number; end: number }[] {
    if (statement.$type === 'Conditional') return statement.blocks;
    return (statement.$type === 'Loop' || statement.$type === 'LogicDefinition') && statement.body
        ? [statement.body]
        : NONE;
}

/** A statement and all those inside it, parents first. */
export function statementsIn(root: Declaration | Statement): (Declaration | Statement)[] {
    const found: (Declaration | Statement)[] = [];
    const visit = (statement: Declaration | Statement): void => {
        found.push(statement);
        for (const block of blocksOf(statement)) block.items.forEach(visit);
    };
    visit(root);
    return found;
}

interface Expressions {
    /** Evaluated to signals. */
    formulas: Expression[];
    /** Evaluated before any signal exists. */
    numbers: Expression[];
    /** Signals that get a value. */
    targets: Expression[];
}

/** The expressions of a statement itself, without those of its blocks. */
export function expressionsOf(statement: Declaration | Statement): Expressions {
    const parts = (
        formulas: (Expression | undefined)[],
        numbers: (Expression | undefined)[] = [],
        targets: Expression[] = [],
    ): Expressions => ({
        formulas: formulas.filter((each) => each !== undefined),
        numbers: numbers.filter((each) => each !== undefined),
        targets,
    });
    switch (statement.$type) {
        case 'LogicDefinition': {
            const lists = [statement.inputs, statement.program, statement.outputs];
            return parts(
                [statement.formula],
                lists.flatMap((list) => list?.ports.map((port) => port.width) ?? []),
            );
        }
        case 'Let':
            return parts(
                [statement.value],
                statement.ports.map((port) => port.width),
            );
        case 'Assignment':
            return parts([statement.value], [], statement.targets);
        case 'Assertion':
            return parts([statement.condition], statement.realized);
        case 'Constant':
            return parts([], [statement.value]);
        case 'TernaryStatement':
            return parts([], [statement.formula]);
        case 'Loop':
            return parts([], [statement.first, statement.last]);
        case 'Conditional':
            return parts([], statement.conditions);
        case 'Table':
            return parts(statement.inputs, [], statement.targets);
        case 'Rules': {
            const { items } = statement.body;
            return parts(
                items.map((item) => (item.$type === 'Rule' ? item.condition : undefined)),
                items.flatMap((item) => (item.$type === 'Initial' ? item.values : [])),
                items.flatMap((item) => (item.$type === 'Rule' ? item.actions : item.targets)),
            );
        }
        default:
            return parts([]);
    }
}
