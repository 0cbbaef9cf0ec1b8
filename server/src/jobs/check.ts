import type { Check, Question } from '../checks/check.js';
import { PROGRAM_CODES } from '../checks/codes.js';
import { CHECKS } from '../checks/table.js';
import { editableAt } from '../language/editable.js';
import { originOf } from '../language/lowering/origins.js';
import type { Definition, FileModel, Problem, Term } from '../language/model.js';
import { DEFAULT_SETTINGS, type Effort } from '../logic/context.js';
import { dontCareNodes, outputNodes } from '../logic/design.js';
import { asBoolsmithError, CancelledError, type BoolsmithError } from '../logic/errors.js';
import { designKey } from './cache.js';
import { digest } from './digest.js';
import type { RunOptions, WorkerPool } from './pool.js';
import { SharedResults, type Outcome } from './shared-results.js';

export interface CheckOptions extends Pick<RunOptions, 'effort' | 'cancel' | 'stop' | 'onProgress'> {
    /** Answers from earlier calls. With it, only what has changed is decided again. */
    results?: SharedResults;
    /** For the claims that a quick try does not settle. The default is the same pool. */
    searchPool?: WorkerPool;
    /** One file's answers, safe from the cache's size limit. Each call drops those that the file no longer needs. */
    answers?: Map<string, Outcome<unknown>>;
    /** The name of the operator spelling for fixes. The default is the one in use. */
    spelling?: string;
    /** Whether a code is wanted. Errors always are. */
    isEnabled?(code: string): boolean;
    /** Called with a growing list: at once with what the cache knows, and whenever more is found. */
    onProblems?(soFar: readonly Problem[]): void;
}

interface Task {
    check: Check;
    question: Question;
    key: string;
    /** With the effort that was asked for. */
    answerKey: string;
}

/**
 * The model's own problems and those that take simulation, BDDs or SAT to find, in source order.
 * Everything gets a quick try first, so that one hard claim does not hold up the rest.
 */
export async function checkModel(pool: WorkerPool, model: FileModel, options: CheckOptions = {}): Promise<Problem[]> {
    const {
        results = new SharedResults(),
        effort = DEFAULT_SETTINGS.effort,
        isEnabled = (code) => !PROGRAM_CODES.has(code),
    } = options;
    const { searchPool = pool, answers = new Map<string, Outcome<unknown>>() } = options;
    const earlierAnswers = new Map(answers);
    answers.clear();
    const isShown = (problem: Problem): boolean => problem.severity === 'error' || isEnabled(problem.code);
    const all = [...model.problems];
    const problems = all.filter(isShown);
    const isFinal = (task: Task, outcome: Outcome<unknown>, tried: Effort): boolean =>
        tried === effort || !task.check.isClaim || 'error' in outcome || outcome.value !== undefined;
    const record = (task: Task, outcome: Outcome<unknown>): boolean => {
        answers.set(task.answerKey, outcome);
        const answer = 'value' in outcome ? outcome.value : undefined;
        const found =
            answer === undefined
                ? withoutAnswer(task, outcome, effort, options.stop)
                : task.question.problems(answer, all);
        for (const problem of found) all.push(problem);
        for (const problem of found.filter(isShown)) problems.push(problem);
        return found.length > 0;
    };

    const running: Promise<void>[] = [];
    const decide = async (task: Task, tried: Effort): Promise<void> => {
        const { cancel, stop, onProgress } = options;
        const start = (run: RunOptions): Promise<unknown> =>
            (tried === 'quick' ? pool : searchPool).run(
                'check',
                { check: task.check.id, input: task.question.input() },
                run,
            );
        const outcome: Outcome<unknown> = await results
            .obtain(
                { key: `${tried} ${task.key}`, start },
                { effort: tried, background: tried !== 'quick', cancel, stop, onProgress },
            )
            .then(
                (value) => ({ value }),
                (error) => ({ error: asBoolsmithError(error) }),
            );
        if (cancel?.aborted) return;
        if (!isFinal(task, outcome, tried)) running.push(decide(task, effort));
        else if (record(task, outcome)) options.onProblems?.(problems);
    };

    const waiting: Task[] = [];
    for (const task of tasksOf(model, effort, isEnabled, options.spelling)) {
        const earlier = earlierAnswers.get(task.answerKey) ?? plainOutcome(task.question);
        if (earlier) {
            record(task, earlier);
            continue;
        }
        const quick = results.peek(`quick ${task.key}`);
        const tried = quick && !isFinal(task, quick, 'quick') ? effort : 'quick';
        const known = tried === 'quick' ? quick : results.peek(`${tried} ${task.key}`);
        if (known) record(task, known);
        // Joining at once keeps alive the jobs that an earlier call is about to cancel.
        else if (tried !== 'quick' || results.isUnderWay(`quick ${task.key}`)) running.push(decide(task, tried));
        else waiting.push(task);
    }
    options.onProblems?.(problems);
    for (const task of waiting) if (!options.cancel?.aborted) await decide(task, 'quick');
    for (const work of running) await work;
    if (options.cancel?.aborted) throw new CancelledError();
    return problems.sort((a, b) => a.span.start - b.span.start || a.code.localeCompare(b.code));
}

function tasksOf(model: FileModel, effort: Effort, isEnabled: (code: string) => boolean, spelling?: string): Task[] {
    const keyOf = (part: Question['identity'][number]): string =>
        typeof part === 'string' ? digest(part) : 'equations' in part ? definitionKey(part) : designKey(part);
    return CHECKS.filter((check) => check.isClaim || check.codes.some(isEnabled)).flatMap((check) =>
        check
            .questions(model, ({ start, end }) => editableAt(model, start, end, spelling))
            .map((question) => {
                const key = question.identity.reduce<string>((start, part) => `${start} ${keyOf(part)}`, check.id);
                return { check, question, key, answerKey: `${effort} ${key}` };
            }),
    );
}

function plainOutcome(question: Question): Outcome<unknown> | undefined {
    const value = question.plainAnswer?.();
    return value === undefined ? undefined : { value };
}

function withoutAnswer(
    { check, question }: Task,
    outcome: Outcome<unknown>,
    effort: Effort,
    stop?: AbortSignal,
): Problem[] {
    const { span } = question;
    const error: BoolsmithError | undefined = 'error' in outcome ? outcome.error : undefined;
    if (!check.isClaim) {
        if (!error || error.kind === 'limit' || error.kind === 'cancelled') return [];
        return [{ code: 'check-failed', severity: 'warning', message: error.message, span }];
    }
    const advice = effort === 'high' ? '' : ' A higher effort may settle it.';
    const reason = stop?.aborted
        ? 'the search was stopped.'
        : (error?.message ?? `neither a proof nor a counterexample was found at ${effort} effort.${advice}`);
    return [{ code: 'undecided', severity: 'warning', message: `Undecided: ${reason}`, span }];
}

const definitionKeys = new WeakMap<object, string>();

/** Equal for definitions with the same gates, written with the same operators in the same places. */
function definitionKey(definition: Definition): string {
    const origin = definition.design ? originOf(definition.design) : definition;
    let key = definitionKeys.get(origin);
    if (key === undefined) {
        const { design, equations } = definition;
        let text = design ? `${outputNodes(design).join()} ${dontCareNodes(design).join()}` : '';
        for (const { op, operands } of design?.network.nodes ?? []) text += `${op}${operands.join()}`;
        const visit = ({ kind, node, operands }: Term): void => {
            text += `(${kind}${node ?? ''}`;
            operands.forEach(visit);
            text += ')';
        };
        for (const { value } of equations) visit(value);
        definitionKeys.set(origin, (key = digest(text)));
    }
    return key;
}
