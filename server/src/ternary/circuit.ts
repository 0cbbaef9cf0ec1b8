import { nameText } from '../formats/bool/names.js';
import { InternalError } from '../logic/errors.js';
import type { TernaryFunction } from '../logic/ternary-function.js';
import { FIRST_TERNARY_INPUT, type TernaryModule, type TernarySignal } from './levels.js';
import { ternaryDigits } from './polynomial.js';

/** Modules U_h, each after those it reads. Plain data. */
export interface TernaryCircuit {
    name: string;
    inputs: readonly string[];
    /** The control input of each level, from the one next to the constants. */
    order: readonly number[];
    modules: readonly TernaryModule[];
    output: TernarySignal;
}

/** The value of every signal, for a digit on each input. */
export function simulateTernary({ modules }: TernaryCircuit, inputs: readonly number[]): number[] {
    const values = [0, 1, 2, ...inputs];
    for (const { a, b, x } of modules) values.push((values[a] + values[b] * values[x]) % 3);
    return values;
}

/**
 * Simulates all rows. With the first level's input as the lowest digit, a signal's column repeats after the digits
 * that it reads, so only one period is kept, and all modules together take about 2n 3^n steps.
 */
export function proveTernary(specification: TernaryFunction, circuit: TernaryCircuit): void {
    const { inputs, order, modules, output } = circuit;
    const inputColumn = (input: number): Uint8Array => {
        const run = 3 ** order.indexOf(input);
        return new Uint8Array(3 * run).map((_, row) => Math.floor(row / run));
    };
    const columns = [
        ...[0, 1, 2].map((value) => Uint8Array.of(value)),
        ...inputs.map((_, input) => inputColumn(input)),
    ];
    for (const module of modules) {
        const [a, b, x] = [columns[module.a], columns[module.b], columns[module.x]];
        const column = new Uint8Array(Math.max(a.length, b.length, x.length));
        for (let row = 0; row < column.length; row++)
            column[row] = (a[row % a.length] + b[row % b.length] * x[row % x.length]) % 3;
        columns.push(column);
    }
    const weights = inputs.map((_, input) => 3 ** order.indexOf(input));
    const result = columns[output];
    const compare = (input: number, row: number, place: number): void => {
        if (input < inputs.length) {
            for (let digit = 0; digit < 3; digit++) compare(input + 1, 3 * row + digit, place + digit * weights[input]);
        } else if (result[place % result.length] !== specification.values[row]) {
            const digits = ternaryDigits(inputs.length, row).join('');
            throw new InternalError(`the modules of ${circuit.name} are wrong for the inputs ${digits}.`);
        }
    };
    compare(0, 0, 0);
}

/** The constants, the inputs, and u1, u2, ... unless an input is called like that. */
export function ternarySignalNames({ name, inputs, modules }: TernaryCircuit): string[] {
    let prefix = 'u';
    const isTaken = (other: string): boolean => other.startsWith(prefix) && /^\d+$/.test(other.slice(prefix.length));
    while ([name, ...inputs].some(isTaken)) prefix += '_';
    return ['0', '1', '2', ...inputs, ...modules.map((_, index) => `${prefix}${index + 1}`)];
}

/** One line for each module, `u1 = U(1, 2; a)`, and one for the output. */
export function ternaryWiring(circuit: TernaryCircuit): string[] {
    const names = ternarySignalNames(circuit).map((name, signal) =>
        signal < FIRST_TERNARY_INPUT ? name : nameText(name),
    );
    const first = FIRST_TERNARY_INPUT + circuit.inputs.length;
    return [
        ...circuit.modules.map(
            ({ a, b, x }, index) => `${names[first + index]} = U(${names[a]}, ${names[b]}; ${names[x]})`,
        ),
        `${nameText(circuit.name)} = ${names[circuit.output]}`,
    ];
}
