import type { Context } from '../../logic/context.js';
import { designTables } from '../../logic/design.js';
import type { Warning } from '../../logic/errors.js';
import { LIMITS } from '../../logic/limits.js';
import { chosen, type Parameter } from '../../logic/method.js';
import type { Port } from '../../logic/ports.js';
import type { Ulm } from '../../logic/ulm.js';
import { formatCount } from '../../logic/wording.js';
import { designEquations } from '../equations/from-design.js';
import type { Subject, WriteResult } from '../format.js';
import { NameScope } from '../names.js';
import { namedPorts } from '../port-names.js';
import { subjectDesign, subjectPorts } from '../subject.js';
import { commaList } from '../text.js';
import { nameText, portTexts, quotableName } from './names.js';
import { printEquations, printExpression, printNetlist, ulmPorts } from './print-statements.js';
import type { Printed, PrintOptions } from './print-statements.js';
import { tableBody } from './print-table.js';
import { SPELLINGS, type Spelling } from './spelling.js';

export const SPELLING: Parameter = {
    name: 'spelling',
    summary: 'The operators of .bool output.',
    choices: Object.keys(SPELLINGS),
};

const LONGEST_PORT_LINE = 60;
const BODY: PrintOptions = { indent: '        ' };

/** A file that stands alone: the modules that a netlist uses, then one function or module. */
export function writeBool(subject: Subject, context: Context): WriteResult {
    const spelling = SPELLINGS[chosen(SPELLING, context.parameters) as keyof typeof SPELLINGS];
    const { form, netlist } = subject;
    const design = subjectPorts(subject);
    const scope = new NameScope(quotableName);
    const { inputs, outputs } = namedPorts(design, scope);
    const taken = [...inputs, ...outputs].map((port) => port.name);
    const options = { ...BODY, taken, portTexts: portTexts([...inputs, ...outputs]) };

    const topLevel = new NameScope(quotableName);
    topLevel.reserve(taken);
    const name = quotableName(design.name);
    topLevel.reserve([name]);
    const modules = (netlist?.modules ?? []).map((module) => ({ ...module, name: topLevel.fresh(module.name) }));
    const hidesRowLists = taken.some((port) => /^(minterms|maxterms|truth)$/.test(port));
    const tables = !form && !netlist && subject.design.isListOfRows ? designTables(subject.design) : undefined;
    if (tables && tables.length > 1) {
        const content = `module ${nameText(name)}${portList(inputs)} -> ${portList(outputs)} ${tableBody(inputs, outputs, tables)}\n`;
        return { content, warnings: scope.warnings('a .bool file') };
    }
    const expression = form?.expression ?? (tables && ({ kind: 'rows', style: 'minterms', tables } as const));
    let printed: Printed;
    if (netlist) printed = printNetlist({ ...netlist, modules }, spelling, options);
    else if (expression && !hidesRowLists) printed = printExpression(design, expression, spelling, options);
    else printed = printEquations(design, designEquations(subjectDesign(subject)), spelling, options);

    // A function has one name for itself and its output.
    const isFunction = printed.statements.length === 1 && outputs[0].width === undefined && outputs[0].name === name;
    const head = `${isFunction ? '' : 'module '}${nameText(name)}${portList(inputs)}`;
    const definition = isFunction
        ? head + formulaBody(printed.outputs[0], head.length)
        : `${head} -> ${portList(outputs)} ${blockBody(printed)}`;
    const content = `${[...modules.map((module) => printUlm(module, spelling)), definition].join('\n\n')}\n`;
    return { content, warnings: [...scope.warnings('a .bool file'), ...sizeWarnings(content)] };
}

/** A `ulm` declaration. */
export function printUlm(ulm: Ulm, spelling: Spelling = SPELLINGS.code): string {
    const { design, allow } = ulm;
    const [pins, bits] = ulmPorts(ulm);
    const scope = new NameScope();
    scope.reserve([...pins, ...bits].map((port) => port.name));
    const result = { name: scope.fresh('f'), first: 0 };
    const options = { ...BODY, taken: [result.name], portTexts: portTexts([...pins, ...bits, result]) };
    const printed = printEquations(design, designEquations(design), spelling, options);
    const rules = { constants: allow.constants, bridging: allow.bridging, not_in: allow.notIn, not_out: allow.notOut };
    const allowed = Object.entries(rules).flatMap(([rule, isAllowed]) => (isAllowed ? rule : []));
    const head =
        `ulm ${nameText(ulm.name)}${portList(pins)}` +
        (bits.length > 0 ? ` program${portList(bits)}` : '') +
        (allowed.length > 0 ? ` allow(${allowed.join(', ')})` : '');
    if (printed.lets.length > 0) return `${head} -> (${result.name}) ${blockBody(printed)}`;
    return head + formulaBody(printed.outputs[0], head.length);
}

function portList(ports: readonly Port[]): string {
    const declarations = ports.map(({ name, width }) => nameText(name) + (width === undefined ? '' : `[${width}]`));
    const text = commaList(declarations, {});
    return text.length > LONGEST_PORT_LINE ? `(\n    ${text}\n)` : `(${text})`;
}

function formulaBody(text: string, headLength: number): string {
    if (!text.includes('\n')) return headLength + text.length > 100 ? ` =\n    ${text}` : ` = ${text}`;
    return ` =\n      ${text.replaceAll(`\n${BODY.indent}`, '\n    ')}`;
}

function blockBody({ statements }: Printed): string {
    const lines = statements.map(
        ({ name, text, output }) => `    ${output === undefined ? 'let ' : ''}${name} = ${text}\n`,
    );
    return `{\n${lines.join('')}}`;
}

function sizeWarnings(content: string): Warning[] {
    const { maximum } = LIMITS.sourceSize;
    if (content.length <= maximum) return [];
    const token = /`[^`]*`|"[^"]*"|[\p{L}\p{N}_]+|\S/gu;
    let tokens = 0;
    while (tokens <= maximum && token.test(content)) tokens++;
    if (tokens <= maximum) return [];
    return [
        {
            message: `This is past the .bool file size limit of ${formatCount(maximum)} tokens, so it cannot be read back.`,
        },
    ];
}
