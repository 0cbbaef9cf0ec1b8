import { cellSignal, selectCount, type Cell, type Netlist, type Signal } from '../logic/netlist.js';
import { FALSE, FIRST_INPUT, inputNode, TRUE } from '../logic/network.js';
import { tableToHex } from '../logic/truth-table.js';
import type { Subject, WriteResult } from './format.js';
import { lostDontCares, subjectNetlist } from './subject.js';
import { joinLines } from './text.js';

const LONGEST_TABLE_SHOWN = 6;

/** A Graphviz graph with a node per port and cell. Edges are labelled where the pins differ in meaning. */
export function writeDot(subject: Subject): WriteResult {
    const netlist = subjectNetlist(subject);
    const isRead = (signal: Signal): boolean =>
        netlist.cells.some((cell) => cell.inputs.includes(signal)) ||
        netlist.outputs.some((port) => port.signal === signal);
    const nodeOf = (signal: Signal): string => (signal < FIRST_INPUT ? `constant${signal}` : `n${signal}`);
    const lines = [
        'rankdir=LR;',
        'node [shape=box];',
        ...[FALSE, TRUE].filter(isRead).map((signal) => `${nodeOf(signal)} [label="${signal}", shape=circle];`),
        ...netlist.inputs.map(
            (name, input) => `${nodeOf(inputNode(input))} [label=${dotString(name)}, shape=plaintext];`,
        ),
        ...netlist.cells.flatMap((cell, index) => {
            const node = nodeOf(cellSignal(netlist, index));
            const edges = cell.inputs.map((signal, pin) => {
                const label = pinName(cell, pin, netlist);
                return `${nodeOf(signal)} -> ${node}${label ? ` [label=${dotString(label)}]` : ''};`;
            });
            return [`${node} [label=${dotString(cellLabel(cell, netlist))}];`, ...edges];
        }),
        ...netlist.outputs.flatMap(({ name, signal }, index) => [
            `output${index} [label=${dotString(name)}, shape=plaintext];`,
            `${nodeOf(signal)} -> output${index};`,
        ]),
    ];
    const content = joinLines([`digraph ${dotString(netlist.name)} {`, ...lines.map((line) => `    ${line}`), '}']);
    return { content, warnings: lostDontCares(subject, 'DOT') };
}

function cellLabel(cell: Cell, netlist: Netlist): string {
    if (cell.kind === 'module') return netlist.modules[cell.module].name;
    const showsTable = cell.kind === 'lut' && cell.inputs.length <= LONGEST_TABLE_SHOWN;
    return showsTable ? `LUT 0x${tableToHex(cell.table)}` : cell.kind.toUpperCase();
}

function pinName(cell: Cell, pin: number, netlist: Netlist): string | undefined {
    if (cell.kind === 'module') return netlist.modules[cell.module].design.inputs[pin];
    if (cell.kind === 'lut') return `a${cell.inputs.length - 1 - pin}`;
    if (cell.kind !== 'mux') return undefined;
    const selects = selectCount(cell.inputs.length);
    return pin < selects ? `s${selects - 1 - pin}` : `d${pin - selects}`;
}

/** Graphviz expands backslash codes and HTML entities even in quoted labels. */
function dotString(text: string): string {
    return `"${text
        .replace(/["\\]/g, '\\$&')
        .replaceAll('&', '&amp;')
        .replace(/\p{Cc}/gu, ' ')}"`;
}
