import { output } from '../../logic/design.js';
import { InputError, type Place } from '../../logic/errors.js';
import { FALSE, inputNode, NetworkBuilder, TRUE } from '../../logic/network.js';
import type { ReadResult, SourceFile } from '../format.js';
import { flattenAll, withinInstance, type Flattened } from '../hierarchy.js';
import { located, quoted } from '../text.js';
import { Wiring, type Net } from '../wiring.js';
import { parseBlif, type Model, type Subcircuit, type Table } from './parse.js';

/** The first model is the top one. */
export function readBlif(file: SourceFile): ReadResult {
    const { models, warnings } = parseBlif(file);
    const [top] = models.values();
    if (top.outputs.size === 0) {
        throw new InputError(`The model ${quoted(top.name)} has no .outputs.`, { file: file.name, line: top.line });
    }
    const designs = flattenAll(top, models.values(), (model) =>
        located(
            () => ({ file: file.name, line: model.line }),
            () => new Flattener(models, model, file.name).flatten(),
        ),
    );
    return { designs, warnings };
}

/** The net of a name in one instance of a model. */
type Scope = (name: string, line: number) => Net;

class Flattener {
    private readonly wiring: Wiring;

    constructor(
        private readonly models: ReadonlyMap<string, Model>,
        private readonly top: Model,
        private readonly file: string,
    ) {
        this.wiring = new Wiring(top.inputs.size, file);
    }

    flatten(): Flattened {
        const { top, wiring } = this;
        const inputs = [...top.inputs.keys()];
        const inputNets = new Map(inputs.map((name, index) => [name, inputNode(index)]));
        const scope = this.addModel(top, inputNets, [top.name]);
        const values = [...top.outputs].map(([name, line]) => scope(name, line));
        const builder = new NetworkBuilder(inputs.length);
        const nodes = wiring.resolve([...values, ...this.addDontCares(inputNets)], builder);
        const outputs = [...top.outputs.keys()].map((name, index) =>
            output(name, nodes[index], nodes[values.length + index]),
        );
        return { design: { name: top.name, inputs, outputs, network: builder.build() }, size: wiring.size };
    }

    private addDontCares(inputNets: ReadonlyMap<string, Net>): Net[] {
        const { exdc, outputs, name: topName } = this.top;
        if (!exdc) return [];
        for (const [name, line] of exdc.inputs) {
            if (!inputNets.has(name))
                throw new InputError(`.exdc reads ${quoted(name)}, which is not an input.`, this.place(line));
        }
        const scope = this.addModel(exdc, inputNets, [topName]);
        const strangers = [...exdc.outputs].filter(([name]) => !outputs.has(name));
        // ABC gives all outputs one common don't-care set, under a name of its own.
        if (strangers.length === 1 && exdc.outputs.size === 1) return [...outputs].map(() => scope(...strangers[0]));
        for (const [name, line] of strangers)
            throw new InputError(`.exdc lists ${quoted(name)}, which is not an output.`, this.place(line));
        return [...outputs.keys()].map((name) => {
            const net = scope(name, exdc.line);
            return !inputNets.has(name) && (exdc.outputs.has(name) || this.wiring.isDriven(net)) ? net : FALSE;
        });
    }

    private addModel(model: Model, inputs: ReadonlyMap<string, Net>, ancestors: readonly string[]): Scope {
        const nets = new Map(inputs);
        const scope: Scope = (name, line) => {
            let net = nets.get(name);
            if (net === undefined) nets.set(name, (net = this.wiring.wire(name, { line })));
            return net;
        };
        const drive = (name: string, source: Net, line: number): void => {
            if (inputs.has(name))
                throw new InputError(`${quoted(name)} is an input, so nothing may drive it.`, this.place(line));
            this.wiring.drive(scope(name, line), source, this.place(line));
        };
        for (const table of model.tables) {
            const names = table.signals.split(' ');
            const inputNets = names.slice(0, -1).map((name) => scope(name, table.line));
            drive(names[table.inputCount], this.addTable(table, inputNets), table.line);
        }
        model.subcircuits.forEach((subcircuit, index) => {
            const driven = this.addSubcircuit(subcircuit, `${subcircuit.model}#${index + 1}`, scope, ancestors);
            for (const [name, net] of driven) drive(name, net, subcircuit.line);
        });
        return scope;
    }

    private addTable(table: Table, nets: Net[]): Net {
        const { wiring } = this;
        const { value } = table;
        const rows = table.rows?.split(' ') ?? [];
        wiring.spend((rows.length + 1) * (nets.length + 1));
        const product = (row: string): Net => {
            const letters = nets.map((net, index) =>
                row[index] === '-' ? TRUE : row[index] === '0' ? wiring.not(net) : net,
            );
            return wiring.gate('and', letters);
        };
        if (value === '0' && rows.length === 1 && !/[1-]/.test(rows[0])) return wiring.gate('or', nets);
        const parity = parityOf(rows, nets.length);
        const sum = parity === undefined ? wiring.gate('or', rows.map(product)) : wiring.gate('xor', nets);
        return (value === '0') !== (parity === 0) ? wiring.not(sum) : sum;
    }

    /** Returns the outer signals that the instance drives. */
    private addSubcircuit(
        part: Subcircuit,
        label: string,
        outer: Scope,
        ancestors: readonly string[],
    ): [string, Net][] {
        const place = this.place(part.line);
        const model = this.models.get(part.model);
        if (!model) throw new InputError(`There is no model ${quoted(part.model)} in this file.`, place);
        this.wiring.spend(part.connections.length + 1);
        const inputs = new Map<string, Net>();
        for (const [formal, actual] of part.connections) {
            if (inputs.has(formal)) throw new InputError(`The port ${quoted(formal)} is connected twice.`, place);
            if (model.inputs.has(formal)) inputs.set(formal, outer(actual, part.line));
            else if (!model.outputs.has(formal))
                throw new InputError(`The model ${quoted(model.name)} has no port ${quoted(formal)}.`, place);
        }
        for (const name of model.inputs.keys()) {
            if (!inputs.has(name))
                throw new InputError(`The input ${quoted(name)} of ${quoted(model.name)} is not connected.`, place);
        }
        const driven: [string, Net][] = [];
        withinInstance(this.wiring, { name: model.name, label, ancestors, place }, (path) => {
            const inner = this.addModel(model, inputs, path);
            for (const [formal, actual] of part.connections) {
                if (!inputs.has(formal)) driven.push([actual, inner(formal, model.line)]);
            }
        });
        return driven;
    }

    private place(line: number): Place {
        return { file: this.file, line };
    }
}

/** 1 if the rows are exactly those with an odd number of ones, 0 for an even number. BLIF has no other way to say XOR. */
function parityOf(rows: readonly string[], inputCount: number): number | undefined {
    if (inputCount < 2 || rows.length !== 2 ** (inputCount - 1) || new Set(rows).size < rows.length) return undefined;
    const parities = new Set(rows.map((row) => (row.includes('-') ? undefined : row.replaceAll('0', '').length % 2)));
    return parities.size === 1 ? [...parities][0] : undefined;
}
