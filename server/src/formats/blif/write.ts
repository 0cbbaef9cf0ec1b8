import { range } from '../../logic/bits.js';
import type { Context } from '../../logic/context.js';
import { hasDontCares } from '../../logic/design.js';
import { chosen, type Parameter } from '../../logic/method.js';
import { cellSignal, type Netlist } from '../../logic/netlist.js';
import { FIRST_INPUT, inputNode, TRUE } from '../../logic/network.js';
import { writtenNetlist } from '../../synthesis/written.js';
import type { Subject, WriteResult } from '../format.js';
import { NameScope, plainWord } from '../names.js';
import { namedBits } from '../port-names.js';
import { dontCareDesign, lostDontCares, subjectDesign, subjectNetlist } from '../subject.js';
import { joinLines, wrapped } from '../text.js';
import { cellRows, parityRows, parityTerms } from './cell-rows.js';

export const EXDC: Parameter = {
    name: 'exdc',
    summary:
        "When BLIF output keeps don't-cares as .exdc; auto does for one output, which is all that ABC's cec takes.",
    choices: ['auto', 'always', 'never'],
};

/** An XOR takes 2^(n-1) rows, so a wider one becomes a tree of small ones. */
const WIDEST_XOR = 8;
const XOR_TREE_FAN_IN = 4;

/** One `.names` per cell, and one more for each output that is a constant, an input or a repeat. */
export function writeBlif(subject: Subject, context: Context): WriteResult {
    const netlist = subjectNetlist(subject);
    const scope = new NameScope(plainWord);
    const { inputs, outputs } = namedBits(netlist, (output) => netlist.outputs[output].signal - FIRST_INPUT, scope);

    let lines = [`.model ${plainWord(netlist.name)}`, ...networkLines(netlist, inputs, outputs, scope)];
    const warnings = scope.warnings('BLIF');
    const exdc = chosen(EXDC, context.parameters);
    const lost = lostDontCares(subject, 'Without --exdc always, BLIF');
    if (exdc === 'never' || (exdc === 'auto' && outputs.length > 1)) warnings.push(...lost);
    else if (lost.length > 0 && hasDontCares(subjectDesign(subject))) {
        const free = writtenNetlist(dontCareDesign(subjectDesign(subject)));
        lines = [...lines, '.exdc', ...networkLines(free, inputs, outputs, scope)];
    }
    return { content: joinLines([...lines, '.end']), warnings };
}

function networkLines(netlist: Netlist, inputs: string[], outputs: string[], scope: NameScope): string[] {
    const statement = (words: string[]): string => wrapped(words, ' \\\n ');
    const lines = [statement(['.inputs', ...inputs]), statement(['.outputs', ...outputs])].slice(inputs.length ? 0 : 1);
    const addTable = (reads: string[], name: string, rows: string[], value: boolean = true): void => {
        const isAlways = rows.some((row) => !/[01]/.test(row));
        if (isAlways || rows.length === 0) lines.push(`.names ${name}${isAlways === value ? '\n1' : ''}`);
        else lines.push(statement(['.names', ...reads, name]), rows.map((row) => `${row} ${Number(value)}`).join('\n'));
    };

    const names: string[] = [];
    inputs.forEach((name, input) => (names[inputNode(input)] = name));
    const inputNames = new Set(inputs);
    const driven = netlist.outputs.flatMap(({ signal }, index) =>
        inputNames.has(outputs[index]) ? [] : { signal, name: outputs[index] },
    );
    const outputOn = new Map(driven.map(({ signal, name }) => [signal, name] as const).reverse());
    netlist.cells.forEach((cell, index) => {
        const signal = cellSignal(netlist, index);
        const name = (names[signal] =
            outputOn.get(signal) ?? (cell.name ? scope.fresh(cell.name) : scope.numbered('n')));
        if (cell.kind !== 'xor' && cell.kind !== 'xnor') {
            const { signals, rows, value } = cellRows(cell, netlist.modules);
            const reads = signals.map((each) => names[each]);
            return addTable(reads, name, rows, value);
        }
        const { signals, inverted } = parityTerms(cell);
        let terms = signals.map((each) => names[each]);
        const isWide = terms.length > WIDEST_XOR;
        while (isWide && terms.length > XOR_TREE_FAN_IN) {
            const level = terms;
            terms = range(Math.ceil(level.length / XOR_TREE_FAN_IN)).map((group) => {
                const reads = level.slice(group * XOR_TREE_FAN_IN, (group + 1) * XOR_TREE_FAN_IN);
                if (reads.length === 1) return reads[0];
                const part = scope.numbered('n');
                addTable(reads, part, parityRows(reads.length, false));
                return part;
            });
        }
        return addTable(terms, name, parityRows(terms.length, inverted));
    });
    for (const { signal, name } of driven) {
        if (signal < FIRST_INPUT) addTable([], name, [''], signal === TRUE);
        else if (names[signal] !== name) addTable([names[signal]], name, ['1']);
    }
    return lines;
}
