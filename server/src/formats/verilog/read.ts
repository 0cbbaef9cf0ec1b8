import { InputError, type Warning } from '../../logic/errors.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { inputNode, NetworkBuilder } from '../../logic/network.js';
import { counted, listed } from '../../logic/wording.js';
import type { ReadResult, SourceFile } from '../format.js';
import { flattenAll, withinInstance, type Flattened } from '../hierarchy.js';
import { NameScope } from '../names.js';
import { located, quoted } from '../text.js';
import { Wiring, type Net } from '../wiring.js';
import { ModuleScope, type Override } from './module-scope.js';
import { parseVerilog } from './parse.js';
import type { Connection, Expression, Instance, Module } from './syntax.js';
import type { Position } from './tokens.js';
import { resized, WordLogic, wordValue, type Word } from './words.js';

const GATE_OPS: Readonly<Record<string, 'and' | 'or' | 'xor'>> = {
    and: 'and',
    nand: 'and',
    or: 'or',
    nor: 'or',
    xor: 'xor',
    xnor: 'xor',
};

/** The top module is the last one that no other instantiates. */
export function readVerilog(file: SourceFile): ReadResult {
    const modules = parseVerilog(file);
    const all = [...modules.values()];
    const used = new Set(
        all.flatMap(({ items }) => items.flatMap((item) => (item.kind === 'instance' ? item.module : []))),
    );
    const roots = all.filter(({ name }) => !used.has(name));
    const top = roots.at(-1) ?? all[0];
    const designs = flattenAll(top, all, (module) =>
        located(
            () => ({ file: file.name, line: module.line, column: module.column }),
            () => flatten(module, modules, file.name),
        ),
    );
    const place = { file: file.name, line: top.line, column: top.column };
    if (designs[0].outputs.length === 0) throw new InputError(`The module ${quoted(top.name)} has no outputs.`, place);
    const names = listed(roots.map(({ name }) => name));
    const warnings: Warning[] =
        roots.length > 1 ? [{ message: `The top modules are ${names}. The last is the default.`, place }] : [];
    return { designs, warnings };
}

function flatten(top: Module, modules: ReadonlyMap<string, Module>, file: string): Flattened {
    // Port widths may depend on parameters, so a first pass finds the number of inputs.
    const header = { ...top, declarations: top.declarations.filter(({ kind }) => kind !== 'wire') };
    const inputCount = portBits(new ModuleScope(header, new WordLogic(new Wiring(0, file)), file), 'input').length;
    const wiring = new Wiring(inputCount, file);
    const logic = new WordLogic(wiring);
    const scope = new ModuleScope(top, logic, file);
    const [inputs, outputs] = [portBits(scope, 'input'), portBits(scope, 'output')];
    checkLimit(LIMITS.ports, outputs.length, 'This module');
    inputs.forEach(({ net }, index) => wiring.drive(net, inputNode(index), scope.place(top)));
    new Elaborator(modules, logic, file).addItems(top, scope, [top.name]);

    const builder = new NetworkBuilder(inputCount);
    const roots = outputs.map(({ net }) => net);
    const nodes = wiring.resolve(roots, builder);
    // The escaped name `\a[0] ` and bit 0 of `a` are different ports.
    const names = new NameScope().keep([...inputs, ...outputs].map(({ name }) => name));
    const design = {
        name: top.name,
        inputs: names.slice(0, inputCount),
        outputs: nodes.map((node, index) => ({ name: names[inputCount + index], node })),
        network: builder.build(),
    };
    return { design, size: wiring.size };
}

/** Each vector from left to right, as it is declared. */
function portBits(scope: ModuleScope, direction: 'input' | 'output'): { name: string; net: Net }[] {
    return [...scope.ports].flatMap(([port, { kind, bits, left, right }]) => {
        if (kind !== direction) return [];
        return scope
            .bitNames(port, left, right)
            .map((name, position) => ({ name, net: bits[position] }))
            .reverse();
    });
}

class Elaborator {
    constructor(
        private readonly modules: ReadonlyMap<string, Module>,
        private readonly logic: WordLogic,
        private readonly file: string,
    ) {}

    addItems(module: Module, scope: ModuleScope, ancestors: readonly string[]): void {
        for (const item of module.items) {
            if (item.kind === 'instance') this.addInstance(item, scope, ancestors);
            else if (item.kind === 'gate') this.addGate(item.gate, item.terminals, scope);
            else {
                const targets = scope.targets(item.target);
                this.connect(targets, scope.evaluator.assigned(item.value, targets.length), item.target);
            }
        }
    }

    private connect(targets: Word, sources: Word, { line, column }: Position): void {
        targets.forEach((net, bit) => this.logic.wiring.drive(net, sources[bit], { file: this.file, line, column }));
    }

    private addGate(gate: string, terminals: Expression[], scope: ModuleScope): void {
        const { wiring } = this.logic;
        const single = (word: Word, terminal: Expression): Net => {
            if (word.length === 1 || wordValue(word, false) !== undefined) return word[0];
            throw new InputError(`A gate's terminal takes 1 bit, not ${word.length}.`, scope.place(terminal));
        };
        // `not` and `buf` have one input, the other gates one output.
        const outputCount = gate in GATE_OPS ? 1 : terminals.length - 1;
        const inputs = terminals
            .slice(outputCount)
            .map((terminal) => single(scope.evaluator.alone(terminal), terminal));
        const net = wiring.gate(GATE_OPS[gate] ?? 'and', inputs);
        const value = /^x?n/.test(gate) ? wiring.not(net) : net;
        for (const terminal of terminals.slice(0, outputCount))
            this.connect([single(scope.targets(terminal), terminal)], [value], terminal);
    }

    private addInstance(instance: Instance, outer: ModuleScope, ancestors: readonly string[]): void {
        const place = outer.place(instance);
        const module = this.modules.get(instance.module);
        if (!module) throw new InputError(`There is no module ${quoted(instance.module)} in this file.`, place);
        const { evaluator } = outer;
        this.logic.wiring.spend(module.declarations.length);
        const parameters = module.declarations.filter(({ kind }) => kind === 'parameter').map(({ name }) => name);
        const overrides = new Map<string, Override>();
        for (const [name, value] of matched(instance.parameters, parameters, 'parameter', module, outer))
            overrides.set(name, { value, evaluator });

        withinInstance(this.logic.wiring, { name: module.name, label: instance.label, ancestors, place }, (path) => {
            const inner = new ModuleScope(module, this.logic, this.file, overrides);
            const values = matched(instance.connections, [...inner.ports.keys()], 'port', module, outer);
            for (const [name, { kind, bits, signed }] of inner.ports) {
                const value = values.get(name);
                if (!value) continue;
                if (kind === 'input') this.connect(bits, evaluator.assigned(value, bits.length), value);
                else {
                    const targets = outer.targets(value);
                    this.connect(targets, resized(bits, targets.length, signed), value);
                }
            }
            this.addItems(module, inner, path);
        });
    }
}

/** The values of an instance's ports or parameters, given by name or by position. */
function matched(
    connections: readonly Connection[],
    names: readonly string[],
    noun: string,
    module: Module,
    scope: ModuleScope,
): Map<string, Expression> {
    const values = new Map<string, Expression>();
    const known = new Set(names);
    connections.forEach((connection, position) => {
        const refuse = (message: string): InputError => new InputError(message, scope.place(connection));
        const name = connection.name ?? names.at(position);
        if (name === undefined) throw refuse(`${quoted(module.name)} has only ${counted(names.length, noun)}.`);
        if (!known.has(name)) throw refuse(`${quoted(module.name)} has no ${noun} ${quoted(name)}.`);
        if (values.has(name)) throw refuse(`The ${noun} ${quoted(name)} is given twice.`);
        if (connection.value) values.set(name, connection.value);
    });
    return values;
}
