import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { FORMATS } from '../../server/src/formats/table.js';
import { compileText } from '../../server/src/language/compile.js';
import { createContext } from '../../server/src/logic/context.js';
import { compareDesigns } from '../../server/src/logic/equivalence.js';
import { BoolsmithError } from '../../server/src/logic/errors.js';
import { findEntry } from '../../server/src/logic/method.js';
import { NetworkBuilder } from '../../server/src/logic/network.js';
import { Random } from '../../server/src/logic/random.js';
import { tableFromRows } from '../../server/src/logic/truth-table.js';
import { columnsOf, randomDesign } from '../support/functions.js';

export const HOSTILE_NAMES = [
    ...['wire', 'reg', 'int', 'A', 'a', 'x<0>', 'größe', '</text><script>', '=1+1', 'a b', 'a_b', '"q"', 'back\\'],
    ...['`tick`', '#1', '0', 'x', 'and', 'let', 'w[1]', 'w[0]', 'v[0]', '*/', '//', '&amp;', '名', '_', 'a,b;c'],
    ...['t1', 'n1', 'u1', 'logic', 'main', '__proto__', '%$^~{', 'this', 'two\nlines', '|', '.e'],
];

export function bytesOf(content) {
    return typeof content === 'string' ? new TextEncoder().encode(content) : content;
}

/** ` / ` separates lines where `lines` is used. */
export function lines(text) {
    return text.replaceAll(' / ', '\n');
}

export function read(id, content, parameters = {}) {
    const { designs, warnings } = findEntry(FORMATS, id, 'format').read(
        { name: `in.${id}`, bytes: bytesOf(content) },
        parameters,
    );
    return { design: designs[0], designs, warnings: warnings.map(({ message }) => message) };
}

export function columns(id, content, parameters) {
    return columnsOf(read(id, content, parameters).design);
}

export function write(id, subject, parameters = {}) {
    return findEntry(FORMATS, id, 'format').write(subject, createContext({ parameters }));
}

export function save(folder, name, content) {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
}

/** `line:column: message` of the refusal. */
export function refusal(id, content, parameters) {
    try {
        read(id, content, parameters);
    } catch (error) {
        if (!(error instanceof BoolsmithError)) throw error;
        return `${[error.place?.line, error.place?.column].filter(Boolean).join(':')}: ${error.message}`;
    }
    return 'accepted';
}

export function expectEqual(left, right, care = 'exact') {
    expect(compareDesigns(left, right, createContext(), care)).toEqual({ answer: 'equal' });
}

export function withNames(design, inputs, outputs) {
    return { ...design, inputs, outputs: design.outputs.map((output, index) => ({ ...output, name: outputs[index] })) };
}

/** Shared nodes, every operator, constants, and outputs that repeat or are inputs. */
export function tangledDesign(seed, inputCount = 5, outputCount = 4, gateCount = 25) {
    const random = new Random(seed);
    const below = (count) => Math.floor(random.fraction() * count);
    const builder = new NetworkBuilder(inputCount);
    const pick = () => builder.nodes.length - 1 - below(below(builder.nodes.length) + 1);
    for (let gate = 0; gate < gateCount; gate++) {
        const op = ['not', 'and', 'or', 'xor', 'xor', 'mux'][below(6)];
        builder.gate(op, Array.from({ length: { not: 1, mux: 3 }[op] ?? 2 + below(2) }, pick));
    }
    return {
        name: 'tangle',
        inputs: Array.from({ length: inputCount }, (_, index) => `i${index}`),
        outputs: Array.from({ length: outputCount }, (_, index) => ({ name: `o${index}`, node: pick() })),
        network: builder.build(),
    };
}

/** Cells of every kind, with constants and repeated signals on their pins, each on an output. */
export function mixedNetlist(seed) {
    const random = new Random(seed);
    const cell = withNames(randomDesign(seed, 5), ['s[1]', 's[0]', 'wire', 'b[1]', 'b[0]'], ['Cell']);
    const allow = { constants: true, bridging: true, notIn: true, notOut: false };
    const shapes = [
        ...['and', 'or', 'xor', 'nand', 'nor', 'xnor', 'maj', 'mux'].map((kind) => [{ kind }, 3]),
        ...['and', 'or', 'xnor'].map((kind) => [{ kind }, 2]),
        [{ kind: 'not' }, 1],
        [{ kind: 'mux' }, 6],
        [{ kind: 'lut', table: tableFromRows(4, () => random.fraction() < 0.5) }, 4],
        [{ kind: 'lut', table: tableFromRows(7, () => random.fraction() < 0.5) }, 7],
        [{ kind: 'module', module: 0 }, 5],
        [{ kind: 'module', module: 0 }, 5],
        [{ kind: 'xor' }, 41],
    ];
    const inputs = ['p[2]', 'p[1]', 'p[0]', 'q', 'r'];
    const cells = shapes.map(([shape, pins], index) => ({
        ...shape,
        inputs: Array.from({ length: pins }, () => Math.floor(random.fraction() * (7 + index))),
    }));
    const signals = [...cells.map((_, index) => 7 + index), 0, 1, 2, 7];
    const outputs = signals.map((signal, index) => ({ name: `y${index}`, signal }));
    return { name: 'mixed', inputs, outputs, cells, modules: [{ name: 'Cell', design: cell, pinCount: 3, allow }] };
}

/** The last definition of a file that must have no errors. */
export async function readBool(text) {
    const { problems, definitions } = await compileText(text);
    const errors = problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);
    expect(errors, text.slice(0, 2000)).toEqual([]);
    return definitions.at(-1).design;
}
