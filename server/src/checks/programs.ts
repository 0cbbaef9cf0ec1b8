/** What matters where a formula becomes branching code. Ordinary formulas do all this, so it is reported on request. */
import { signalTexts } from '../formats/bool/names.js';
import type { Definition, FileModel, Problem, Term } from '../language/model.js';
import type { Design } from '../logic/design.js';
import { proveImplements } from '../logic/equivalence.js';
import { withinLimits } from '../logic/errors.js';
import { variable } from '../logic/formula.js';
import { inputNode, NetworkBuilder } from '../logic/network.js';
import { counted, formatCount, listed } from '../logic/wording.js';
import { programPaths, reorderProgram } from '../programs/paths.js';
import { branchingFormula, buildProgram, programLetters, writtenProgram, type Program } from '../programs/program.js';
import { repeatedReads, withSingleReads } from '../programs/single-reads.js';
import { MOST_FINDINGS, type Check, type EditableFormula, type FormulaFinder } from './check.js';
import { replaceText } from './text-changes.js';

interface Finding {
    /** Its place among the formulas of the definition. */
    formula: number;
    repeated: number[];
    paths: bigint;
    /** Without repeated reads, or else with fewer paths. */
    better?: { program: Program; paths: bigint };
}

const MOST_LETTERS = 2000;
/** A longer expansion is no help to a reader. */
const MOST_EXPANDED_LETTERS = 200;

export const programs: Check<(Design | undefined)[], Finding[]> = {
    id: 'programs',
    codes: ['repeated-read', 'fewer-paths'],

    questions: (model, formulaAt) =>
        model.definitions.flatMap((definition) => {
            const terms = formulasOf(definition);
            if (terms.length === 0) return [];
            return {
                span: definition.nameSpan,
                identity: [definition],
                input: () => terms.map(({ span }) => formulaAt(span)?.design),
                problems: (found) =>
                    found.flatMap((finding) => describe(model, terms[finding.formula], formulaAt, finding)),
            };
        }),

    decide: (designs) =>
        designs.flatMap((design, formula) => (design && withinLimits(() => examine(design, formula))) ?? []),
};

function formulasOf({ design, equations }: Definition): Term[] {
    if (!design) return [];
    return equations
        .map(({ value }) => (value.kind === 'dontcare' ? value.operands[0] : value))
        .filter(({ node, operands }) => node !== undefined && operands.length > 0)
        .slice(0, MOST_FINDINGS);
}

function examine(design: Design, formula: number): Finding | undefined {
    const [{ name, node }] = design.outputs;
    const written = writtenProgram(design.network, node);
    if (programLetters(written) > MOST_LETTERS) return undefined;
    const [repeated, paths] = [repeatedReads(written), programPaths(written).total];
    const program =
        repeated.length > 0
            ? withinLimits(() => withSingleReads(branchingFormula(design.network, node), MOST_EXPANDED_LETTERS))
            : reorderProgram(written);
    if (!program) return { formula, repeated, paths };
    const better = { program, paths: programPaths(program).total };
    if (repeated.length === 0 && better.paths === paths) return undefined;

    const builder = new NetworkBuilder(design.inputs.length);
    const inputs = design.inputs.map((_, input) => inputNode(input));
    const outputs = [{ name, node: buildProgram(builder, program, inputs) }];
    proveImplements(design, { ...design, outputs, network: builder.build() }, `the program for ${design.name}`);
    return { formula, repeated, paths, better };
}

function describe(
    { text }: FileModel,
    term: Term,
    formulaAt: FormulaFinder,
    { repeated, paths, better }: Finding,
): Problem[] {
    const formula = formulaAt(term.span);
    if (!formula) return [];
    const { span, design } = formula;
    const fixes = (action: string): Problem['fixes'] =>
        better && [
            {
                title: `${action}: ${formatCount(paths)} → ${counted(better.paths, 'path')}`,
                changes: [
                    better.program.op === 'choice'
                        ? replaceText(text, span, programText(better.program, formula))
                        : formula.replace({ kind: 'formulas', lets: [], outputs: [better.program] }),
                ],
            },
        ];
    if (repeated.length === 0) {
        const message = `As branching code, this has ${counted(paths, 'path')}. Another order of its operands has fewer.`;
        return [{ code: 'fewer-paths', severity: 'info', message, span, fixes: fixes('Reorder for the fewest paths') }];
    }
    const names = signalTexts(design.inputs);
    const read = listed(
        repeated.map((input) => names[input]),
        'and',
        4,
    );
    const message = `As branching code, a path reads ${read} more than once, and may get different values.`;
    return [{ code: 'repeated-read', severity: 'warning', message, span, fixes: fixes('Read each input once') }];
}

function programText(program: Program, formula: EditableFormula, isNested: boolean = false): string {
    if (program.op !== 'choice') return formula.print({ kind: 'formulas', lets: [], outputs: [program] });
    const [select, high, low] = [variable(program.input), program.whenTrue, program.whenFalse].map((part) =>
        programText(part, formula, true),
    );
    return isNested ? `(${select} ? ${high} : ${low})` : `${select} ? ${high} : ${low}`;
}
