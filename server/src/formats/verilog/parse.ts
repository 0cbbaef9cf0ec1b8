import { InputError } from '../../logic/errors.js';
import type { SourceFile } from '../format.js';
import { quoted, sourceText } from '../text.js';
import { INTEGER_WIDTH, parseExpression, parseOperand } from './parse-expression.js';
import type { Connection, Declaration, Expression, Module } from './syntax.js';
import { Tokens, type Position } from './tokens.js';

const GATES = new Set(['and', 'or', 'xor', 'nand', 'nor', 'xnor', 'not', 'buf']);
const NET_TYPES = ['wire', 'tri', 'uwire'];
const SYSTEM_VERILOG_BLOCKS = /^(always_comb|always_ff|always_latch|typedef|import|interface|package|assert)$/;

type Shape = Pick<Declaration, 'kind' | 'signed' | 'range'>;

export function parseVerilog(file: SourceFile): Map<string, Module> {
    const tokens = new Tokens(sourceText(file), file.name);
    const modules = new Map<string, Module>();
    do {
        if (!tokens.accept('module') && !tokens.accept('macromodule')) throw refusal(tokens, "'module'");
        const module = new ModuleParser(tokens).parse();
        const earlier = modules.get(module.name);
        if (earlier) {
            const message = `The module ${quoted(module.name)} is already defined, on line ${earlier.line}.`;
            throw new InputError(message, tokens.place(module));
        }
        modules.set(module.name, module);
    } while (tokens.next.kind !== 'end');
    return modules;
}

/** A keyword is refused by name; anything else is a syntax error. */
function refusal(tokens: Tokens, wanted: string): InputError {
    const { text } = tokens.next;
    const isKeyword = /^(?!(end)?module$)[a-z]/.test(tokens.symbol()) || SYSTEM_VERILOG_BLOCKS.test(text);
    return isKeyword ? tokens.unsupported(quoted(text)) : tokens.unexpected(wanted);
}

class ModuleParser {
    private readonly module: Module;

    constructor(private readonly tokens: Tokens) {
        const { text: name, line, column } = tokens.name();
        this.module = { name, line, column, ports: [], declarations: [], items: [] };
    }

    parse(): Module {
        const { tokens } = this;
        if (tokens.accept('#')) {
            tokens.expect('(');
            let shape: Shape = { kind: 'parameter', signed: false };
            tokens.list(() => this.declare((shape = this.parseShape() ?? shape)));
            tokens.expect(')');
        }
        if (tokens.accept('(') && !tokens.accept(')')) {
            let shape: Shape | undefined;
            this.module.ports = tokens.list(() => {
                shape = this.parseShape() ?? shape;
                const port = tokens.next;
                if (shape) this.declare(shape);
                else if (tokens.next.kind === 'name') tokens.take();
                else throw refusal(tokens, 'a port');
                return port;
            });
            tokens.expect(')');
        }
        tokens.expect(';');
        while (!tokens.accept('endmodule')) if (!tokens.accept(';')) this.parseStatement();
        if (tokens.accept(':')) tokens.name();
        return this.module;
    }

    private parseStatement(): void {
        const { tokens } = this;
        const shape = this.parseShape();
        if (shape) tokens.list(() => this.declare(shape));
        else if (tokens.accept('assign')) {
            this.skipDelay();
            tokens.list(() => {
                const target = parseOperand(tokens);
                tokens.expect('=');
                this.module.items.push({ kind: 'assign', target, value: parseExpression(tokens) });
            });
        } else if (GATES.has(tokens.symbol())) this.parseGates(tokens.take().text);
        else if (/^supply[01]$/.test(tokens.symbol())) this.parseSupplies(BigInt(tokens.take().text.slice(-1)));
        else if (tokens.next.kind === 'name' && (tokens.isEscaped || !SYSTEM_VERILOG_BLOCKS.test(tokens.next.text)))
            this.parseInstances();
        else throw refusal(tokens, "a statement or 'endmodule'");
        tokens.expect(';');
    }

    /** What stands before the names in a declaration, if one starts here. */
    private parseShape(): Shape | undefined {
        const { tokens } = this;
        const declared = (['input', 'output', 'parameter', 'localparam'] as const).find((word) => tokens.accept(word));
        const isLogic = tokens.next.text === 'logic' && tokens.next.kind === 'name' && !tokens.isEscaped;
        if (isLogic) tokens.take();
        const isNet = isLogic || NET_TYPES.some((word) => tokens.accept(word));
        if (!declared && !isNet) return undefined;
        const kind = declared ?? 'wire';
        if (isParameter(kind) && tokens.accept('integer')) {
            return { kind, signed: true, range: [integer(INTEGER_WIDTH - 1, tokens.next), integer(0, tokens.next)] };
        }
        const signed = tokens.accept('signed');
        let range: Shape['range'];
        if (tokens.accept('[')) {
            const left = parseExpression(tokens);
            tokens.expect(':');
            range = [left, parseExpression(tokens)];
            tokens.expect(']');
        }
        this.skipDelay();
        return { kind, signed, range };
    }

    private declare({ kind, signed, range }: Shape): void {
        const { tokens } = this;
        if (tokens.next.kind !== 'name') throw refusal(tokens, 'a name');
        const { text: name, line, column } = tokens.take();
        if (tokens.symbol() === '[') throw tokens.unsupported(`The array ${quoted(name)}`);
        if (isParameter(kind) && tokens.symbol() !== '=') throw tokens.unexpected("'='");
        const value = kind !== 'input' && tokens.accept('=') ? parseExpression(tokens) : undefined;
        this.module.declarations.push({ kind, name, signed, range, value, line, column });
        if (value && !isParameter(kind))
            this.module.items.push({ kind: 'assign', target: { kind: 'name', name, line, column }, value });
    }

    private parseSupplies(value: bigint): void {
        for (const { text: name, line, column } of this.tokens.list(() => this.tokens.name())) {
            const target = { kind: 'name', name, line, column } as const;
            this.module.items.push({ kind: 'assign', target, value: integer(Number(value), target) });
        }
    }

    private parseGates(gate: string): void {
        const { tokens } = this;
        this.skipDelay();
        tokens.list(() => {
            if (tokens.next.kind === 'name') this.parseLabel();
            tokens.expect('(');
            const terminals = tokens.list(() => parseExpression(tokens)).slice();
            if (terminals.length < 2) throw tokens.unexpected(`',' and an input of the ${gate} gate`);
            tokens.expect(')');
            this.module.items.push({ kind: 'gate', gate, terminals });
        });
    }

    private parseInstances(): void {
        const { tokens } = this;
        const { text: module, line, column } = tokens.take();
        const parameters = tokens.accept('#') ? this.parseConnections() : [];
        tokens.list(() => {
            const label = tokens.symbol() === '(' ? module : this.parseLabel();
            const connections = this.parseConnections();
            this.module.items.push({ kind: 'instance', module, label, parameters, connections, line, column });
        });
    }

    private parseLabel(): string {
        const { text } = this.tokens.name();
        if (this.tokens.symbol() === '[') throw this.tokens.unsupported(`The array of instances ${quoted(text)}`);
        return text;
    }

    private parseConnections(): Connection[] {
        const { tokens } = this;
        const optionalValue = (): Expression | undefined =>
            tokens.symbol() === ',' || tokens.symbol() === ')' ? undefined : parseExpression(tokens);
        tokens.expect('(');
        if (tokens.accept(')')) return [];
        const connections = tokens.list((): Connection => {
            const { line, column } = tokens.next;
            if (!tokens.accept('.')) return { value: optionalValue(), line, column };
            const name = tokens.name().text;
            tokens.expect('(');
            const value = optionalValue();
            tokens.expect(')');
            return { name, value, line, column };
        });
        tokens.expect(')');
        return connections;
    }

    /** Delays do not change the function. */
    private skipDelay(): void {
        const { tokens } = this;
        if (!tokens.accept('#') || tokens.take().text !== '(') return;
        for (let open = 1; open > 0; tokens.take()) {
            if (tokens.next.kind === 'end') throw tokens.unexpected("')'");
            if (tokens.symbol() === '(') open++;
            if (tokens.symbol() === ')') open--;
        }
    }
}

export function isParameter(kind: Declaration['kind']): boolean {
    return kind === 'parameter' || kind === 'localparam';
}

function integer(value: number, { line, column }: Position): Expression {
    return { kind: 'number', value: BigInt(value), width: INTEGER_WIDTH, signed: true, line, column };
}
