import { svgFormat } from '../drawing/svg-format.js';
import type { Context } from '../logic/context.js';
import { UsageError } from '../logic/errors.js';
import { findEntry } from '../logic/method.js';
import { readAiger } from './aiger/read.js';
import { writeAiger } from './aiger/write.js';
import { readBlif } from './blif/read.js';
import { EXDC, writeBlif } from './blif/write.js';
import { SPELLING, writeBool } from './bool/write.js';
import { writeBranchingC } from './c/branches.js';
import { PACKING, writePolynomialC } from './c/polynomial.js';
import { writeC } from './c/write.js';
import { MISSING, OUTPUTS, readCsv } from './csv/read.js';
import { writeCsv } from './csv/write.js';
import { writeDot } from './dot.js';
import type { Format, Subject, WriteResult } from './format.js';
import { writeLatex } from './latex.js';
import { readPla } from './pla/read.js';
import { writePla } from './pla/write.js';
import { writeQasm } from './qasm.js';
import { readVerilog } from './verilog/read.js';
import { writeVerilog } from './verilog/write.js';
import { writeYosysJson } from './yosys-json.js';

export const FORMATS: readonly Format[] = [
    {
        id: 'bool',
        title: 'Boolsmith source',
        summary: "A function or module in Boolsmith's own language, with its don't-cares.",
        menu: 'everyday',
        extensions: ['.bool'],
        parameters: [SPELLING],
        write: writeBool,
    },
    {
        id: 'pla',
        title: 'PLA',
        summary: "A two-level cover in Espresso's format, with .type esop for XOR forms.",
        menu: 'everyday',
        extensions: ['.pla', '.esop'],
        read: readPla,
        write: writePla,
    },
    {
        id: 'blif',
        title: 'BLIF',
        summary: 'A netlist with one .names per cell. Hierarchy and .exdc are read.',
        menu: 'everyday',
        extensions: ['.blif', '.eblif'],
        parameters: [EXDC],
        read: readBlif,
        write: writeBlif,
    },
    {
        id: 'csv',
        title: 'CSV truth table',
        summary: "A truth table for spreadsheets, with X for a don't-care.",
        menu: 'everyday',
        extensions: ['.csv', '.tsv'],
        parameters: [OUTPUTS, MISSING],
        read: readCsv,
        write: writeCsv,
    },
    {
        id: 'verilog',
        title: 'Verilog',
        summary: 'Combinational Verilog: assign statements, gate primitives and module instances.',
        menu: 'everyday',
        extensions: ['.v', '.sv'],
        read: readVerilog,
        write: writeVerilog,
    },
    {
        id: 'c',
        title: 'C function',
        summary: 'One C99 function on bool values.',
        menu: 'everyday',
        extensions: ['.c', '.h'],
        write: writeC,
    },
    {
        id: 'latex',
        title: 'LaTeX',
        summary: 'Equations in an align* environment.',
        menu: 'everyday',
        extensions: ['.tex'],
        write: writeLatex,
    },
    svgFormat,
    {
        id: 'c-branches',
        title: 'branching C',
        summary: 'A C function with one branch for each letter of the formula, and a test for each path.',
        menu: 'more',
        papers: ['binaryGraphs'],
        extensions: ['.c'],
        write: writeBranchingC,
    },
    {
        id: 'c-polynomial',
        title: 'branch-free C',
        summary: 'A C function that evaluates an arithmetic polynomial and takes the outputs from its bits.',
        menu: 'more',
        papers: ['arithmeticPolynomials'],
        extensions: ['.c'],
        parameters: [PACKING],
        write: writePolynomialC,
    },
    {
        id: 'aag',
        title: 'ASCII AIGER',
        summary: 'An and-inverter graph as text.',
        menu: 'more',
        extensions: ['.aag'],
        read: readAiger,
        write: (subject) => writeAiger(subject, 'aag'),
    },
    {
        id: 'aig',
        title: 'binary AIGER',
        summary: 'An and-inverter graph in the compact encoding that ABC reads.',
        menu: 'more',
        extensions: ['.aig'],
        binary: true,
        read: readAiger,
        write: (subject) => writeAiger(subject, 'aig'),
    },
    {
        id: 'json',
        title: 'Yosys JSON',
        summary: "A netlist on Yosys's cell types.",
        menu: 'more',
        extensions: ['.json'],
        write: writeYosysJson,
    },
    {
        id: 'dot',
        title: 'DOT graph',
        summary: 'A netlist for Graphviz.',
        menu: 'more',
        extensions: ['.dot', '.gv'],
        write: writeDot,
    },
    {
        id: 'qasm',
        title: 'OpenQASM 3',
        summary: 'A cascade of Toffoli gates, one per product and output of an ESOP.',
        menu: 'more',
        extensions: ['.qasm'],
        write: writeQasm,
    },
];

/** The format that a file's extension stands for, in any case. */
export function formatOfFile(name: string): Format | undefined {
    const lowered = name.toLowerCase();
    return FORMATS.find((format) => format.extensions.some((extension) => lowered.endsWith(extension)));
}

export async function writeSubject(subject: Subject, formatId: string, context: Context): Promise<WriteResult> {
    const format = findEntry(FORMATS, formatId, 'format');
    if (!format.write) throw new UsageError(`${format.title} can be read but not written.`);
    return format.write(subject, context);
}
