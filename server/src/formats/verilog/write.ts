import type { Netlist } from '../../logic/netlist.js';
import { designEquations } from '../equations/from-design.js';
import { netlistEquations } from '../equations/from-netlist.js';
import { printTerm, type Notation } from '../equations/print.js';
import type { Equations, Term } from '../equations/term.js';
import type { Subject, WriteResult } from '../format.js';
import { NameScope } from '../names.js';
import { innerSignalNames } from '../port-names.js';
import { lostDontCares, subjectDesign, subjectPorts, withoutDontCares } from '../subject.js';
import { commaList, joinLines } from '../text.js';
import { verilogInterface, verilogName, verilogRange, verilogText, type VerilogInterface } from './names.js';

const VERILOG: Notation = {
    and: '&',
    or: '|',
    xor: '^',
    not: (operand) => `~${operand}`,
    constants: ["1'b0", "1'b1"],
    bracketsProducts: true,
    longestChain: 200,
};
const LAYOUT = { indent: '        ' };

/** Verilog-2001: the universal modules that a netlist instantiates, and then the top module. */
export function writeVerilog(subject: Subject): WriteResult {
    const { netlist } = subject;
    const top = verilogInterface(subjectPorts(subject));
    const modules = netlist ? moduleInterfaces(netlist) : [];
    const equations = netlist ? netlistEquations(netlist) : designEquations(withoutDontCares(subjectDesign(subject)));
    const definitions = (netlist?.modules ?? []).map(({ design }, index) =>
        moduleText(modules[index], designEquations(withoutDontCares(design)), []),
    );
    return {
        content: [...definitions, moduleText(top, equations, modules)].join('\n'),
        warnings: [...top.warnings, ...lostDontCares(subject, 'Verilog')],
    };
}

/** The interfaces of a netlist's universal modules, none of them under the name of the netlist itself. */
export function moduleInterfaces(netlist: Netlist): (VerilogInterface & { name: string })[] {
    const scope = new NameScope(verilogName);
    scope.fresh(netlist.name);
    return netlist.modules.map((module) => {
        const name = scope.fresh(module.name);
        return { ...verilogInterface({ ...module.design, name }), name };
    });
}

function moduleText(own: VerilogInterface, { equations, innerNames }: Equations, modules: VerilogInterface[]): string {
    const wires = innerSignalNames(innerNames, own.scope).map(verilogText);
    const names = [...own.inputBits, ...own.outputBits, ...wires];
    const print = (term: Term): string => printTerm(term, names, VERILOG, LAYOUT);
    const statements = equations.map(({ variable, value }) => {
        if (value.op !== 'instance') return `    assign ${names[variable]} = ${print(value)};`;
        const { moduleName, inputs, outputs } = modules[value.module];
        const connections = inputs.map(({ text, first, width = 1 }) => {
            const bits = value.operands.slice(first, first + width).map(print);
            return `.${text}(${width === 1 ? bits[0] : `{${bits.join(', ')}}`})`;
        });
        connections.push(`.${outputs[0].text}(${names[variable]})`);
        return `    ${moduleName} ${own.scope.numbered('u')} (${commaList(connections, LAYOUT)});`;
    });
    const ports = [
        ...own.inputs.map((port) => `    input ${verilogRange(port)}${port.text}`),
        ...own.outputs.map((port) => `    output ${verilogRange(port)}${port.text}`),
    ];
    return joinLines([
        `module ${own.moduleName} (\n${ports.join(',\n')}\n);`,
        ...(wires.length > 0 ? [`    wire ${commaList(wires, LAYOUT)};\n`] : []),
        ...statements,
        'endmodule',
    ]);
}
