/** The levels of a tree of modules, after Kim, Kim and Kim, "Fast Synthesis based on Ternary Universal Logic Module U_h". */

/** 0, 1 and 2 are the constants, the inputs follow, and then one for each module. */
export type TernarySignal = number;
export const FIRST_TERNARY_INPUT: TernarySignal = 3;

/** U(a, b; x) = a + b x, modulo 3. */
export interface TernaryModule {
    a: TernarySignal;
    b: TernarySignal;
    x: TernarySignal;
}

/** The coefficients of a function as a polynomial in the inputs that no level has taken yet. */
export interface Stage {
    /** Equal just where their functions are equal. */
    entries: Int32Array;
    remaining: readonly number[];
    /** The inputs taken so far, from the level next to the constants. */
    order: readonly number[];
    /** The signal that the next module gets. */
    nextSignal: TernarySignal;
}

/** More than any signal of a function within the size limit. */
const SIGNAL_RADIX = 2 ** 22;

export function firstStage(inputCount: number, coefficients: Uint8Array): Stage {
    const remaining = Array.from({ length: inputCount }, (_, input) => input);
    return {
        entries: new Int32Array(coefficients),
        remaining,
        order: [],
        nextSignal: FIRST_TERNARY_INPUT + inputCount,
    };
}

/** The columns of the cost matrix: the coefficients of 1, x and x^2 that otherwise have the same exponents. */
function forEachColumn(
    { entries, remaining }: Stage,
    input: number,
    visit: (a: TernarySignal, b: TernarySignal, c: TernarySignal) => void,
): void {
    const stride = 3 ** (remaining.length - 1 - remaining.indexOf(input));
    for (let first = 0; first < entries.length; first += 3 * stride)
        for (let at = first; at < first + stride; at++)
            visit(entries[at], entries[at + stride], entries[at + 2 * stride]);
}

/** Builds each column as U(a, U(b, c; x); x), with equal modules shared. They are appended to `modules`. */
export function nextStage(stage: Stage, input: number, modules?: TernaryModule[]): Stage {
    const x = FIRST_TERNARY_INPUT + input;
    const built = new Map<number, TernarySignal>();
    const moduleOf = (a: TernarySignal, b: TernarySignal): TernarySignal => {
        if (b === 0) return a;
        if (a === 0 && b === 1) return x;
        let signal = built.get(a * SIGNAL_RADIX + b);
        if (signal === undefined) {
            built.set(a * SIGNAL_RADIX + b, (signal = stage.nextSignal + built.size));
            modules?.push({ a, b, x });
        }
        return signal;
    };
    const entries = new Int32Array(stage.entries.length / 3);
    let column = 0;
    forEachColumn(stage, input, (a, b, c) => {
        entries[column++] = a === 0 && b === 1 && c === 1 ? moduleOf(x, x) : moduleOf(a, moduleOf(b, c));
    });
    return {
        entries,
        remaining: stage.remaining.filter((other) => other !== input),
        order: [...stage.order, input],
        nextSignal: stage.nextSignal + built.size,
    };
}

/** The constant columns that take no module, and those that take one. */
const FREE_COLUMNS = new Set(['0 0 0', '1 0 0', '2 0 0', '0 1 0']);
const SINGLE_COLUMNS = new Set(['0 0 1', '1 0 1', '2 0 1', '0 2 0', '1 2 0', '2 2 0', '1 1 0', '2 1 0', '0 1 1']);

/** Kim's estimate of the modules that a level saves, as its terms T, O, S1, S2 and S3. */
export function kimScore(stage: Stage, input: number): number[] {
    let [free, single, repeatedDouble, repeatedSingle, sharedInner] = [0, 0, 0, 0, 0];
    const [columns, inners] = [new Set<string>(), new Set<string>()];
    forEachColumn(stage, input, (a, b, c) => {
        const column = `${a} ${b} ${c}`;
        if (FREE_COLUMNS.has(column) || (b === 0 && c === 0)) {
            free += 2;
            return;
        }
        const isSingle = SINGLE_COLUMNS.has(column);
        if (isSingle) single++;
        if (columns.has(column)) {
            if (isSingle) repeatedSingle++;
            else repeatedDouble += 2;
        } else if (b !== 0 || c !== 1) {
            const inner = c === 0 ? `${a} ${b}` : `${b} ${c}`;
            if (inners.has(inner)) sharedInner++;
            inners.add(inner);
        }
        columns.add(column);
    });
    return [free, single, repeatedDouble, repeatedSingle, sharedInner];
}
