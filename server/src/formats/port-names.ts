import { range } from '../logic/bits.js';
import { bitName, bitNames, groupPorts, type Port } from '../logic/ports.js';
import type { NameScope } from './names.js';

/** The ports of a design or a netlist. */
export interface Interface {
    name: string;
    inputs: readonly string[];
    outputs: readonly { name: string }[];
}

/** Ports regrouped into words, under names that `scope` allows. No output has the name of an input. */
export function namedPorts(design: Interface, scope: NameScope): { inputs: Port[]; outputs: Port[] } {
    const inputs = groupPorts(design.inputs);
    const outputs = groupPorts(design.outputs.map(({ name }) => name));
    const words = [...inputs, ...outputs].filter((port) => port.width !== undefined);
    // A single bit called `a[0]` beside a word `a` would be two ports with one bit name.
    scope.reserve(words.flatMap((port) => bitTexts(port)));
    const names = scope.keep([...inputs, ...outputs].map((port) => port.name));
    return {
        inputs: inputs.map((port, index) => ({ ...port, name: names[index] })),
        outputs: outputs.map((port, index) => ({ ...port, name: names[inputs.length + index] })),
    };
}

/**
 * Names bit by bit, for formats in which an input may also be an output under the same name.
 * `inputOn` gives the number of the input that an output is, or any number that is not an input's.
 */
export function namedBits(
    design: Interface,
    inputOn: (output: number) => number,
    scope: NameScope,
): { inputs: string[]; outputs: string[] } {
    const inputs = scope.keep(design.inputs);
    const outputs = design.outputs.map(({ name }) => name);
    const own = range(outputs.length).filter((output) => inputs[inputOn(output)] !== outputs[output]);
    scope.keep(own.map((output) => outputs[output])).forEach((name, index) => (outputs[own[index]] = name));
    return { inputs, outputs };
}

/** The name of a single bit, or one text for each bit of a word, highest first. */
export function bitTexts({ name, width }: Port, select: typeof bitName = bitName): string[] {
    return bitNames(name, width, select);
}

/** A name for each inner signal: the user's where it is a plain word, and otherwise t1, t2, ... */
export function innerSignalNames(wishes: readonly (string | undefined)[], scope: NameScope): string[] {
    return wishes.map((wish) => {
        const plain = wish?.replace(/\[(\d+)\]$/, '$1');
        return plain && /^\p{L}[\p{L}\p{N}_]*$/u.test(plain) ? scope.fresh(plain) : scope.numbered('t');
    });
}
