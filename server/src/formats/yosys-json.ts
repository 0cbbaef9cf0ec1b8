import { range } from '../logic/bits.js';
import { selectCount, type Cell, type Netlist } from '../logic/netlist.js';
import type { Port } from '../logic/ports.js';
import { tableToString } from '../logic/truth-table.js';
import { writtenNetlist } from '../synthesis/written.js';
import type { Subject, WriteResult } from './format.js';
import { lostDontCares, subjectNetlist } from './subject.js';
import { verilogInterface, verilogName, type VerilogInterface } from './verilog/names.js';
import { moduleInterfaces } from './verilog/write.js';

/** A net's number, from 2 up, or a constant. */
type Bit = number | '0' | '1';
type Connections = Record<string, Bit[]>;
/** Written as an object. Unlike one, it keeps keys such as `1` in order. */
type Entries = Map<string, unknown>;
type NamedInterface = VerilogInterface & { name: string };

const MAJORITY_TABLE = '00010111';
const PLAIN_KINDS = { nand: 'and', nor: 'or', xnor: 'xor' } as const;

/** The netlist as Yosys's `write_json` gives one, on Yosys's own cell types. */
export function writeYosysJson(subject: Subject): WriteResult {
    const netlist = subjectNetlist(subject);
    const top = verilogInterface(netlist);
    const interfaces = moduleInterfaces(netlist);
    const modules: Entries = new Map([[verilogName(netlist.name), moduleOf(netlist, top, interfaces, { top: 1 })]]);
    netlist.modules.forEach(({ design }, index) => {
        modules.set(interfaces[index].name, moduleOf(writtenNetlist(design), interfaces[index], [], {}));
    });
    const content = `${printed(new Map<string, unknown>([['creator', 'Boolsmith']]).set('modules', modules), '')}\n`;
    return { content, warnings: [...top.warnings, ...lostDontCares(subject, 'Yosys JSON')] };
}

function moduleOf(netlist: Netlist, own: VerilogInterface, modules: NamedInterface[], attributes: object): Entries {
    const bits: Bit[] = ['0', '1', ...range(netlist.inputs.length).map((input) => input + 2)];
    const writer = new CellWriter(bits.length, modules);
    for (const cell of netlist.cells) {
        const inputs = cell.inputs.map((signal) => bits[signal]);
        bits.push(writer.add(cell, inputs));
    }
    const outputBits = netlist.outputs.map(({ signal }) => bits[signal]);
    const inputBits = bits.slice(2, 2 + netlist.inputs.length);
    const ports = [
        ...own.inputs.map((port) => ({ name: port.name, direction: 'input', bits: wordOf(port, inputBits) })),
        ...own.outputs.map((port) => ({ name: port.name, direction: 'output', bits: wordOf(port, outputBits) })),
    ];
    return new Map<string, unknown>([
        ['attributes', attributes],
        ['ports', new Map(ports.map(({ name, ...port }) => [name, port]))],
        ['cells', writer.cells],
        ['netnames', new Map(ports.map((port) => [port.name, { hide_name: 0, bits: port.bits, attributes: {} }]))],
    ]);
}

/** Yosys lists the lowest bit first. */
function wordOf({ first, width = 1 }: Port, bits: readonly Bit[]): Bit[] {
    return bits.slice(first, first + width).reverse();
}

class CellWriter {
    readonly cells: Entries = new Map();

    constructor(
        private nextBit: number,
        private readonly modules: readonly NamedInterface[],
    ) {}

    add(cell: Cell, inputs: Bit[]): Bit {
        switch (cell.kind) {
            case 'not':
                return this.unary('$not', inputs);
            case 'and':
            case 'or':
            case 'xor': {
                if (inputs.length !== 2) return this.unary(`$reduce_${cell.kind}`, inputs);
                const parameters = { A_SIGNED: 0, A_WIDTH: 1, B_SIGNED: 0, B_WIDTH: 1, Y_WIDTH: 1 };
                return this.emit(`$${cell.kind}`, parameters, { A: [inputs[0]], B: [inputs[1]] });
            }
            case 'nand':
            case 'nor':
            case 'xnor':
                return this.unary('$not', [this.add({ ...cell, kind: PLAIN_KINDS[cell.kind] }, inputs)]);
            case 'mux': {
                const selects = selectCount(inputs.length);
                return this.multiplexer(inputs.slice(0, selects), inputs.slice(selects));
            }
            case 'maj':
            case 'lut': {
                const column = cell.kind === 'lut' ? tableToString(cell.table) : MAJORITY_TABLE;
                if (inputs.length === 0) return column === '1' ? '1' : '0';
                const parameters = { WIDTH: inputs.length, LUT: [...column].reverse().join('') };
                return this.emit('$lut', parameters, { A: inputs.toReversed() });
            }
            case 'module': {
                const module = this.modules[cell.module];
                const pins = Object.fromEntries(module.inputs.map((port) => [port.name, wordOf(port, inputs)]));
                return this.emit(module.name, {}, pins, module.outputs[0].name);
            }
        }
    }

    private multiplexer([select, ...rest]: Bit[], data: Bit[]): Bit {
        if (data.length === 1) return data[0];
        const halves = [data.slice(0, data.length / 2), data.slice(data.length / 2)];
        const [low, high] = halves.map((half) => this.multiplexer(rest, half));
        return this.emit('$mux', { WIDTH: 1 }, { A: [low], B: [high], S: [select] });
    }

    private unary(type: string, inputs: Bit[]): Bit {
        return this.emit(type, { A_SIGNED: 0, A_WIDTH: inputs.length, Y_WIDTH: 1 }, { A: inputs });
    }

    private emit(type: string, parameters: object, inputs: Connections, output: string = 'Y'): Bit {
        const bit = this.nextBit++;
        const directions = Object.fromEntries(Object.keys(inputs).map((pin) => [pin, 'input']));
        this.cells.set(`$cell${this.cells.size + 1}`, {
            hide_name: 1,
            type,
            parameters,
            attributes: {},
            port_directions: { ...directions, [output]: 'output' },
            connections: { ...inputs, [output]: [bit] },
        });
        return bit;
    }
}

/** Maps take a line per entry, and everything inside them stays on its line. */
function printed(value: unknown, indent: string): string {
    if (!(value instanceof Map) || value.size === 0) return JSON.stringify(value);
    const inner = `${indent}  `;
    const entries = [...value].map(([key, each]) => `${inner}${JSON.stringify(key)}: ${printed(each, inner)}`);
    return `{\n${entries.join(',\n')}\n${indent}}`;
}
