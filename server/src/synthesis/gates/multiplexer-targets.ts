import { range } from '../../logic/bits.js';
import { Budget } from '../../logic/budget.js';
import { byEffort, type Context } from '../../logic/context.js';
import { designTables, selectOutputs, usedInputs, type Design, type PartialTable } from '../../logic/design.js';
import { UsageError } from '../../logic/errors.js';
import { cheapest } from '../../logic/lists.js';
import { chosen, type Parameter } from '../../logic/method.js';
import { NetlistBuilder } from '../../logic/netlist-builder.js';
import type { Signal } from '../../logic/netlist.js';
import { inputNode } from '../../logic/network.js';
import { getRow, selectInputs, tableSupport, type TruthTable } from '../../logic/truth-table.js';
import { counted, listed } from '../../logic/wording.js';
import type { Target, TargetResult } from '../target.js';
import { MOST_COLUMN_INPUTS } from './bound-sets.js';
import { circuitCost, expansion, freeSlots, type MultiplexerCircuit, type Side } from './multiplexers.js';

const MOST_NOTES = 8;
const MOST_ROWS = 2 ** 22;
/** Unless the user asks for more. */
const MOST_PLAIN_SELECTS = 6;

const SIDE: Parameter = {
    name: 'side',
    summary: 'Whether the first or the last inputs go to the selects.',
    choices: ['cheaper', 'left', 'right'],
};

const SELECTS: Parameter = {
    name: 'selects',
    summary: "How many inputs steer each output's multiplexer. By default, the number that gives the smallest ROMs.",
};

export const MULTIPLEXER_TARGETS: readonly Target[] = [
    {
        id: 'mux',
        title: 'multiplexer and ROM',
        summary: 'Per output, one multiplexer on the left or the right inputs, fed by a ROM on the others.',
        menu: 'more',
        papers: ['rightmostVariables'],
        parameters: [SIDE, SELECTS],
        cost: 'bounded',
        obstacle,
        run(design, context) {
            const side = chosen(SIDE, context.parameters);
            const sides = side === 'cheaper' ? (['left', 'right'] as const) : [side as Side];
            return buildCircuits(design, context, (f, sizes) =>
                cheapest(
                    sizes
                        .filter((size, place) => place === 0 || (size <= MOST_PLAIN_SELECTS && !context.shouldStop()))
                        .flatMap((size) => sides.map((each) => expansion(f, each, size))),
                    circuitCost,
                ),
            );
        },
    },
    {
        id: 'mux-rom',
        title: 'multiplexer and two ROMs',
        summary:
            'Per output, one multiplexer with a slot for each distinct fragment, steered by a ROM on the best bound set.',
        menu: 'more',
        papers: ['multiplexerMethod'],
        parameters: [SELECTS],
        cost: 'search',
        obstacle,
        run(design, context) {
            const steps = byEffort(context, 5e7, 1e9, 1e10) / design.outputs.length;
            return buildCircuits(design, context, (f, sizes) =>
                freeSlots(f, sizes, new Budget(steps, context.shouldStop)),
            );
        },
    },
];

function obstacle(design: Design): string | undefined {
    const count = usedInputs(design).length;
    if (count > MOST_COLUMN_INPUTS) {
        return `A multiplexer-and-ROM circuit takes at most ${MOST_COLUMN_INPUTS} inputs, and ${design.name} reads ${count}.`;
    }
    if (design.outputs.length * 2 ** count <= MOST_ROWS) return undefined;
    return `A multiplexer-and-ROM circuit of ${count} inputs takes at most ${counted(MOST_ROWS / 2 ** count, 'output')}.`;
}

/** `plan` gets each output of two or more inputs, and the allowed numbers of steering inputs. */
function buildCircuits(
    design: Design,
    context: Context,
    plan: (f: PartialTable, sizes: number[]) => MultiplexerCircuit,
): TargetResult {
    const asked = askedSelects(design, context);
    const builder = new NetlistBuilder(design);
    const notes: string[] = [];
    const outputs = design.outputs.map(({ name }, output) => {
        context.report({ message: `Multiplexer for ${name}`, fraction: output / design.outputs.length });
        const single = selectOutputs(design, [output]);
        const inputs = usedInputs(single);
        const [f] = designTables(single, inputs);
        if (inputs.length < 2) return addColumn(builder, f.value, inputs);
        const circuit = plan(f, asked ? [Math.min(asked, inputs.length)] : range(inputs.length).slice(1));
        const [steering, data] = [circuit.selectInputs, circuit.dataInputs].map((part) =>
            part.map((place) => inputs[place]),
        );
        const selects = circuit.selectors.map((table) => addColumn(builder, table, steering));
        const slots = circuit.slots.map((table) => addColumn(builder, table, data));
        if (new Set(slots).size === 1) return slots[0];
        if (notes.length < MOST_NOTES) {
            const names = listed(steering.map((input) => design.inputs[input]));
            notes.push(
                `${name}: a ${slots.length}:1 multiplexer steered by ${names}, with ${counted(new Set(slots).size, 'distinct fragment')}`,
            );
        }
        return builder.shared({ kind: 'mux' }, [...selects, ...slots]);
    });
    return { netlist: builder.build(outputs), cellNoun: 'cell', notes };
}

function askedSelects(design: Design, context: Context): number | undefined {
    const text = context.parameters[SELECTS.name];
    if (text === undefined) return undefined;
    const most = Math.max(1, design.inputs.length);
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new UsageError(`'${text}' is not a value of ${SELECTS.name}. Choose a whole number from 1 to ${most}.`);
}

/** A ROM column on the inputs that it depends on, unless it is a constant or a literal. */
function addColumn(builder: NetlistBuilder, table: TruthTable, inputs: readonly number[]): Signal {
    const support = tableSupport(table);
    const signals = support.map((place) => inputNode(inputs[place]));
    if (support.length > 1) return builder.shared({ kind: 'lut', table: selectInputs(table, support) }, signals);
    return getRow(table, 0) ? builder.not(signals[0] ?? 0) : (signals[0] ?? 0);
}
