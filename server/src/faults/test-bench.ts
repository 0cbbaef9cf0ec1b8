import { joinLines } from '../formats/text.js';
import { verilogInterface, verilogName, verilogText, type VerilogPort } from '../formats/verilog/names.js';
import type { Netlist } from '../logic/netlist.js';
import type { TestReport } from './test-report.js';

/** A Verilog module that applies the tests, prints PASS or FAIL, and makes the simulator exit with an error on FAIL. */
export function testBench(netlist: Netlist, { tests, responses }: TestReport): string {
    const { moduleName, inputs, outputs } = verilogInterface(netlist);
    // Verilog has no vector of no bits, so a design without inputs gets a spare one.
    const [inputWidth, outputWidth] = [netlist.inputs.length, netlist.outputs.length].map((width) =>
        Math.max(1, width),
    );
    const connect = (ports: readonly VerilogPort[], vector: string): string[] =>
        ports.map(
            ({ text, first, width = 1 }) =>
                `        .${text}(${vector}[${first}${width > 1 ? `:${first + width - 1}` : ''}])`,
        );
    return joinLines([
        `module ${verilogText(verilogName(`${netlist.name}_tb`))};`,
        `    reg [0:${inputWidth - 1}] stimulus;`,
        `    wire [0:${outputWidth - 1}] response;`,
        '    integer failures = 0;',
        '',
        `    ${moduleName} dut (`,
        [...connect(inputs, 'stimulus'), ...connect(outputs, 'response')].join(',\n'),
        '    );',
        '',
        `    task check(input [0:${inputWidth - 1}] test, input [0:${outputWidth - 1}] expected);`,
        '        begin',
        '            stimulus = test;',
        '            #1;',
        '            if (response !== expected) begin',
        '                failures = failures + 1;',
        '                $display("%b -> %b // expected %b", test, response, expected);',
        '            end',
        '        end',
        '    endtask',
        '',
        '    initial begin',
        ...tests.map(
            (test, index) => `        check(${inputWidth}'b${test || 0}, ${outputWidth}'b${responses[index]});`,
        ),
        `        if (failures != 0) $fatal(1, "FAIL: %0d of ${tests.length} tests", failures);`,
        `        $display("PASS: ${tests.length} tests");`,
        '        $finish;',
        '    end',
        'endmodule',
    ]);
}
