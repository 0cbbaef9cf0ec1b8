import { printUlm } from '../../../formats/bool/write.js';
import { Budget } from '../../../logic/budget.js';
import { byEffort, throwIfStopped, type Context } from '../../../logic/context.js';
import { outputNodes } from '../../../logic/design.js';
import { InputError, LimitError, withinLimits } from '../../../logic/errors.js';
import { findEntry } from '../../../logic/method.js';
import { MOST_NPN_INPUTS, npnCanonical } from '../../../logic/npn.js';
import { tableLines, type TextTable } from '../../../logic/text-table.js';
import { selectInputs, tableSupport, tableToHex, type TruthTable } from '../../../logic/truth-table.js';
import type { FunctionSet } from '../../../logic/function-set.js';
import type { Ulm } from '../../../logic/ulm.js';
import { counted, formatCount } from '../../../logic/wording.js';
import { Xag } from '../../../logic/xag.js';
import { NP_CLASSES } from '../function-classes.js';
import { describeSet, membersOf, type Member } from '../function-sets.js';
import { goalOf, withFewVariables } from '../goal.js';
import { Matcher } from '../matcher.js';
import { matchMember } from '../realizes.js';
import { tabulate, type Tuning } from '../tuning-table.js';
import { programBitCount } from '../wiring.js';
import { named, widthOf, type DesignMethod } from './draft.js';
import { BEST_METHOD, DESIGN_METHODS, SINGLE_METHODS } from './table.js';

interface DesignRequest {
    functions: FunctionSet;
    name?: string;
    method?: string;
}

interface DesignedModule {
    /** The declaration, with its tuning table in a comment. */
    text: string;
    ulm: Ulm;
    /** The id of the method that found it. */
    method: string;
    /** "4 pins, 5 gates, by fragment merging by halves (best found)". */
    summary: string;
    /** What each method that applies proposed. */
    compared: TextTable;
}

interface Candidate {
    method: DesignMethod;
    ulm: Ulm;
    /** Pins and bits, and one more for a negated output, which is a terminal too. */
    terminals: number;
    gates: number;
}

const MOST_TARGET_VARIABLES = 8;
const MOST_TARGETS = 1024;
const STEPS_PER_NARROW_TARGET = 100_000;

/** A module that is proved to give each function of the set by one instance. */
export function designModule(
    { functions, name = 'Designed', method = BEST_METHOD.id }: DesignRequest,
    context: Context,
): DesignedModule {
    const { id } = findEntry(DESIGN_METHODS, method, 'design method');
    const methods = SINGLE_METHODS.filter((each) => id === BEST_METHOD.id || each.id === id);
    const targets = targetsOf(functions);
    const candidates: Candidate[] = [];
    for (const each of methods) {
        if (candidates.length > 0 && context.shouldStop()) break;
        context.report({ message: `Designing by ${each.title}`, fraction: methods.indexOf(each) / methods.length });
        const candidate = withinLimits(() => proposalOf(each, targets, context));
        if (candidate) candidates.push(candidate);
    }
    candidates.sort(compareCandidates);

    for (const [rank, candidate] of candidates.entries()) {
        const ulm = named(name, candidate.ulm);
        const tunings = proveAll(ulm, membersOf(functions, ulm.allow).members, context);
        if (tunings === undefined) continue;
        const bits = programBitCount(ulm);
        const size = [
            counted(ulm.pinCount, 'pin'),
            ...(bits > 0 ? [counted(bits, 'program bit')] : []),
            counted(candidate.gates, 'gate'),
        ];
        const summary = `${size.join(', ')}; ${candidate.method.title} (best found)`;
        const lines = [
            `/** Realizes ${describeSet(functions).replaceAll('*/', '* /')}: ${summary}. */`,
            printUlm(ulm),
            ...tableLines(tabulate(ulm, tunings)).map((line) => `// ${line}`),
        ];
        return {
            text: `${lines.join('\n')}\n`,
            ulm,
            method: candidate.method.id,
            summary,
            compared: comparison(candidates.slice(rank)),
        };
    }
    throwIfStopped(context);
    if (candidates.length > 0)
        throw new LimitError(`No proof of a module for ${describeSet(functions)} was found within the step limit.`);
    throw new InputError(
        `No module for ${describeSet(functions)} was found by ${methods[0].title}. ${methods[0].summary}`,
    );
}

/** One complete function per NP class, on the variables that it needs. */
function targetsOf(functions: FunctionSet): TruthTable[] {
    const { members, noun, isWhole } = membersOf(functions, NP_CLASSES);
    if (!isWhole) throw new LimitError(`The ${noun} are too many to design a module for.`);
    const targets = new Map<string, TruthTable>();
    for (const { name, goal } of members) {
        const complete = goal && withFewVariables(goal).on;
        const own = complete && selectInputs(complete, tableSupport(complete));
        if (!own || own.inputCount > MOST_TARGET_VARIABLES) {
            throw new LimitError(
                `${name} depends on more than ${MOST_TARGET_VARIABLES} variables, the most that a module is designed for.`,
            );
        }
        const key = tableToHex(own.inputCount <= MOST_NPN_INPUTS ? npnCanonical(own, 'np').canonical : own);
        if (own.inputCount >= 2) targets.set(`${own.inputCount} ${key}`, own);
    }
    if (targets.size === 0)
        throw new InputError('No function here depends on two or more variables, so wires will do without a module.');
    if (targets.size > MOST_TARGETS)
        throw new LimitError(`A module is designed for at most ${formatCount(MOST_TARGETS)} classes of functions.`);
    return [...targets.values()];
}

/** Designs for the widest targets first, since constants on the pins usually give the narrower ones too. */
function proposalOf(method: DesignMethod, targets: readonly TruthTable[], context: Context): Candidate | undefined {
    const width = widthOf(targets);
    let given = targets.filter(({ inputCount }) => inputCount === width);
    for (;;) {
        const [best] = method
            .propose(given, context)
            .map((ulm) => candidateOf(method, ulm))
            .sort(compareCandidates);
        if (best === undefined || given.length === targets.length) return best;
        const matcher = new Matcher(best.ulm);
        const isMissed = (table: TruthTable): boolean =>
            typeof matcher.match(goalOf(table), STEPS_PER_NARROW_TARGET) === 'string';
        const missed = targets.filter((table) => !given.includes(table) && isMissed(table));
        if (missed.length === 0) return best;
        given = given.some(({ inputCount }) => inputCount < width) ? [...targets] : [...given, ...missed];
    }
}

function candidateOf(method: DesignMethod, ulm: Ulm): Candidate {
    const xag = new Xag(ulm.design.inputs.length);
    const gates = xag.gatesUnder(xag.addNetwork(ulm.design.network, outputNodes(ulm.design))).length;
    return { method, ulm, terminals: ulm.design.inputs.length + Number(ulm.allow.notOut), gates };
}

function compareCandidates(a: Candidate, b: Candidate): number {
    return a.terminals - b.terminals || a.gates - b.gates;
}

/** The proof ignores requests to stop, because a stopped search still needs its best result proved. */
function proveAll(ulm: Ulm, members: readonly Member[], context: Context): Tuning[] | undefined {
    const matcher = new Matcher(ulm);
    const budget = new Budget(byEffort(context, 1e8, 1e8, 2e9));
    const tunings: Tuning[] = [];
    for (const member of members) {
        const wiring = matchMember(member, matcher, budget);
        if (typeof wiring === 'string') return undefined;
        tunings.push({ member, wiring });
    }
    return tunings;
}

function comparison(candidates: readonly Candidate[]): TextTable {
    return {
        header: ['Method', 'Pins', 'Program bits', 'Outputs', 'Gates'],
        rows: candidates.map(({ method, ulm, gates }) => [
            method.id,
            ...[ulm.pinCount, programBitCount(ulm), ulm.allow.notOut ? 2 : 1, gates].map(formatCount),
        ]),
    };
}
