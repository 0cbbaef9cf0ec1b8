import { byEffort, throwIfStopped, type Context } from '../logic/context.js';
import { UsageError } from '../logic/errors.js';
import type { Parameter } from '../logic/method.js';
import type { TernaryFunction } from '../logic/ternary-function.js';
import { counted, listed } from '../logic/wording.js';
import { proveTernary, type TernaryCircuit } from './circuit.js';
import { firstStage, kimScore, nextStage, type Stage, type TernaryModule } from './levels.js';
import { ternaryCoefficients } from './polynomial.js';

export const ORDER: Parameter = {
    name: 'order',
    summary:
        "The inputs that control the levels, from the one next to the constants: best, kim for Kim's score, or a list such as b,c,a.",
};

export interface TernaryMapping {
    circuit: TernaryCircuit;
    chosenBy: 'all orders' | 'score' | 'request';
}

/** A tree of modules U_h with one control input per level, proved on all rows. `order` lists inputs by position. */
export function mapTernary(
    specification: TernaryFunction,
    order: 'best' | 'kim' | readonly number[],
    context: Context,
): TernaryMapping {
    const { name, inputs, values } = specification;
    const start = firstStage(inputs.length, ternaryCoefficients(values));
    const triesAll = order === 'best' && inputs.length <= byEffort(context, 7, 9, 11);
    const levels = typeof order !== 'string' ? order : triesAll ? bestOrder(start, context) : kimOrder(start, context);
    const modules: TernaryModule[] = [];
    const [output] = levels.reduce((stage, input) => nextStage(stage, input, modules), start).entries;
    const circuit = { name, inputs, order: levels, modules, output };
    proveTernary(specification, circuit);
    return { circuit, chosenBy: typeof order !== 'string' ? 'request' : triesAll ? 'all orders' : 'score' };
}

/** Reads a value of `ORDER`. */
export function parseOrder({ name, inputs }: TernaryFunction, text: string): 'best' | 'kim' | number[] {
    if (text === 'best' || text === 'kim') return text;
    const order = text.split(',').map((input) => inputs.indexOf(input.trim()));
    if (order.length === inputs.length && new Set(order).size === order.length && !order.includes(-1)) return order;
    throw new UsageError(`'${text}' is not an order for ${name}. Give best, kim, or each of ${listed(inputs)} once.`);
}

/** What a set of levels leaves to the others does not depend on its order, so each set keeps only its best one. */
function bestOrder(start: Stage, context: Context): readonly number[] {
    let stages = [start];
    while (stages[0].remaining.length > 0) {
        const best = new Map<string, Stage>();
        for (const stage of stages) {
            throwIfStopped(context);
            for (const input of stage.remaining) {
                const next = nextStage(stage, input);
                const key = next.remaining.join();
                if (next.nextSignal < (best.get(key)?.nextSignal ?? Infinity)) best.set(key, next);
            }
        }
        stages = [...best.values()];
    }
    return stages[0].order;
}

/** Each level takes the input with the highest score. The terms of the score break ties, in their order. */
function kimOrder(start: Stage, context: Context): readonly number[] {
    let stage = start;
    while (stage.remaining.length > 0) {
        throwIfStopped(context);
        const ranked = stage.remaining.map((input) => {
            const terms = kimScore(stage, input);
            return { input, keys: [terms.reduce((sum, term) => sum + term), ...terms] };
        });
        ranked.sort((a, b) => b.keys.map((key, place) => key - a.keys[place]).find((lead) => lead !== 0) ?? 0);
        stage = nextStage(stage, ranked[0].input);
    }
    return stage.order;
}

/** "7 modules in the order b, c, a (the fewest of all orders)". */
export function describeTernaryMapping({ circuit: { inputs, order, modules }, chosenBy }: TernaryMapping): string {
    const count = counted(modules.length, 'module');
    if (order.length < 2) return count;
    const label = { 'all orders': ' (the fewest of all orders)', score: " (by Kim's score)", request: '' }[chosenBy];
    return `${count} in the order ${order.map((input) => inputs[input]).join(', ')}${label}`;
}
