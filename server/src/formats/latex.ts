import type { PartialTable } from '../logic/design.js';
import { andTables, isZero, notTable, trueRows, type TruthTable } from '../logic/truth-table.js';
import { designEquations } from './equations/from-design.js';
import { netlistEquations } from './equations/from-netlist.js';
import { printTerm, type Notation } from './equations/print.js';
import { negateTerm, type Equation, type Term } from './equations/term.js';
import type { Subject, WriteResult } from './format.js';
import { NameScope } from './names.js';
import { innerSignalNames } from './port-names.js';
import { subjectDesign, subjectPorts } from './subject.js';
import { commaList, joinLines } from './text.js';

const LATEX: Notation = {
    and: '\\cdot',
    or: '+',
    xor: '\\oplus',
    constants: ['0', '1'],
    not: (operand) => `\\lnot ${operand}`,
    bar: (operand) => `\\overline{${operand}}`,
    // The thin space keeps neighbouring bars apart. Names of several letters need the dot.
    sideBySide: (_, texts) => (texts.some((text) => /\\text|^\d/.test(text)) ? undefined : texts.join('\\,')),
};
/** In characters of source, which is about three times what it prints. */
const LAYOUT = { width: 200, indent: '\\\\ &\\quad ' };

const GREEK_LETTERS = 'αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ';
const GREEK_COMMANDS = `alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau
    upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega`.split(/\s+/);
const TEXT_COMMANDS: Readonly<Record<string, string>> = {
    '\\': 'textbackslash',
    '^': 'textasciicircum',
    '~': 'textasciitilde',
    '<': 'textless',
    '>': 'textgreater',
    '|': 'textbar',
};

/** An `align*` environment, for a document that loads amsmath. */
export function writeLatex(subject: Subject): WriteResult {
    const lines = rowLists(subject) ?? equationLines(subject);
    const body = lines.map((line) => `  ${line}`).join(' \\\\\n');
    return { content: joinLines(['\\begin{align*}', body, '\\end{align*}']), warnings: [] };
}

function equationLines(subject: Subject): string[] {
    const { netlist } = subject;
    const design = subjectPorts(subject);
    const { equations, innerNames } = netlist ? netlistEquations(netlist) : designEquations(subjectDesign(subject));
    const ports = [...design.inputs, ...design.outputs.map(({ name }) => name)];
    const scope = new NameScope();
    scope.reserve(ports.flatMap((name) => [name, name.replace(/\W|_/g, '')]));
    const names = [...ports, ...innerSignalNames(innerNames, scope)].map(mathName);
    const print = (term: Term): string => printTerm(withoutChoices(term), names, LATEX, LAYOUT);
    const valueText = (value: Equation['value']): string =>
        value.op === 'instance'
            ? `\\text{${escapedText(netlist?.modules[value.module].name ?? '')}}(${value.operands.map(print).join(', ')})`
            : print(value);
    return equations.flatMap(({ variable, value, dontCare }) => [
        `${names[variable]} &= ${valueText(value)}`,
        ...(dontCare ? [`\\operatorname{dc}(${names[variable]}) &= ${print(dontCare)}`] : []),
    ]);
}

/** The textbook notation for lists of minterms and maxterms. */
function rowLists({ design, form, netlist }: Subject): string[] | undefined {
    if (netlist || form?.expression.kind !== 'rows') return undefined;
    const isProduct = form.expression.style === 'maxterms';
    const list = (table: TruthTable): string => `(${commaList(trueRows(table).map(String), { ...LAYOUT, width: 70 })})`;
    const text = ({ value, dontCare }: PartialTable): string => {
        const rows = list(andTables(isProduct ? notTable(value) : value, notTable(dontCare)));
        const free = isZero(dontCare) ? '' : `${isProduct ? ' \\cdot D' : ' + d'}${list(dontCare)}`;
        return `${isProduct ? '\\prod M' : '\\sum m'}${rows}${free}`;
    };
    const inputs = design.inputs.map(mathName).join(', ');
    return form.expression.tables.map(
        (table, index) => `${mathName(design.outputs[index].name)}(${inputs}) &= ${text(table)}`,
    );
}

function withoutChoices(term: Term): Term {
    if (term.op === 'not') return { op: 'not', operand: withoutChoices(term.operand) };
    if (term.op !== 'mux')
        return 'operands' in term ? { op: term.op, operands: term.operands.map(withoutChoices) } : term;
    const [select, low, high] = [term.select, term.whenFalse, term.whenTrue].map(withoutChoices);
    const product = (...operands: Term[]): Term => ({ op: 'and', operands });
    return { op: 'or', operands: [product(negateTerm(select), low), product(select, high)] };
}

/** `x1`, `x_1` and `x[1]` get a subscript, and longer names are set as text. */
function mathName(name: string): string {
    const match = /^(\p{L}+)(?:_?(\d+)|\[(\d+)\])$/u.exec(name);
    const [stem, index] = match ? [match[1], match[2] ?? match[3]] : [name, undefined];
    const greek = stem.length === 1 ? GREEK_COMMANDS[GREEK_LETTERS.indexOf(stem)] : undefined;
    const symbol = greek ? `{\\${greek}}` : /^[A-Za-z]$/.test(stem) ? stem : `\\textit{${escapedText(stem)}}`;
    return index === undefined ? symbol : `${symbol}_{${index}}`;
}

function escapedText(text: string): string {
    return text
        .replace(/\p{Cc}/gu, ' ')
        .replace(/[#$%&_{}\\^~<>|]/g, (character) =>
            character in TEXT_COMMANDS ? `\\${TEXT_COMMANDS[character]}{}` : `\\${character}`,
        );
}
