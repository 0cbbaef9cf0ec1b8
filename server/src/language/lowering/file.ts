/** Lowers every declaration of a file, and gathers the results into its model. */
import type { Definition, Equation, FileModel } from '../model.js';
import { wholeLines } from '../name-problems.js';
import { Reporter } from '../problems.js';
import type { SourceFile, Unit } from '../source-file.js';
import { statementsIn, type LogicDefinition, type Name } from '../syntax/tree.js';
import { FAILED, lower, prepare, type Lowered } from './circuit.js';
import { Evaluator } from './evaluator.js';
import { lowerMemory } from './memory.js';
import { lowerMapping, lowerTests } from './requests.js';
import { reuseLowered } from './reuse.js';
import { equationsOf } from './terms.js';
import { lowerTernary } from './ternary.js';
import { COSTS, isExhausted, metered, spend } from './work.js';

/** A hidden field. A WeakMap would keep the model of every keystroke alive through the quick garbage collections. */
const ORIGIN = Symbol('origin');

type LoweredModel = FileModel & { [ORIGIN]?: { file: SourceFile; targetIds: readonly string[] } };

export function fileBehind(model: FileModel): SourceFile {
    return (model as LoweredModel)[ORIGIN]?.file as SourceFile;
}

/** The model of a file that `user` imports, or of one in the library. */
export function modelBehind(file: SourceFile, user: FileModel): FileModel {
    return lowerFile(file, (user as LoweredModel)[ORIGIN]?.targetIds ?? []);
}

/** `targetIds` are the names that may follow `onto`, besides those of ulms. */
export function lowerFile(file: SourceFile, targetIds: readonly string[]): FileModel {
    return (file.model ??= Object.defineProperty(
        metered(() => buildModel(file, targetIds)),
        ORIGIN,
        { value: { file, targetIds } },
    ));
}

function buildModel(file: SourceFile, targetIds: readonly string[]): FileModel {
    const { source, text } = file.syntax;
    const reporter = new Reporter(source);
    const model: FileModel = {
        source,
        text,
        definitions: [],
        claims: [],
        mappings: [],
        tests: [],
        ternaries: [],
        memories: [],
        problems: reporter.problems,
    };
    /** Once the file has used up its work, one error says so and the rest is left alone. */
    const guarded = <T>({ name, declaration }: Unit, work: () => T): T | undefined =>
        isExhausted() ? undefined : reporter.attemptWhole(name ?? declaration, work);

    const usable = file.units.filter((unit) => guarded(unit, () => unit.binding));
    // What a declaration uses goes first, so that a passed limit is reported where it is passed.
    const ordered = prepare(usable);
    const { previous } = file;
    file.previous = undefined;
    // The tree and the networks share one heap.
    spend(file.syntax.tokenCount * COSTS.token);
    if (previous) reporter.attemptWhole({ start: 0, end: 0 }, () => reuseLowered(file, previous, ordered));
    for (const unit of new Set([...ordered, ...usable])) {
        if (unit.binding.variables.length > 0 || unit.file !== file) continue;
        if (!guarded(unit, () => lower(unit))) unit.lowered.set('', FAILED);
    }
    for (const unit of usable) {
        const { declaration, binding } = unit;
        const lowered = unit.lowered.get('') ?? FAILED;
        for (const problem of [...binding.reporter.problems, ...lowered.problems]) reporter.add(problem);
        for (const claim of lowered.claims) model.claims.push(claim);
        if (declaration.$type === 'LogicDefinition')
            model.definitions.push(definitionOf(unit, declaration, lowered, reporter));
        else guarded(unit, () => lowerOther(unit, model, reporter, targetIds));
    }
    reportUnusedImports(file, usable, reporter);
    for (const problem of [...file.syntax.problems, ...file.reporter.problems]) reporter.add(problem);
    model.claims = [...new Set(model.claims)];
    model.problems.sort((a, b) => a.span.start - b.span.start);
    return model;
}

function declaredAs(unit: Unit, reporter: Reporter): Pick<Definition, 'name' | 'nameSpan' | 'span' | 'documentation'> {
    const { declaration, documentation } = unit;
    const name = unit.name as Name;
    return {
        name: name.text,
        nameSpan: reporter.span(name),
        span: reporter.span(declaration),
        ...(documentation && { documentation }),
    };
}

function definitionOf(unit: Unit, declaration: LogicDefinition, { circuit }: Lowered, reporter: Reporter): Definition {
    const { keyword, formula, body } = declaration;
    if (keyword === 'ulm' && unit.binding.variables.length > 0) {
        reporter.report(
            'bad-ulm',
            unit.binding.variables[0],
            'A ulm is a fixed circuit, and cannot take a width or constant from each use.',
        );
    }
    const definition = Object.assign(new LoweredDefinition(unit), declaredAs(unit, reporter), {
        kind: keyword ?? ('function' as const),
        inputSpans: circuit?.inputSpans ?? [],
        bodySpan: reporter.span(body ? { start: body.start + 1, end: body.end - 1 } : (formula ?? declaration)),
        assertionSpans: statementsIn(declaration).flatMap((statement) =>
            statement.$type === 'Assertion' ? reporter.span(statement) : [],
        ),
    });
    if (circuit) definition.design = circuit.design;
    if (circuit?.ulm) definition.ulm = circuit.ulm;
    return definition;
}

/** A class, because a getter in each object literal makes thousands of definitions slow to build and to read. */
class LoweredDefinition {
    declare design?: Definition['design'];
    declare ulm?: Definition['ulm'];
    readonly #unit: Unit;
    #equations?: Equation[];

    constructor(unit: Unit) {
        this.#unit = unit;
    }

    get equations(): Equation[] {
        return (this.#equations ??= equationsOf(this.#unit));
    }
}

function lowerOther(unit: Unit, model: FileModel, reporter: Reporter, targetIds: readonly string[]): void {
    const { declaration, file, binding } = unit;
    const setting = { file, reporter, targetIds };
    if (declaration.$type === 'MapStatement') model.mappings.push(lowerMapping(declaration, setting));
    else if (declaration.$type === 'TestStatement') model.tests.push(lowerTests(declaration, setting));
    else if (declaration.$type === 'MemoryStatement' && !binding.isIncomplete) {
        model.memories.push({ ...declaredAs(unit, reporter), memory: lowerMemory(declaration, reporter) });
    } else if (declaration.$type === 'TernaryStatement') {
        const evaluator = new Evaluator(unit);
        const lowered = evaluator.reporter.attempt(() => lowerTernary(evaluator, declaration));
        for (const problem of evaluator.reporter.problems) reporter.add(problem);
        if (!lowered || binding.reporter.hasErrors) return;
        const { formula } = declaration;
        const writtenAs = formula.$type === 'Call' ? 'values' : 'polynomial';
        model.ternaries.push({
            ...declaredAs(unit, reporter),
            function: lowered,
            writtenAs,
            bodySpan: reporter.span(formula),
        });
    }
}

function reportUnusedImports(file: SourceFile, units: readonly Unit[], reporter: Reporter): void {
    if (file.imports.size === 0 || file.syntax.broken.length > 0) return;
    const used = new Set<string | undefined>();
    for (const { binding, declaration } of units) {
        for (const name of binding.dependencies.values()) used.add(name.text);
        if ('subject' in declaration) used.add(declaration.subject.text).add(declaration.target?.text);
    }
    for (const statement of file.imports.keys()) {
        const { names } = statement;
        names.forEach((name, index) => {
            const declaration = file.findHere(name.text)?.declaration;
            // An imported ulm is a target for the command line and the view, also where the text never names it.
            if (
                !declaration ||
                used.has(name.text) ||
                (declaration.$type === 'LogicDefinition' && declaration.keyword === 'ulm')
            )
                return;
            const alone =
                index > 0
                    ? { start: names[index - 1].end, end: name.end }
                    : { start: name.start, end: names[1]?.start };
            const fixes = [
                reporter.replacement(
                    `Remove '${name.text}'`,
                    names.length > 1 ? alone : wholeLines(file.syntax.text, statement),
                    '',
                ),
            ];
            reporter.report('unused', name, `The import '${name.text}' is never used.`, { severity: 'warning', fixes });
        });
    }
}
