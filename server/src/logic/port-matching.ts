import { rewired, type Design } from './design.js';
import { InputError } from './errors.js';
import { inputNode } from './network.js';
import { counted, listed } from './wording.js';

export interface MatchOptions {
    byOrder?: boolean;
    /** Lets each design have inputs that the other lacks, as two formulas may. */
    anyInputs?: boolean;
}

/**
 * Two designs with the same ports in the same order, matched by name, or by order where a file has no names.
 * A lone output matches a lone output, and one design may lack inputs that the other has.
 */
export function matchPorts(left: Design, right: Design, options: MatchOptions = {}): [Design, Design] {
    const isByOrder = (side: 'inputs' | 'outputs'): boolean =>
        Boolean(options.byOrder || left.generatedNames?.[side] || right.generatedNames?.[side]);
    const outputNames = (design: Design): string[] => design.outputs.map(({ name }) => name);

    let outputs = right.outputs;
    if (isByOrder('outputs') || (left.outputs.length === 1 && right.outputs.length === 1)) {
        requireEqualCounts(left.outputs.length, right.outputs.length, 'output');
    } else {
        requireSameNames(outputNames(left), outputNames(right), 'outputs');
        const byName = new Map(right.outputs.map((port) => [port.name, port]));
        outputs = left.outputs.map((port) => byName.get(port.name) ?? port);
    }

    if (isByOrder('inputs')) {
        requireEqualCounts(left.inputs.length, right.inputs.length, 'input');
        const inputs = left.generatedNames?.inputs ? right.inputs : left.inputs;
        return [
            { ...left, inputs },
            { ...right, inputs, outputs },
        ];
    }
    const inputs = [...new Set([...left.inputs, ...right.inputs])];
    if (!options.anyInputs && inputs.length > Math.max(left.inputs.length, right.inputs.length)) {
        requireSameNames(left.inputs, right.inputs, 'inputs');
    }
    return [overInputs(left, inputs), overInputs({ ...right, outputs }, inputs)];
}

/** The same function over a list of names that includes its own inputs. */
function overInputs(design: Design, inputs: readonly string[]): Design {
    const positions = new Map(inputs.map((name, position) => [name, position]));
    const wiring = design.inputs.map((name) => inputNode(positions.get(name) as number));
    return rewired(design, inputs, wiring);
}

function requireEqualCounts(left: number, right: number, noun: string): void {
    if (left !== right)
        throw new InputError(`The first design has ${counted(left, noun)} and the second has ${right}.`);
}

function requireSameNames(left: readonly string[], right: readonly string[], side: string): void {
    const only = (names: readonly string[], others: readonly string[], which: string): string[] => {
        const known = new Set(others);
        const extra = names.filter((name) => !known.has(name));
        return extra.length > 0 ? [`only the ${which} design has ${listed(extra, 'and', 6)}`] : [];
    };
    const differences = [...only(left, right, 'first'), ...only(right, left, 'second')];
    if (differences.length === 0) return;
    const advice = left.length === right.length ? ' To match ports by position, use --by-order.' : '';
    throw new InputError(`The ${side} do not match by name: ${differences.join(', and ')}.${advice}`);
}
