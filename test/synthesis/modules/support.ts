import { compileFormula } from '../../../server/src/language/compile.js';
import { buildFormula } from '../../../server/src/logic/formula.js';
import { inputNode, NetworkBuilder } from '../../../server/src/logic/network.js';
import { formulaOfType } from '../../../server/src/logic/read-once.js';
import { designFromTables } from '../../../server/src/logic/design.js';
import { tableFromRows } from '../../../server/src/logic/truth-table.js';

export function rulesOf(names) {
    const has = (name) => names.includes(name);
    return { constants: has('constants'), bridging: has('bridging'), notIn: has('not_in'), notOut: has('not_out') };
}

/** A module from a JavaScript function of bits. Its last `bitCount` parameters are program bits. */
export function moduleOf(rules, compute, bitCount = 0) {
    const count = compute.length;
    const bitsOf = (row) => Array.from({ length: count }, (_, input) => (row >>> (count - 1 - input)) & 1);
    const design = designFromTables([tableFromRows(count, (row) => Boolean(compute(...bitsOf(row)) & 1))]);
    return { name: 'M', design, pinCount: count - bitCount, allow: rulesOf(rules) };
}

/** What a netlist does that its module's rules forbid, found without the product's own bookkeeping. */
export function breachesOf(netlist, { pinCount, allow }) {
    const first = 2 + netlist.inputs.length;
    const source = (signal) =>
        netlist.cells[signal - first]?.kind === 'not' ? netlist.cells[signal - first].inputs[0] : signal;
    const breaches = new Set();
    for (const cell of netlist.cells.filter(({ kind }) => kind !== 'not')) {
        if (cell.kind !== 'module') breaches.add('foreign cell');
        const pins = cell.inputs.slice(0, pinCount);
        const signals = pins.filter((signal) => signal > 1).map(source);
        if (cell.inputs.slice(pinCount).some((signal) => signal > 1)) breaches.add('signal on a program bit');
        if (!allow.constants && signals.length < pinCount) breaches.add('constant');
        if (!allow.bridging && new Set(signals).size < signals.length) breaches.add('bridge');
        for (const signal of pins.filter((each) => source(each) !== each)) {
            if (!allow.notIn && !(allow.notOut && source(signal) >= first)) breaches.add('inverter');
        }
    }
    for (const { signal } of netlist.outputs.filter((output) => source(output.signal) !== output.signal)) {
        if (!(source(signal) >= first ? allow.notOut : allow.notIn)) breaches.add('inverter');
    }
    return [...breaches];
}

/** The only definition of a source text, or the function of a bare formula. */
export async function designOfText(text) {
    const { definitions, problems } = await compileFormula(text);
    if (!definitions[0]?.design) throw new Error(problems.map(({ message }) => message).join('\n'));
    return definitions[0].design;
}

/** The formula that a skeleton such as `(3+2)(1+1)` names, on distinct variables. */
export function formulaOfSkeleton(skeleton) {
    let next = 0;
    const letters = (count) => Array.from({ length: Number(count) }, () => `x${++next}`).join(' & ');
    return skeleton
        .replace(/(?<=[\d)])(?=\()|(?<=\))(?=\d)/g, ' & ')
        .replace(/\d+/g, letters)
        .replaceAll('+', ' | ');
}

export function designOfFormula(formula, inputCount) {
    const builder = new NetworkBuilder(inputCount);
    const inputs = Array.from({ length: inputCount }, (_, input) => `x${input + 1}`);
    const node = buildFormula(
        builder,
        formula,
        inputs.map((_, input) => inputNode(input)),
    );
    return { name: 'f', inputs, outputs: [{ name: 'f', node }], network: builder.build() };
}

export function designOfType(type) {
    return designOfFormula(formulaOfType(type), type.letters);
}
