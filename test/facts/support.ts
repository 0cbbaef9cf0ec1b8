import { findFacts } from '../../server/src/facts/findings.js';
import { range } from '../../server/src/logic/bits.js';
import { createContext } from '../../server/src/logic/context.js';
import { cleanModel } from '../language/support.js';

/** A fact of the first output or of the whole design, as `{ value, text, notable }` or `{ unavailable }`. */
export function findingOf(design, id, parameters = {}) {
    const { outputs, module } = findFacts(design, [id], createContext({ parameters }));
    return outputs[0][id] ?? module[id];
}

export function valueOf(design, id, parameters) {
    const finding = findingOf(design, id, parameters);
    if ('unavailable' in finding) throw new Error(finding.unavailable);
    return finding.value;
}

export async function lastDesign(text) {
    return (await cleanModel(text)).definitions.at(-1).design;
}

/** One output for each formula, over x1 up to the highest input that they name. */
export function designOfFormulas(...formulas) {
    const count = Math.max(
        ...formulas
            .join()
            .match(/(?<=x)\d+/g)
            .map(Number),
    );
    const inputs = range(count).map((input) => `x${input + 1}`);
    const outputs = formulas.map((_, output) => `f${output + 1}`);
    const body = formulas.map((formula, output) => `${outputs[output]} = ${formula}`).join('\n');
    return lastDesign(`module M(${inputs}) -> (${outputs}) {\n${body}\n}`);
}
