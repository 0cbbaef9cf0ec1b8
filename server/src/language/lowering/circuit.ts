/** Lowers one declaration: ports, body, wiring checks, and from those its design and claims. */
import { range } from '../../logic/bits.js';
import type { Design } from '../../logic/design.js';
import { withinLimits } from '../../logic/errors.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { inputNode, type NodeId, type Span } from '../../logic/network.js';
import { bitNames } from '../../logic/ports.js';
import type { Ulm } from '../../logic/ulm.js';
import type { InputPort } from '../binder.js';
import type { Claim, Problem } from '../model.js';
import { describeCycle, postOrder } from '../post-order.js';
import { Mistake } from '../problems.js';
import type { Unit } from '../source-file.js';
import type { LogicDefinition, Name } from '../syntax/tree.js';
import { Body } from './body.js';
import { designOf } from './dont-cares.js';
import { Draft, type Template } from './draft.js';
import { Evaluator } from './evaluator.js';
import { circuitNamed, constantOf, describeConstant, previousName } from './instances.js';
import { isTraced, traceKey, type Trace } from './trace.js';
import { describeUlm } from './ulm.js';
import { signalOf, type Value } from './values.js';
import { checkWiring } from './wiring.js';
import { measured, metered } from './work.js';

export interface Circuit {
    design: Design;
    template: Template;
    /** Of the ports that take signals. */
    inputWidths: number[];
    outputWidths: number[];
    /** Where each input bit is declared. */
    inputSpans: Span[];
    ulm?: Ulm;
}

export interface Lowered {
    /** Absent after an error. A constant has a value instead, and an assertion only its claim. */
    circuit?: Circuit;
    value?: Value;
    problems: Problem[];
    claims: Claim[];
    trace?: Trace;
    /** The work that it took, without that for what it uses. */
    steps: number;
}

export const FAILED: Lowered = { problems: [], claims: [], steps: 0 };

/** Lowers a declaration once for each list of values of its open widths and constants. Throws a LimitError. */
export function lower(unit: Unit, supplied: readonly Value[] = []): Lowered {
    for (const dependency of prepare([unit]))
        if (dependency !== unit && dependency.binding.variables.length === 0) lower(dependency);
    const key = supplied.map(describeConstant).join(';');
    const known = unit.lowered.get(key);
    if (known || unit.isRecursive) return known ?? FAILED;
    const { result, steps } = measured(() => elaborate(unit, supplied).lowered);
    unit.lowered.set(key, Object.assign(result, { steps }));
    return result;
}

/** The units not yet prepared that `roots` use, each after what it uses, so that lowering them in turn never recurses. */
export function prepare(roots: readonly Unit[]): Unit[] {
    const pending = (units: Iterable<Unit>): Unit[] => [...units].filter((unit) => !unit.isPrepared);
    if (roots.every((unit) => unit.isPrepared)) return [];
    const order = postOrder(
        pending(roots),
        (unit) => pending(unit.binding.dependencies.keys()),
        (cycle) => {
            const { reporter, dependencies } = cycle[cycle.length - 1].binding;
            const path = describeCycle(cycle.map((unit) => unit.name?.text ?? ''));
            reporter.report(
                'recursion',
                dependencies.get(cycle[0]) as Name,
                `A definition cannot use itself: ${path}.`,
            );
        },
    );
    for (const unit of order) {
        // Only on a cycle does a unit come before something that it uses.
        unit.isRecursive = [...unit.binding.dependencies.keys()].some((used) => !used.isPrepared);
        unit.isPrepared = true;
    }
    return order;
}

export function ulmOf(unit: Unit): Ulm | undefined {
    const { declaration } = unit;
    if (declaration.$type !== 'LogicDefinition' || declaration.keyword !== 'ulm' || unit.binding.variables.length > 0)
        return undefined;
    return metered(() => withinLimits(() => lower(unit).circuit?.ulm));
}

/** Lowers afresh. The evaluator is left with the values of the last pass through each block. */
export function elaborate(unit: Unit, supplied: readonly Value[]): { lowered: Lowered; evaluator: Evaluator } {
    const { declaration, binding } = unit;
    const evaluator = new Evaluator(unit);
    const { reporter } = evaluator;
    const lowered: Lowered = { problems: reporter.problems, claims: [], steps: 0 };
    binding.variables.forEach((variable, index) => evaluator.values.set(variable, supplied[index]));
    reporter.attempt(() => {
        if (declaration.$type === 'Constant') lowered.value = constantOf(evaluator, declaration.value);
        else if (declaration.$type === 'LogicDefinition') lowerDefinition(declaration, evaluator, lowered);
        else if (declaration.$type === 'Assertion') {
            const { sharedInputsOf: shared, dependencies } = binding;
            const circuit = shared && circuitNamed(shared, dependencies.get(shared) ?? (shared.name as Name), reporter);
            const ports = shared?.binding.inputs.map(({ name }, index) => ({
                name,
                width: circuit?.inputWidths[index],
            }));
            const { names } = declareInputs(evaluator, ports ?? binding.inputs, circuit?.design.inputs);
            const body = new Body(evaluator, new Map());
            body.run([declaration]);
            if (!reporter.hasErrors) lowered.claims = body.claims(names);
        }
    });
    return { lowered, evaluator };
}

function lowerDefinition(definition: LogicDefinition, evaluator: Evaluator, lowered: Lowered): void {
    const { reporter, unit } = evaluator;
    const { binding } = unit;
    const previous = binding.feedback.map((port) => ({
        name: { ...port.name, text: previousName(port.name) },
        width: port.width,
    }));
    const inputs = declareInputs(evaluator, [...binding.inputs.filter((port) => !port.isConstant), ...previous]);
    const previousValues = new Map(
        binding.feedback.map(({ name }, index) => [name, evaluator.values.get(previous[index].name) as Value]),
    );
    evaluator.rowInputs.length -= inputs.widths
        .slice(inputs.widths.length - previous.length)
        .reduce((sum, width) => sum + width, 0);

    const trace: Trace = { keys: [], nodes: [] };
    if (binding.variables.length === 0 && isTraced(unit.file)) {
        lowered.trace = trace;
        evaluator.observe = (expression, value) => {
            const isBitNumeral =
                expression.$type === 'Numeral' && !evaluator.isArithmetic && (value === 0n || value === 1n);
            if ((typeof value !== 'number' && !isBitNumeral) || evaluator.isRepeating) return;
            trace.keys.push(traceKey(unit, expression));
            trace.nodes.push(evaluator.loopDepth > 0 ? -1 : Number(value));
        };
    }
    let positions: Int32Array | undefined;
    try {
        const body = new Body(evaluator, previousValues);
        const outputs = definition.formula
            ? body.runFunction(definition.name, definition.formula)
            : body.runModule(definition);
        const roots = outputs.flatMap((port) => port.bits);
        const outputNames = outputs.flatMap((port) => port.names);
        checkLimit(LIMITS.ports, roots.length, 'This design');
        const isWhole = !reporter.hasErrors && !binding.reporter.hasErrors && !binding.isIncomplete;
        checkWiring(evaluator, body.roots(roots), isWhole);
        requireDistinct(evaluator, inputs.names.concat(definition.body ? outputNames : []), definition.name);
        if (!isWhole || reporter.hasErrors) throw new Mistake();

        positions = new Int32Array(evaluator.draft.nodes.length).fill(-1, 2);
        positions[1] = 1;
        const template = evaluator.draft.extract(roots, { positions });
        const design = designOf(template, definition.name.text, inputs.names, outputNames, positions);
        const outputWidths = outputs.map((port) => port.bits.length);
        const circuit: Circuit = {
            design,
            template,
            inputWidths: inputs.widths,
            outputWidths,
            inputSpans: inputs.spans,
        };
        if (definition.keyword === 'ulm') circuit.ulm = describeUlm(definition, circuit, reporter);
        lowered.claims = body.claims(inputs.names);
        lowered.circuit = circuit;
    } finally {
        evaluator.observe = undefined;
        trace.nodes = trace.nodes.map((node) => (lowered.circuit && positions && node >= 0 ? positions[node] : -1));
    }
}

/** Starts the draft, once the number of input bits is known. */
function declareInputs(
    evaluator: Evaluator,
    ports: readonly InputPort[],
    givenNames?: readonly string[],
): { names: readonly string[]; widths: number[]; spans: Span[] } {
    const declared = ports.map(({ width }) => (typeof width === 'object' ? evaluator.width(width) : width));
    for (const width of declared) checkLimit(LIMITS.wordWidth, width ?? 1, 'This word');
    const widths = declared.map((width) => width ?? 1);
    evaluator.draft = new Draft(givenNames?.length ?? widths.reduce((sum, width) => sum + width, 0));
    const bits: NodeId[] = range(evaluator.draft.inputCount).map(inputNode);
    let first = 0;
    ports.forEach(({ name }, index) =>
        evaluator.values.set(name, signalOf(bits.slice(first, (first += widths[index])))),
    );
    evaluator.rowInputs = bits;
    const names = givenNames ?? ports.flatMap(({ name }, index) => bitNames(name.text, declared[index]));
    return {
        names,
        widths,
        spans: ports.flatMap(({ name }, index) => new Array<Span>(widths[index]).fill(evaluator.reporter.span(name))),
    };
}

/** A name in backticks can be the same as that of a word's bit, or of an input that rules add. */
function requireDistinct({ reporter, unit }: Evaluator, names: readonly string[], where: Name): void {
    const seen = new Set<string>();
    const repeated = names.find((name) => seen.size === seen.add(name).size);
    if (repeated !== undefined && !unit.binding.reporter.hasErrors)
        reporter.report('duplicate-name', where, `Two ports are called '${repeated}'.`);
}
