/** Uses of one declaration in another. */
import { nameText } from '../../formats/bool/names.js';
import type { NodeId } from '../../logic/network.js';
import { counted, listed } from '../../logic/wording.js';
import type { Problem } from '../model.js';
import { Mistake, type Extent, type Reporter } from '../problems.js';
import type { Unit } from '../source-file.js';
import type { Call, Name } from '../syntax/tree.js';
import { lower, type Circuit, type Lowered } from './circuit.js';
import { deeper, type Evaluator } from './evaluator.js';
import { isList, isSignal, signalOf, widthOf, type Value, type Word } from './values.js';

/** Stack that lowering a definition takes, in levels of a formula. */
const INSTANCE_DEPTH = 5;

/** A constant, or in `assert f == g` a definition on the inputs that all share. */
export function useByName(evaluator: Evaluator, unit: Unit, name: Name): Value {
    const { reporter, rowInputs } = evaluator;
    if (unit.declaration.$type === 'Constant') return succeeded(lower(unit), unit, name, reporter).value as Value;
    const shared = evaluator.unit.binding.sharedInputsOf;
    if (!shared) {
        requireLogic(unit, name, reporter);
        const use = `${nameText(name.text)}(${unit.binding.inputs.map((port) => nameText(port.name.text)).join(', ')})`;
        throw reporter.mistake('wrong-kind', name, `'${name.text}' needs its arguments: ${use}.`, {
            fixes: [reporter.replacement(`Change to ${use}`, name, use)],
        });
    }
    const circuit = circuitNamed(unit, name, reporter);
    if (circuit.template.inputCount === rowInputs.length) return place(evaluator, circuit, rowInputs);
    const counts = `'${name.text}' has ${counted(circuit.template.inputCount, 'input')} and '${shared.name?.text}' has ${rowInputs.length}`;
    throw reporter.mistake('wrong-arguments', name, `${counts}. Give each its arguments to compare them.`);
}

/** The circuit of a definition that is named without arguments, as after `map`. */
export function circuitNamed(unit: Unit, name: Name, reporter: Reporter): Circuit {
    requireLogic(unit, name, reporter);
    const open = unit.binding.variables.map((variable) => variable.text);
    if (open.length === 0) return succeeded(lower(unit), unit, name, reporter).circuit as Circuit;
    throw reporter.mistake(
        'wrong-kind',
        name,
        `'${name.text}' takes ${listed(open)} from each use. Use it in a module of fixed widths, and name that.`,
    );
}

export function useWithArguments(evaluator: Evaluator, unit: Unit, call: Call): Value {
    const { reporter } = evaluator;
    requireLogic(unit, call.callee, reporter);
    const { inputs, feedback, variables } = unit.binding;
    if (call.arguments.length !== inputs.length + feedback.length) {
        // A word may stand for several single inputs, and the reverse.
        const circuit = variables.length === 0 ? circuitNamed(unit, call.callee, reporter) : undefined;
        const bits = circuit ? call.arguments.flatMap((argument) => evaluator.bits(argument)) : [];
        if (circuit?.template.inputCount === bits.length) return place(evaluator, circuit, bits);
        const names = [...inputs.map((port) => port.name.text), ...feedback.map((port) => previousName(port.name))];
        const wanted = counted(names.length, 'argument') + (names.length > 0 ? ` (${listed(names)})` : '');
        throw reporter.mistake(
            'wrong-arguments',
            call,
            `'${call.callee.text}' takes ${wanted}, and has ${call.arguments.length} here.`,
        );
    }
    const values = call.arguments.map((argument, index) =>
        inputs[index]?.isConstant ? constantOf(evaluator, argument) : evaluator.value(argument),
    );
    const supplied = variables.map((variable) => {
        const users = inputs.flatMap(({ name, width }, index) =>
            name === variable || (typeof width === 'object' && width.$type === 'Name' && width.text === variable.text)
                ? index
                : [],
        );
        if (variable.local?.role === 'constant') return values[inputs.findIndex(({ name }) => name === variable)];
        const giver = users.find((index) => isSignal(values[index])) ?? users[0];
        return BigInt(widthOf(values[giver]) ?? evaluator.bits(call.arguments[giver], undefined, values[giver]).length);
    });
    const lowered = deeper(INSTANCE_DEPTH, () => lower(unit, supplied));
    if (variables.length > 0 && unit.file === evaluator.unit.file) {
        const setting = variables
            .map((variable, index) => `${variable.text} = ${describeConstant(supplied[index])}`)
            .join(', ');
        adoptFindings(evaluator, lowered, call, setting, `${call.callee.text}(${setting})`);
    }
    const circuit = succeeded(lowered, unit, call.callee, reporter).circuit as Circuit;
    const signals = call.arguments.flatMap((argument, index) =>
        inputs[index]?.isConstant ? [] : { argument, value: values[index] },
    );
    return place(
        evaluator,
        circuit,
        signals.flatMap(({ argument, value }, index) => evaluator.bits(argument, circuit.inputWidths[index], value)),
    );
}

export function previousName(output: Name): string {
    return `${output.text}_prev`;
}

/** A number or a list of numbers. */
export function constantOf(evaluator: Evaluator, expression: Call['arguments'][number]): Value {
    const value = evaluator.arithmetic(expression);
    for (const item of isList(value) ? value.items : [value]) evaluator.integer(expression, item);
    return value;
}

export function describeConstant(value: Value): string {
    return isList(value) ? `[${value.items.join(', ')}]` : String(value);
}

function requireLogic({ declaration }: Unit, name: Name, reporter: Reporter): void {
    if (declaration.$type === 'LogicDefinition') return;
    const kind =
        declaration.$type === 'Constant'
            ? 'a constant'
            : declaration.$type === 'MemoryStatement'
              ? 'a memory'
              : 'a ternary function';
    throw reporter.mistake(
        'wrong-kind',
        name,
        `'${name.text}' is ${kind}, and a Boolean function or module is needed here.`,
    );
}

/** Errors in the same file show where they are; those in another show at the use. */
function succeeded(lowered: Lowered, unit: Unit, use: Name, reporter: Reporter): Lowered {
    if (lowered.circuit || lowered.value !== undefined) return lowered;
    if (unit.file.syntax.source === reporter.source) throw new Mistake();
    const inside = unit.file.syntax.problems.filter(
        ({ span }) => span.start >= unit.declaration.start && span.start <= unit.declaration.end,
    );
    const cause = [...inside, ...unit.binding.reporter.problems, ...lowered.problems].find(
        (problem) => problem.severity === 'error',
    );
    throw reporter.mistake(
        'broken-definition',
        use,
        `'${use.text}' cannot be used here. ${cause?.message ?? 'Its file has errors.'}`,
        {
            related: [cause ?? { span: unit.file.reporter.span(unit.declaration), message: 'It is defined here.' }].map(
                ({ span, message }) => ({ span, message }),
            ),
        },
    );
}

/** A module with open widths is checked at the widths that its own file gives it. */
function adoptFindings(
    evaluator: Evaluator,
    { problems, claims }: Lowered,
    use: Extent,
    setting: string,
    key: string,
): void {
    if (evaluator.instances.has(key)) return;
    evaluator.instances.set(key, 0);
    const inContext = (problem: Problem): Problem => ({
        ...problem,
        message: `${problem.message} (With ${setting}.)`,
        related: [
            ...(problem.related ?? []),
            { span: evaluator.reporter.span(use), message: `${setting} comes from here.` },
        ],
    });
    for (const problem of problems) evaluator.reporter.add(problem.severity === 'error' ? inContext(problem) : problem);
    for (const claim of claims) evaluator.claims.push(claim);
}

function place(
    { draft, instances }: Evaluator,
    { design, template, outputWidths }: Circuit,
    inputs: readonly NodeId[],
): Value {
    const count = (instances.get(design.name) ?? 0) + 1;
    instances.set(design.name, count);
    const outputs: Word = draft.instantiate(template, inputs, `${design.name.replaceAll('/', '∕')}#${count}`);
    if (outputWidths.length > 1) outputs.parts = outputWidths;
    return signalOf(outputs);
}
