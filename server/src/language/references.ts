/** What each name in a file stands for. */
import { withinLimits } from '../logic/errors.js';
import type { Span } from '../logic/network.js';
import type { BuiltIn } from './built-ins/built-in.js';
import { builtIns } from './built-ins/table.js';
import { fileBehind, modelBehind } from './lowering/file.js';
import type { Definition, FileModel } from './model.js';
import type { SourceFile, Unit } from './source-file.js';
import { baseName, expressionsOf, statementsIn, walk, type Local, type Name } from './syntax/tree.js';

/** A declared name. For a local one, `unit` is the declaration around it. */
export interface Declared {
    name: Name;
    unit: Unit;
    local?: Local;
}

export interface Occurrence {
    name: Name;
    declared?: Declared;
    builtIn?: BuiltIn;
    isWritten?: boolean;
}

/** Every name in a declaration that stands for something, in source order. */
export function occurrencesIn(unit: Unit): Occurrence[] {
    const binding = withinLimits(() => unit.binding);
    if (!binding) return [];
    const found: Occurrence[] = [];
    const add = (name: Name | undefined, isWritten?: boolean): void => {
        if (!name || name.start === name.end) return;
        const { local } = name;
        const global = local ? undefined : name === unit.name ? unit : unit.file.find(name.text);
        if (local)
            found.push({
                name,
                declared: { name: local.name, unit: binding.sharedInputsOf ?? unit, local },
                isWritten,
            });
        else if (global) found.push({ name, declared: { name: global.name as Name, unit: global } });
        else if (builtIns().has(name.text)) found.push({ name, builtIn: builtIns().get(name.text) });
    };
    for (const statement of statementsIn(unit.declaration)) {
        if ('name' in statement) add(statement.name);
        if (statement.$type === 'Import') statement.names.forEach((name) => add(name));
        else if (statement.$type === 'Let')
            statement.ports.forEach((port) => add(port.name, statement.value !== undefined));
        else if (statement.$type === 'MapStatement' || statement.$type === 'TestStatement')
            [statement.subject, statement.target].forEach((name) => add(name));
        else if (statement.$type === 'TernaryStatement') statement.inputs.ports.forEach((port) => add(port.name));
        else if (statement.$type === 'LogicDefinition') {
            for (const list of [statement.inputs, statement.program, statement.outputs])
                list?.ports.forEach((port) => add(port.name));
        }
        const { formulas, numbers, targets } = expressionsOf(statement);
        const written = new Set(targets.map(baseName));
        for (const expression of [formulas, numbers, targets].flat()) {
            walk(expression, (part) =>
                part.$type === 'Name'
                    ? add(part, written.has(part))
                    : part.$type === 'Call'
                      ? add(part.callee)
                      : undefined,
            );
        }
    }
    return found.sort((a, b) => a.name.start - b.name.start);
}

/** The name under a cursor, or else the one that ends there. */
export function occurrenceAt(file: SourceFile, offset: number): Occurrence | undefined {
    const unit = file.unitAt(offset);
    return unit && occurrencesIn(unit).findLast(({ name }) => name.start <= offset && offset <= name.end);
}

export interface NameAtOffset {
    name: string;
    /** Of the use. */
    span: Span;
    /** For a function, module or ulm, with the model of the file that declares it. */
    definition?: Definition;
    model?: FileModel;
    builtIn?: Pick<BuiltIn, 'signature' | 'summary'>;
}

export function declarationAt(model: FileModel, offset: number): NameAtOffset | undefined {
    const file = fileBehind(model);
    const occurrence = occurrenceAt(file, offset);
    if (!occurrence) return undefined;
    const { name, declared, builtIn } = occurrence;
    const use = { name: name.text, span: file.reporter.span(name) };
    if (!declared || declared.local) return { ...use, builtIn };
    const home = modelBehind(declared.unit.file, model);
    return {
        ...use,
        model: home,
        definition: home.definitions.find(({ nameSpan }) => nameSpan.start === declared.name.start),
    };
}
