import type { Warning } from '../../logic/errors.js';
import type { Port } from '../../logic/ports.js';
import { asciiIdentifier, NameScope } from '../names.js';
import { bitTexts, namedPorts, type Interface } from '../port-names.js';

/** The reserved words of IEEE 1364-2005. */
export const VERILOG_KEYWORDS: ReadonlySet<string> = new Set(
    `always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config deassign default defparam
    design disable edge else end endcase endconfig endfunction endgenerate endmodule endprimitive endspecify endtable
    endtask event for force forever fork function generate genvar highz0 highz1 if ifnone incdir include initial inout
    input instance integer join large liblist library localparam macromodule medium module nand negedge nmos nor
    noshowcancelled not notif0 notif1 or output parameter pmos posedge primitive pull0 pull1 pulldown pullup
    pulsestyle_ondetect pulsestyle_onevent rcmos real realtime reg release repeat rnmos rpmos rtran rtranif0 rtranif1
    scalared showcancelled signed small specify specparam strong0 strong1 supply0 supply1 table task time tran tranif0
    tranif1 tri tri0 tri1 triand trior trireg unsigned use uwire vectored wait wand weak0 weak1 while wire wor xnor
    xor`.split(/\s+/),
);

/** What SystemVerilog, Verilog-AMS and Icarus reserve besides. */
const LATER_KEYWORDS: ReadonlySet<string> = new Set(
    `accept_on alias always_comb always_ff always_latch assert assume before bind bins binsof bit bool break byte chandle
    checker class clocking const constraint context continue cover covergroup coverpoint cross dist do endchecker
    endclass endclocking endgroup endinterface endpackage endprogram endproperty endsequence enum eventually expect
    export extends extern final first_match foreach forkjoin global iff ignore_bins illegal_bins implements implies
    import inside int interconnect interface intersect join_any join_none let local logic longint matches modport
    nettype new nexttime null package packed priority program property protected pure rand randc randcase randsequence
    ref reject_on restrict return s_always s_eventually s_nexttime s_until s_until_with sequence shortint shortreal soft
    solve static string strong struct super sync_accept_on sync_reject_on tagged this throughout timeprecision timeunit
    type typedef union unique unique0 until until_with untyped var virtual void wait_order weak wildcard with within
    wone wreal`.split(/\s+/),
);

export interface VerilogPort extends Port {
    /** The name as source text, escaped where it must be. */
    text: string;
}

export interface VerilogInterface {
    /** As source text. */
    moduleName: string;
    inputs: VerilogPort[];
    outputs: VerilogPort[];
    /** The source text of each input bit and each output bit, in the design's order. */
    inputBits: string[];
    outputBits: string[];
    /** Holds the ports' names and gives legal new ones, which `verilogText` turns into source text. */
    scope: NameScope;
    warnings: Warning[];
}

/** The module name and ports under which a design or a netlist is written. */
export function verilogInterface(design: Interface): VerilogInterface {
    const scope = new NameScope(verilogName);
    const ports = namedPorts(design, scope);
    const [inputs, outputs] = [ports.inputs, ports.outputs].map((list) =>
        list.map((port) => ({ ...port, text: verilogText(port.name) })),
    );
    const bitsOf = (list: VerilogPort[]): string[] => list.flatMap((port) => bitTexts({ ...port, name: port.text }));
    return {
        moduleName: verilogText(verilogName(design.name)),
        inputs,
        outputs,
        inputBits: bitsOf(inputs),
        outputBits: bitsOf(outputs),
        scope,
        warnings: scope.warnings('Verilog'),
    };
}

/** Names that an escaped identifier can hold stay, since other tools match ports by name. */
export function verilogName(name: string): string {
    const survivesEscaping = /^\w[\w<>[\]().:+=$-]*$/.test(name) && name !== 'this' && name !== 'super';
    return survivesEscaping ? name : asciiIdentifier(name, (word) => word === 'this' || word === 'super');
}

export function verilogText(name: string): string {
    const isPlain = /^[A-Za-z_]\w*$/.test(name) && !VERILOG_KEYWORDS.has(name) && !LATER_KEYWORDS.has(name);
    return isPlain ? name : `\\${name} `;
}

/** `[3:0] ` for a word, and nothing for a single bit. */
export function verilogRange({ width }: Port): string {
    return width === undefined ? '' : `[${width - 1}:0] `;
}
