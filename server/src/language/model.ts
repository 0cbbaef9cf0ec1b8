/** What a `.bool` file means, as plain data. Nothing past this point needs the syntax tree. */
import type { Design } from '../logic/design.js';
import type { Memory } from '../logic/memory.js';
import type { Span } from '../logic/network.js';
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

export interface Definition extends Declared {
    kind: 'function' | 'module' | 'ulm';
    /** Absent where the definition has errors, or takes its widths from each use. */
    design?: Design;
    ulm?: Ulm;
}

export type FunctionSet =
    { kind: 'functions' | 'readonce' | 'symmetric'; size: number } | { kind: 'named'; designs: Design[] };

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
    definitions: Definition[];
    claims: Claim[];
    mappings: Mapping[];
    tests: TestSet[];
    ternaries: TernaryDefinition[];
    memories: MemoryDefinition[];
    /** What syntax, names, widths and wiring show without any search. */
    problems: Problem[];
}
