/** Ties each name in one declaration to what it stands for, and reports unknown, duplicate and unused names. */
import { nameText } from '../formats/bool/names.js';
import { isBuiltIn } from './built-ins/table.js';
import { inferInputs } from './inferred-inputs.js';
import { Reporter } from './problems.js';
import type { Unit } from './source-file.js';
import { baseName, blocksOf, expressionsOf, walk } from './syntax/tree.js';
import type {
    Assertion,
    Declaration,
    Expression,
    Local,
    LogicDefinition,
    Name,
    Port,
    Statement,
} from './syntax/tree.js';
import { reportUnknown, wholeLines } from './name-problems.js';

export interface InputPort {
    name: Name;
    /** A number where it was inferred from the indices in use. */
    width?: Expression | number;
    isConstant?: boolean;
}

export interface Binding {
    reporter: Reporter;
    /** In the order of the arguments of a use: a ulm's program bits follow its pins. */
    inputs: InputPort[];
    /** The widths and constants that each use supplies. */
    variables: Name[];
    /** Outputs that rules read. Each adds an input. */
    feedback: Port[];
    /** The declarations that this one uses, each with its first mention. */
    dependencies: Map<Unit, Name>;
    /** In `assert f == g`, the first definition, whose inputs all share. */
    sharedInputsOf?: Unit;
    /** Whether a statement could not be parsed. */
    isIncomplete: boolean;
}

export function bind(unit: Unit): Binding {
    return new Binder(unit).run();
}

class Binder {
    private readonly scope = new Map<string, Local>();
    private readonly binding: Binding;
    private readonly reporter: Reporter;
    /** Names that a half-typed statement may declare. */
    private readonly doubtful: Set<string>;
    private readsAllInputs = false;

    constructor(private readonly unit: Unit) {
        const broken = unit.file.brokenWithin(unit.declaration);
        this.doubtful = new Set(broken.flatMap((statement) => statement.names));
        this.reporter = new Reporter(unit.file.syntax.source);
        const isIncomplete = broken.length > 0;
        this.binding = {
            reporter: this.reporter,
            inputs: [],
            variables: [],
            feedback: [],
            dependencies: new Map(),
            isIncomplete,
        };
    }

    run(): Binding {
        const { declaration } = this.unit;
        if (declaration.$type === 'LogicDefinition') this.declarePorts(declaration);
        else if (declaration.$type === 'Assertion') this.declareFreeInputs(declaration);
        else if (declaration.$type === 'TernaryStatement')
            declaration.inputs.ports.forEach((port) => this.declarePort(port));
        this.bindStatement(declaration);
        if (
            declaration.$type !== 'Assertion' &&
            !this.readsAllInputs &&
            !(declaration.$type === 'TernaryStatement' && declaration.formula.$type === 'Call')
        ) {
            for (const { name } of this.binding.inputs) this.reportIfUnused(name, 'The input');
        }
        return this.binding;
    }

    private declarePorts(definition: LogicDefinition): void {
        const { inputs, program, outputs, formula } = definition;
        if (!inputs) {
            this.declareInferred(formula as Expression);
            const list = this.binding.inputs
                .map(({ name, width }) => nameText(name.text) + (width ? `[${width}]` : ''))
                .join(', ');
            if (list === '' || this.unit.file.syntax.isBareFormula || this.binding.isIncomplete) return;
            const { text, end } = definition.name;
            this.reporter.report(
                'missing-inputs',
                definition.name,
                `'${text}' needs a list of its inputs, which also fixes their order.`,
                {
                    fixes: [
                        this.reporter.replacement(`Declare the inputs (${list})`, { start: end, end }, `(${list})`),
                    ],
                },
            );
            return;
        }
        const ports = [...inputs.ports, ...(program?.ports ?? [])];
        for (const port of ports) this.declarePort(port);
        for (const { width } of ports) {
            if (width?.$type !== 'Name' || this.scope.has(width.text)) continue;
            if (this.unit.file.findHere(width.text)?.declaration.$type === 'Constant') continue;
            this.declare(width, 'width');
            this.binding.variables.push(width);
        }
        for (const port of outputs?.ports ?? []) this.declare(port.name, 'output');
    }

    private declarePort(port: Port): void {
        this.declare(port.name, port.isConstant ? 'constant' : 'input');
        this.binding.inputs.push(port);
        if (port.isConstant) this.binding.variables.push(port.name);
    }

    private declareInferred(formula: Expression): void {
        this.binding.inputs = inferInputs(formula, this.unit);
        for (const { name } of this.binding.inputs) this.declare(name, 'input');
    }

    /** An assertion outside any module holds for all values of the names in it. */
    private declareFreeInputs({ condition, realized }: Assertion): void {
        if (realized.length > 0) return;
        walk(condition, (part) => {
            const named = part.$type === 'Name' ? this.unit.file.find(part.text) : undefined;
            if (named?.declaration.$type === 'LogicDefinition') this.binding.sharedInputsOf ??= named;
        });
        const shared = this.binding.sharedInputsOf;
        if (!shared) return this.declareInferred(condition);
        for (const { name } of shared.binding.inputs) if (name.local) this.scope.set(name.text, name.local);
    }

    private declare(name: Name, role: Local['role']): void {
        const earlier = this.scope.get(name.text);
        name.local = { name, role, isRead: false };
        if (!earlier) this.scope.set(name.text, name.local);
        else if (name.text !== '_') {
            name.local.isRead = true;
            const related = [{ span: this.reporter.span(earlier.name), message: 'The first one is here.' }];
            this.reporter.report('duplicate-name', name, `'${name.text}' is declared twice.`, { related });
        }
    }

    private bindStatement(statement: Declaration | Statement): void {
        const { formulas, numbers, targets } = expressionsOf(statement);
        const isClause = statement.$type === 'Assertion' || statement.$type === 'TernaryStatement';
        for (const number of numbers) {
            // `functions(3)` and `values("012")` are part of their statement's syntax.
            if (isClause && number.$type === 'Call') number.arguments.forEach((argument) => this.read(argument, false));
            else this.read(number, false);
        }
        for (const formula of formulas) this.read(formula, true);
        const driven = new Set<Local>();
        for (const target of targets) this.write(target, driven);
        if (statement.$type === 'Rules') this.findFeedback(formulas, driven);
        if (statement.$type === 'Loop') this.declare(statement.name, 'counter');
        for (const block of blocksOf(statement)) this.bindBlock(block.items);
        if (statement.$type === 'Loop') this.forget(statement.name);
    }

    /** Everything that a block declares is known throughout it, so the order of statements is free. */
    private bindBlock(statements: readonly Statement[]): void {
        const namesOf = (statement: Statement): Name[] =>
            statement.$type === 'Let'
                ? statement.ports.map((port) => port.name)
                : statement.$type === 'Constant'
                  ? [statement.name]
                  : [];
        for (const statement of statements) {
            for (const name of namesOf(statement))
                this.declare(name, statement.$type === 'Let' ? 'signal' : 'constant');
        }
        for (const statement of statements) this.bindStatement(statement);
        for (const statement of statements) {
            const names = namesOf(statement);
            for (const name of names) {
                const isRemovable = names.length === 1 && (statement as { value?: Expression }).value !== undefined;
                this.reportIfUnused(
                    name,
                    statement.$type === 'Let' ? 'The signal' : 'The constant',
                    isRemovable ? statement : undefined,
                );
                this.forget(name);
            }
        }
    }

    private forget(name: Name): void {
        if (this.scope.get(name.text) === name.local) this.scope.delete(name.text);
    }

    private read(expression: Expression, mayBeInput: boolean): void {
        walk(expression, (part) => {
            if (part.$type === 'Name') {
                part.local = this.scope.get(part.text);
                if (part.local) part.local.isRead = true;
                else this.useGlobal(part, mayBeInput);
            } else if (part.$type === 'Call') {
                this.readsAllInputs ||= /^(?:minterms|maxterms|truth)$/.test(part.callee.text);
                this.useGlobal(part.callee, false);
            }
        });
    }

    /** The action of a rule is a formula of targets: `y & !z`. */
    private write(target: Expression, driven: Set<Local>): void {
        walk(target, (part) => {
            if (part.$type !== 'Name' && part.$type !== 'Index') return true;
            if (part.$type === 'Index') this.read(part.index, false);
            const name = baseName(part);
            if (!name) return false;
            name.local = this.scope.get(name.text);
            if (name.local) driven.add(name.local);
            else if (name.text !== '_' && !this.doubtful.has(name.text)) {
                reportUnknown(name, {
                    unit: this.unit,
                    locals: this.scope,
                    reporter: this.reporter,
                    use: part === target && part === name ? 'target' : 'other',
                });
            }
            return false;
        });
    }

    private useGlobal(name: Name, mayBeInput: boolean): void {
        const { file } = this.unit;
        const used = file.find(name.text);
        if (used) {
            if (!this.binding.dependencies.has(used)) this.binding.dependencies.set(used, name);
        } else if (isBuiltIn(name.text) && !file.doubtful.has(name.text)) return;
        else if (this.doubtful.has(name.text) || file.doubtful.has(name.text)) this.reporter.hasErrors = true;
        else
            reportUnknown(name, {
                unit: this.unit,
                locals: this.scope,
                reporter: this.reporter,
                use: mayBeInput ? 'signal' : 'other',
            });
    }

    private findFeedback(conditions: readonly Expression[], driven: Set<Local>): void {
        const read = new Set<Local | undefined>();
        for (const condition of conditions)
            walk(condition, (part) => read.add(part.$type === 'Name' ? part.local : undefined));
        for (const port of (this.unit.declaration as LogicDefinition).outputs?.ports ?? []) {
            const local = port.name.local as Local;
            if (driven.has(local) && read.has(local) && !this.binding.feedback.includes(port))
                this.binding.feedback.push(port);
        }
    }

    private reportIfUnused(name: Name, what: string, statement?: Statement): void {
        const { reporter } = this;
        if (name.local?.isRead || name.text.startsWith('_') || this.binding.isIncomplete || reporter.hasErrors) return;
        const fixes = statement && [
            reporter.replacement(`Remove '${name.text}'`, wholeLines(this.unit.file.syntax.text, statement), ''),
        ];
        reporter.report('unused', name, `${what} '${name.text}' is never used.`, {
            severity: 'warning',
            ...(fixes && { fixes }),
        });
    }
}
