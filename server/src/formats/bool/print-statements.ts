import type { Expression } from '../../forms/form.js';
import { range } from '../../logic/bits.js';
import { coverFormulas } from '../../logic/cover.js';
import type { PartialTable } from '../../logic/design.js';
import type { Netlist } from '../../logic/netlist.js';
import { groupPorts, type Port } from '../../logic/ports.js';
import { andTables, isZero, notTable, tableToString, trueRows, type TruthTable } from '../../logic/truth-table.js';
import type { Ulm } from '../../logic/ulm.js';
import { netlistEquations } from '../equations/from-netlist.js';
import type { Equation, Equations, Term } from '../equations/term.js';
import { NameScope } from '../names.js';
import { innerSignalNames, type Interface } from '../port-names.js';
import { commaList, wrapped, type Layout } from '../text.js';
import { nameText, signalTexts } from './names.js';
import { printFormula } from './print-formula.js';
import type { Spelling } from './spelling.js';

export interface PrintOptions extends Layout {
    /** Names that a `let` must avoid, besides the ports. */
    taken?: Iterable<string>;
    /** The source text of each input and then each output, where that is not what their names say. */
    portTexts?: readonly string[];
}

/** `let NAME = TEXT`, or `NAME = TEXT` for output number `output`. */
export interface Statement {
    name: string;
    text: string;
    output?: number;
}

export interface Printed {
    lets: Statement[];
    /** The right-hand side of each output. */
    outputs: string[];
    /** The lets and the outputs together, in the order for reading. */
    statements: Statement[];
}

export function printExpression(
    design: Interface,
    expression: Expression,
    spelling: Spelling,
    options: PrintOptions = {},
): Printed {
    if (expression.kind === 'rows') {
        const names = portTextsOf(design, options).slice(design.inputs.length);
        const texts = expression.tables.map((table) => printRows(table, expression.style, options));
        return sorted(texts.map((text, output) => ({ name: names[output], text, output })));
    }
    const { lets, outputs } =
        expression.kind === 'cover' ? { lets: [], outputs: coverFormulas(expression.cover) } : expression;
    // An expression numbers its lets before its outputs.
    const ports = portTextsOf(design, options);
    const inputCount = design.inputs.length;
    const letNames = freshNames(
        range(lets.length).map(() => undefined),
        design,
        options,
    );
    const names = [...ports.slice(0, inputCount), ...letNames, ...ports.slice(inputCount)];
    return sorted(
        [...lets, ...outputs].map((formula, index) => ({
            name: names[inputCount + index],
            text: printFormula(formula, names, spelling, options),
            output: index < lets.length ? undefined : index - lets.length,
        })),
    );
}

/** One statement per cell. An instance takes its pins and then its program bits. */
export function printNetlist(netlist: Netlist, spelling: Spelling, options: PrintOptions = {}): Printed {
    const taken = [...(options.taken ?? []), ...netlist.modules.map(({ name }) => name)];
    return printEquations(netlist, netlistEquations(netlist), spelling, { ...options, taken }, netlist.modules);
}

export function printEquations(
    design: Interface,
    { equations, innerNames }: Equations,
    spelling: Spelling,
    options: PrintOptions,
    modules: readonly Ulm[] = [],
): Printed {
    const names = [...portTextsOf(design, options), ...freshNames(innerNames, design, options)];
    const print = (term: Term): string => printFormula(term, names, spelling, options);
    const modulePorts = modules.map((module) => ulmPorts(module).flat());
    const valueText = (value: Equation['value']): string => {
        if (value.op !== 'instance') return print(value);
        const operands = value.operands.map(print);
        const argument = ({ first, width = 1 }: Port): string =>
            width === 1 ? operands[first] : `concat(${operands.slice(first, first + width).join(', ')})`;
        return `${nameText(modules[value.module].name)}(${modulePorts[value.module].map(argument).join(', ')})`;
    };
    return sorted(
        equations.map(({ variable, value, dontCare }) => {
            const output = variable - design.inputs.length;
            return {
                name: names[variable],
                text: dontCare ? withDontCare(valueText(value), print(dontCare), options) : valueText(value),
                output: output < design.outputs.length ? output : undefined,
            };
        }),
    );
}

/** The pins and the program bits of a module, each regrouped into words. */
export function ulmPorts({ design, pinCount }: Ulm): [Port[], Port[]] {
    const bits = groupPorts(design.inputs.slice(pinCount)).map((port) => ({ ...port, first: port.first + pinCount }));
    return [groupPorts(design.inputs.slice(0, pinCount)), bits];
}

function portTextsOf(design: Interface, options: PrintOptions): readonly string[] {
    return options.portTexts ?? [...signalTexts(design.inputs), ...signalTexts(design.outputs.map(({ name }) => name))];
}

function freshNames(wishes: readonly (string | undefined)[], design: Interface, options: PrintOptions): string[] {
    const scope = new NameScope();
    const bits = [...design.inputs, ...design.outputs.map(({ name }) => name)];
    scope.reserve([design.name, ...bits.map((bit) => bit.replace(/\[\d+\]$/, '')), ...(options.taken ?? [])]);
    return innerSignalNames(wishes, scope).map(nameText);
}

function sorted(statements: Statement[]): Printed {
    const outputs: string[] = [];
    for (const { output, text } of statements) if (output !== undefined) outputs[output] = text;
    return { lets: statements.filter(({ output }) => output === undefined), outputs, statements };
}

function printRows(
    { value, dontCare }: PartialTable,
    style: 'minterms' | 'maxterms' | 'truth',
    layout: Layout,
): string {
    const list = (name: string, table: TruthTable): string =>
        `${name}(${commaList(trueRows(table).map(String), layout)})`;
    const cared = notTable(dontCare);
    const digits = (): string => tableToString(andTables(value, cared)).replace(/.{4}(?=.)/g, '$& ');
    const listed = andTables(style === 'maxterms' ? notTable(value) : value, cared);
    const constant = style === 'maxterms' ? '1' : '0';
    const text = style === 'truth' ? `truth("${digits()}")` : isZero(listed) ? constant : list(style, listed);
    return isZero(dontCare) ? text : withDontCare(text, list('minterms', dontCare), layout);
}

function withDontCare(value: string, dontCare: string, { width, indent = '    ' }: Layout): string {
    return wrapped([value, `dontcare ${dontCare}`], `\n${indent}`, width);
}
