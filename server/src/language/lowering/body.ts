/** The statements of a module. */
import { checkLimit, LIMITS } from '../../logic/limits.js';
import type { NodeId } from '../../logic/network.js';
import { bitNames } from '../../logic/ports.js';
import { counted } from '../../logic/wording.js';
import type { Claim } from '../model.js';
import { postOrder } from '../post-order.js';
import { Mistake, type Extent } from '../problems.js';
import { baseName, expressionsOf, walk } from '../syntax/tree.js';
import type { Assertion, Constant, Expression, Let, LogicDefinition, Loop, Name, Statement } from '../syntax/tree.js';
import { designOf } from './dont-cares.js';
import type { Wire } from './draft.js';
import { deeper, type Evaluator } from './evaluator.js';
import { constantOf } from './instances.js';
import { lowerRules } from './rules.js';
import { lowerTable } from './table.js';
import { lowerRealizes } from './ulm.js';
import { signalOf, type Value } from './values.js';
import { reportLoop } from './wiring.js';
import { COSTS, spend } from './work.js';

export interface OutputPort {
    names: string[];
    bits: NodeId[];
}

/** Two rows or rules that clash where `node` is true. */
export interface Clash {
    node: NodeId;
    first: Extent;
    second: Extent;
    output: string;
}

/** A claim whose design can be cut out only when all wires are driven. */
type PendingClaim = { where: Extent } & ({ holds: NodeId } | { code: string; clashes: Clash[] });

export class Body {
    private readonly pending: PendingClaim[] = [];
    private readonly declarationOrders = new Map<readonly Statement[], (Let | Constant)[]>();

    /** `previous` holds the input that stands for each output that rules read. */
    constructor(
        readonly evaluator: Evaluator,
        readonly previous: ReadonlyMap<Name, Value>,
    ) {}

    runFunction(name: Name, formula: Expression): OutputPort[] {
        const bits = this.evaluator.bits(formula);
        const names = bitNames(name.text, bits.length > 1 ? bits.length : undefined);
        const wires = names.map((each) => this.evaluator.draft.wire(each, name));
        this.drive(wires, bits, name);
        return [{ names, bits: wires }];
    }

    runModule({ name, outputs, body }: LogicDefinition): OutputPort[] {
        const { evaluator } = this;
        const ports = (outputs?.ports ?? []).map((port) =>
            this.declare(port.name, port.width && evaluator.width(port.width)),
        );
        if (ports.length === 0)
            evaluator.reporter.report('undriven', outputs ?? name, 'A module needs at least one output.');
        this.run(body?.items ?? []);
        return ports;
    }

    run(statements: readonly Statement[]): void {
        const { reporter } = this.evaluator;
        for (const declaration of this.declarationsInOrder(statements))
            reporter.attempt(() => this.runDeclaration(declaration));
        for (const statement of statements) reporter.attempt(() => this.runStatement(statement));
    }

    /** The wires that the left side of an assignment names. */
    targetWires(target: Expression): NodeId[] {
        const { reporter, draft } = this.evaluator;
        const name = baseName(target);
        if (name && !name.local) throw new Mistake();
        if (name?.local?.role === 'input')
            throw reporter.mistake('driven-twice', target, `'${name.text}' is an input, and cannot be given a value.`);
        const value = name && this.evaluator.value(target);
        const bits = typeof value === 'number' ? [value] : value;
        if (Array.isArray(bits) && bits.every((bit) => draft.wireAt(bit))) return bits;
        throw reporter.mistake(
            'wrong-kind',
            target,
            'Only an output or a let, or constant indices of one, can be given a value.',
        );
    }

    drive(wires: readonly NodeId[], bits: readonly NodeId[], where: Extent): void {
        const { draft, reporter } = this.evaluator;
        wires.forEach((id, position) => {
            const wire = draft.wireAt(id) as Wire;
            if (wire.drivenAt) {
                const related = [{ span: reporter.span(wire.drivenAt), message: 'It gets its first value here.' }];
                throw reporter.mistake('driven-twice', where, `'${wire.name}' gets a value twice.`, { related });
            }
            wire.operands = [bits[position]];
            wire.drivenAt = where;
        });
    }

    claimExclusive(code: 'table-conflict' | 'rule-conflict', where: Extent, clashes: Clash[]): void {
        if (clashes.length > 0) this.pending.push({ where, code, clashes });
    }

    /** The given nodes, and all that claims read. */
    roots(outputs: readonly NodeId[]): NodeId[] {
        return outputs.concat(this.pending.flatMap(rootsOf));
    }

    claims(inputs: readonly string[]): Claim[] {
        const { draft, reporter, unit, claims } = this.evaluator;
        const named = [unit, ...unit.binding.dependencies.keys()].find(
            ({ declaration }) => declaration.$type === 'LogicDefinition',
        );
        const about = named?.name?.text;
        const own = this.pending.map((pending): Claim => {
            const span = reporter.span(pending.where);
            const template = draft.extract(rootsOf(pending));
            if ('holds' in pending)
                return { kind: 'assertion', span, about, design: designOf(template, 'assertion', inputs, ['holds']) };
            const { code, clashes } = pending;
            const design = designOf(
                template,
                'conflicts',
                inputs,
                clashes.map((_, index) => `conflict${index + 1}`),
            );
            const pairs = clashes.map(({ first, second, output }) => ({
                first: reporter.span(first),
                second: reporter.span(second),
                output,
            }));
            return { kind: 'exclusive', span, about, code, design, pairs };
        });
        return [...own, ...claims];
    }

    private declare(name: Name, width: number | undefined): OutputPort {
        const names = bitNames(name.text, width);
        const bits = names.map((each) => this.evaluator.draft.wire(each, name));
        this.evaluator.values.set(name, signalOf(bits));
        return { names, bits };
    }

    /** A `let` without a width takes that of its value, so it comes after the declarations that its value reads. */
    private declarationsInOrder(statements: readonly Statement[]): (Let | Constant)[] {
        let order = this.declarationOrders.get(statements);
        if (order) return order;
        const declarations = statements.filter(
            (statement) => statement.$type === 'Let' || statement.$type === 'Constant',
        );
        const owners = new Map(declarations.flatMap((each) => namesOf(each).map((name) => [name, each] as const)));
        const needs = (declaration: Let | Constant): (Let | Constant)[] => {
            const found: (Let | Constant)[] = [];
            const { formulas, numbers } = expressionsOf(declaration);
            for (const expression of takesWidthFromValue(declaration) ? [...numbers, ...formulas] : numbers) {
                walk(expression, (part) => {
                    const owner = part.$type === 'Name' && part.local && owners.get(part.local.name);
                    if (owner) found.push(owner);
                });
            }
            return found;
        };
        order = postOrder(declarations, needs, (cycle) =>
            reportLoop(
                this.evaluator,
                cycle.map((each) => ({ name: namesOf(each)[0].text, where: namesOf(each)[0] })),
            ),
        );
        this.declarationOrders.set(statements, order);
        return order;
    }

    private runDeclaration(declaration: Let | Constant): void {
        const { evaluator } = this;
        for (const name of namesOf(declaration)) evaluator.values.delete(name);
        if (declaration.$type === 'Constant')
            return void evaluator.values.set(declaration.name, constantOf(evaluator, declaration.value));
        const { ports, value } = declaration;
        const widths = ports.map(({ width }) => width && evaluator.width(width));
        if (!value || !takesWidthFromValue(declaration))
            return ports.forEach(({ name }, index) => this.declare(name, widths[index]));
        const parts = this.split(value, widths);
        ports.forEach(({ name }, index) => {
            const { length } = parts[index];
            this.drive(this.declare(name, widths[index] ?? (length > 1 ? length : undefined)).bits, parts[index], name);
        });
    }

    private runStatement(statement: Statement): void {
        const { evaluator } = this;
        switch (statement.$type) {
            case 'Let':
                if (statement.value && !takesWidthFromValue(statement))
                    this.assign(namesOf(statement), statement.value);
                return;
            case 'Assignment':
                return this.assign(statement.targets, statement.value);
            case 'Assertion':
                return this.assert(statement);
            case 'Loop':
                return deeper(3, () => this.runLoop(statement));
            case 'Conditional': {
                const chosen = statement.conditions.findIndex((condition) => evaluator.integer(condition) !== 0n);
                const block = statement.blocks.at(chosen < 0 ? statement.conditions.length : chosen);
                return deeper(3, () => this.run(block?.items ?? []));
            }
            case 'Table':
                return lowerTable(this, statement);
            case 'Rules':
                return lowerRules(this, statement);
        }
    }

    private assign(targets: readonly Expression[], value: Expression): void {
        const isDiscarded = (target: Expression): boolean =>
            target.$type === 'Name' && target.text === '_' && !target.local;
        const wires = targets.map((target) => (isDiscarded(target) ? undefined : this.targetWires(target)));
        const parts = this.split(
            value,
            wires.map((each) => each?.length),
        );
        wires.forEach((each, index) => each && this.drive(each, parts[index], targets[index]));
    }

    /** Shares a value among targets, some of whose widths may be open: an instance by its outputs, a word by its bits. */
    private split(expression: Expression, widths: readonly (number | undefined)[]): NodeId[][] {
        const { evaluator } = this;
        const total = widths.reduce<number>((sum, width) => sum + (width ?? 1), 0);
        const wanted = widths.length === 1 ? widths[0] : total;
        const value = evaluator.value(expression, wanted);
        const parts = Array.isArray(value) ? value.parts : undefined;
        if (parts && parts.length !== widths.length) {
            const message = `This has ${parts.length} outputs, and the left side takes ${widths.length}. Write (x, y) = ..., with _ for an output that is not needed.`;
            throw evaluator.reporter.mistake('wrong-arguments', expression, message);
        }
        const wrong = parts?.findIndex((part, index) => part !== (widths[index] ?? part)) ?? -1;
        if (parts && wrong >= 0) {
            const message = `Output ${wrong + 1} has ${counted(parts[wrong], 'bit')}, and its target has ${widths[wrong]}.`;
            throw evaluator.reporter.mistake('width-mismatch', expression, message);
        }
        const bits = evaluator.bits(expression, parts ? undefined : wanted, value);
        if (widths.length === 1) return [bits];
        let first = 0;
        return widths.map((width, index) => bits.slice(first, (first += parts?.[index] ?? width ?? 1)));
    }

    private assert(assertion: Assertion): void {
        const { evaluator } = this;
        if (assertion.realized.length > 0) evaluator.claims.push(lowerRealizes(evaluator, assertion));
        else this.pending.push({ where: assertion, holds: evaluator.bit(assertion.condition) });
    }

    private runLoop(loop: Loop): void {
        const { evaluator } = this;
        const [first, last] = [evaluator.integer(loop.first), evaluator.integer(loop.last)];
        checkLimit({ ...LIMITS.elaboratedSize, unit: 'passes' }, last - first + 1n, 'This loop');
        const { isRepeating } = evaluator;
        const hadErrors = evaluator.reporter.hasErrors;
        evaluator.loopDepth++;
        for (let counter = first; counter <= last; counter++) {
            spend(COSTS.iteration * (1 + loop.body.items.length));
            evaluator.values.set(loop.name, counter);
            this.run(loop.body.items);
            evaluator.isRepeating = true;
            // Further passes would mostly repeat the error.
            if (hadErrors || evaluator.reporter.hasErrors) break;
        }
        evaluator.loopDepth--;
        evaluator.isRepeating = isRepeating;
    }
}

function rootsOf(pending: PendingClaim): NodeId[] {
    return 'holds' in pending ? [pending.holds] : pending.clashes.map((clash) => clash.node);
}

function namesOf(declaration: Let | Constant): Name[] {
    return declaration.$type === 'Let' ? declaration.ports.map((port) => port.name) : [declaration.name];
}

function takesWidthFromValue(declaration: Let | Constant): boolean {
    return (
        declaration.$type === 'Let' && declaration.value !== undefined && declaration.ports.some((port) => !port.width)
    );
}
