/** What a `.bool` file means, as plain data. Nothing past this point needs the syntax tree. */
import type { Design } from '../logic/design.js';
import type { FunctionSet } from '../logic/function-set.js';
import type { Memory } from '../logic/memory.js';
import type { NodeId, Span } from '../logic/network.js';
import type { TernaryFunction } from '../logic/ternary-function.js';
import type { Ulm } from '../logic/ulm.js';

export interface TextChange {
    span: Span;
    text: string;
}

export interface Fix {
    title: string;
    changes: TextChange[];
}

export interface Problem {
    /** Stable, in kebab-case, and listed in the manual. */
    code: string;
    severity: 'error' | 'warning' | 'info' | 'hint';
    message: string;
    span: Span;
    fixes?: Fix[];
    related?: { span: Span; message: string }[];
    /** Values of the inputs, by bit name, that show the problem. */
    counterexample?: Record<string, boolean>;
}

interface Declared {
    name: string;
    nameSpan: Span;
    /** The whole declaration, without its doc comment. */
    span: Span;
    documentation?: string;
}

/** An expression as typed. What a built-in or an instance adds to the network has no terms. */
export interface Term {
    /** `and`, `or` and `xor` are flat chains of just that operator. `a` and `x[3]` are names, without operands. */
    kind: 'and' | 'or' | 'xor' | 'not' | 'name' | 'constant' | 'dontcare' | 'other';
    /** Without the brackets around it. */
    span: Span;
    /** With them, where it has any. */
    outerSpan?: Span;
    /** In the definition's network: for a single bit outside any `for`, if an output reads it. */
    node?: NodeId;
    /** Set for a single bit, with or without a node. */
    isBit?: true;
    /** In source order. In a file of very many tokens, each formula is one term of the kind `other`. */
    operands: Term[];
}

export interface Equation {
    kind: 'function' | 'let' | 'assignment';
    targetSpan: Span;
    /** The whole statement. */
    span: Span;
    value: Term;
    inLoop?: boolean;
}

export interface Definition extends Declared {
    kind: 'function' | 'module' | 'ulm';
    /** Absent where the definition has errors, or takes its widths from each use. */
    design?: Design;
    ulm?: Ulm;
    /** Made on first use. Statements with a syntax error are left out. */
    readonly equations: Equation[];
    /** Where each input of the design is declared. */
    inputSpans: Span[];
    /** The formula of a function, or what is between the braces of a module. */
    bodySpan: Span;
    /** The `assert` statements in the body. */
    assertionSpans: Span[];
}

/** Something that must hold and may take a search to decide. Workers decide it. */
export type Claim = {
    span: Span;
    /** The definition that it stands in, or else the first one that it names. */
    about?: string;
} & (
    | /** An `assert`. The design has one output, which must be true wherever it is not a don't-care. */
      { kind: 'assertion'; design: Design }
    | { kind: 'realizes'; ulm: Ulm; functions: FunctionSet }
    /** Table rows or rules that must not apply together: output i is true where `pairs[i]` conflict. */
    | { kind: 'exclusive'; code: string; design: Design; pairs: { first: Span; second: Span; output: string }[] }
);

/** `map NAME onto TARGET`. */
export interface Mapping {
    span: Span;
    design: Design;
    onto: string | Ulm;
}

/** `test NAME { 011 -> 01 ... }`. Vectors are strings of 0 and 1 in port order; `expected` may hold `-`. */
export interface TestSet {
    span: Span;
    /** Where more rows go: just before the closing brace. */
    insertAt: number;
    design: Design;
    /** From `test NAME onto TARGET`: the circuit whose faults count. The default is the one written. */
    onto?: string | Ulm;
    vectors: { span: Span; inputs: string; expected: string }[];
}

export interface TernaryDefinition extends Declared {
    function: TernaryFunction;
    writtenAs: 'values' | 'polynomial';
    bodySpan: Span;
}

export interface MemoryDefinition extends Declared {
    memory: Memory;
}

export interface FileModel {
    source: string;
    /** What the spans index. */
    text: string;
    definitions: Definition[];
    claims: Claim[];
    mappings: Mapping[];
    tests: TestSet[];
    ternaries: TernaryDefinition[];
    memories: MemoryDefinition[];
    /** What syntax, names, widths and wiring show without any search. */
    problems: Problem[];
}
