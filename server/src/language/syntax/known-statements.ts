/** After an edit, only the statements that changed go through the parser. The trees of the others are copied. */
import type { AstNode } from 'langium';
import type { BlockKind, RawStatement } from './statements.js';
import type { Expression, Operator } from './tree.js';

/** The trees of the sound statements without blocks, each with the offset that its statement had. */
export type KnownStatements = Map<string, { node: AstNode; start: number }>;

/** Equal for statements with equal trees: all that the rest of the file decides is the keyword and the unwritten ANDs. */
export function statementKey({ keyword, tokens }: RawStatement, context: BlockKind, text: string): string {
    const { start } = tokens[0];
    let roles = `${context} ${keyword}`;
    for (const token of tokens) if (token.start === token.end) roles += ` ${token.start - start}`;
    return `${roles}:${text.slice(start, tokens[tokens.length - 1].end)}`;
}

/** A copy `shift` characters further on, without the bindings of its names. The commonest nodes are spelled out for speed. */
export function movedTree<Node extends AstNode>(tree: Node, shift: number): Node {
    const move = (original: AstNode): object => {
        const node = original as Expression | Operator;
        const { $type } = node;
        const start = node.start + shift;
        const end = node.end + shift;
        switch ($type) {
            case 'Name':
                return { $type, start, end, text: node.text, local: undefined };
            case 'Operator':
                return { $type, start, end, text: node.text };
            case 'Unary':
                return { $type, start, end, operators: node.operators.map(move), operand: move(node.operand) };
            case 'Chain':
                return { $type, start, end, operands: node.operands.map(move), operators: node.operators.map(move) };
        }
        const copy: Record<string, unknown> = { $type, start, end };
        for (const field in node) {
            const value: unknown = node[field as keyof typeof node];
            if (Array.isArray(value)) copy[field] = value.map(move);
            else if (typeof value === 'object') copy[field] = move(value as AstNode);
            else copy[field] ??= value;
        }
        return copy;
    };
    return move(tree) as Node;
}
