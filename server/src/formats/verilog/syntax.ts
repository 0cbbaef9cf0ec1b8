import type { Position } from './tokens.js';

export type Select =
    | { kind: 'bit'; index: Expression }
    /** `[left:right]`, `[left +: right]` or `[left -: right]`. */
    | { kind: ':' | '+:' | '-:'; left: Expression; right: Expression };

export type Reference = Position & { kind: 'name'; name: string; select?: Select };

/** Operators of equal precedence, flat: `operators[i]` stands before `operands[i + 1]`. */
export type Chain = Position & { kind: 'chain'; operators: string[]; operands: Expression[] };

export type Expression =
    | Reference
    | Chain
    | (Position & { kind: 'number'; value: bigint; width: number; signed: boolean })
    /** `$signed` and `$unsigned` count as operators. */
    | (Position & { kind: 'unary'; operator: string; operand: Expression })
    /** `c1 ? v1 : c2 ? v2 : v3`, flat: there is one more value than conditions. */
    | (Position & { kind: 'choice'; conditions: Expression[]; values: Expression[] })
    | (Position & { kind: 'concatenation'; parts: Expression[]; count?: Expression });

export interface Declaration extends Position {
    kind: 'input' | 'output' | 'wire' | 'parameter' | 'localparam';
    name: string;
    signed: boolean;
    range?: [Expression, Expression];
    /** A parameter's default. */
    value?: Expression;
}

/** By position where it has no name, and left open where it has no value. */
export interface Connection extends Position {
    name?: string;
    value?: Expression;
}

export type Instance = Position & {
    kind: 'instance';
    module: string;
    label: string;
    parameters: Connection[];
    connections: Connection[];
};

type Item =
    | { kind: 'assign'; target: Expression; value: Expression }
    | { kind: 'gate'; gate: string; terminals: Expression[] }
    | Instance;

export interface Module extends Position {
    name: string;
    ports: (Position & { text: string })[];
    declarations: Declaration[];
    items: Item[];
}
