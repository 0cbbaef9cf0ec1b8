import { range } from '../../logic/bits.js';
import { InputError, type Place } from '../../logic/errors.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { FALSE, inputNode, NetworkBuilder } from '../../logic/network.js';
import { counted } from '../../logic/wording.js';
import type { ReadResult, SourceFile } from '../format.js';
import { NameScope, numberedNames } from '../names.js';
import { checkFileSize, decodeText, designNameOf, located, numberedLines, quoted, sourceText } from '../text.js';
import { Wiring, type Net } from '../wiring.js';

const NEWLINE = 0x0a;
const LONGEST_LINE = 1000;
const PROPERTY_SECTIONS = [
    'bad-state properties',
    'invariant constraints',
    'justice properties',
    'fairness constraints',
];

/** Biere, "The AIGER And-Inverter Graph (AIG) Format". The header says whether a file is ASCII or binary. */
export function readAiger(file: SourceFile): ReadResult {
    checkFileSize(file);
    const isBinary = String.fromCharCode(...file.bytes.subarray(0, 4)) === 'aig ';
    const cursor = new Cursor(isBinary ? file.bytes : new TextEncoder().encode(sourceText(file)), file.name);
    return located(
        () => cursor.place(),
        () => readGraph(cursor, isBinary, designNameOf(file)),
    );
}

function readGraph(cursor: Cursor, isBinary: boolean, name: string): ReadResult {
    const { highest, inputCount, outputCount, andCount } = readHeader(cursor, isBinary);
    const nets = new Map<number, Net>([[0, FALSE]]);
    const describe = (net: Net): string =>
        `variable ${[...nets.keys()].find((variable) => nets.get(variable) === net)}`;
    const wiring = new Wiring(inputCount, cursor.file, describe);
    const netOf = (literal: number): Net => {
        const variable = Math.floor(literal / 2);
        if (variable > highest)
            throw new InputError(`The literal ${literal} is past the header's last variable, ${highest}.`);
        let net = nets.get(variable);
        if (net === undefined) nets.set(variable, (net = wiring.wire(undefined, cursor.place())));
        return literal % 2 === 1 ? wiring.not(net) : net;
    };
    const define = (literal: number, source: Net): void => {
        if (literal < 2 || literal % 2 === 1)
            throw new InputError(`An input or an AND gate needs an even literal from 2 up, not ${literal}.`);
        wiring.drive(netOf(literal), source, cursor.place());
    };

    for (let input = 0; input < inputCount; input++) {
        define(isBinary ? 2 * (input + 1) : cursor.numbers(1, 'an input')[0], inputNode(input));
    }
    const roots = range(outputCount).map(() => netOf(cursor.numbers(1, 'an output')[0]));
    for (let gate = 0; gate < andCount; gate++) {
        const [literal, ...operands] = isBinary
            ? cursor.packedGate(2 * (inputCount + gate + 1))
            : cursor.numbers(3, 'an AND gate');
        define(literal, wiring.gate('and', operands.map(netOf)));
    }
    const symbols = readSymbols(cursor, inputCount, outputCount);
    const builder = new NetworkBuilder(inputCount);
    const outputs = wiring.resolve(roots, builder).map((node, index) => ({ name: symbols.outputs[index], node }));
    const { inputs, generatedNames, warnings } = symbols;
    return { designs: [{ name, inputs, outputs, network: builder.build(), generatedNames }], warnings };
}

interface Header {
    highest: number;
    inputCount: number;
    outputCount: number;
    andCount: number;
}

function readHeader(cursor: Cursor, isBinary: boolean): Header {
    const text = cursor.nextLine('the header');
    if (!/^a[ai]g(\s+\d{1,15}){5,9}$/.test(text) || text.startsWith('aig') !== isBinary)
        throw new InputError(`An AIGER file starts with 'aag' or 'aig' and five numbers, not ${quoted(text)}.`);
    const [highest, inputCount, latches, outputCount, andCount, ...properties] = text.split(/\s+/).slice(1).map(Number);
    if (latches > 0)
        throw new InputError(
            `This graph has ${counted(latches, 'latch', 'latches')}. Only combinational logic can be read.`,
        );
    const section = PROPERTY_SECTIONS.find((_, index) => properties[index] > 0);
    if (section) throw new InputError(`This graph has ${section}. Only inputs, outputs and AND gates can be read.`);
    checkLimit(LIMITS.ports, Math.max(inputCount, outputCount), 'This graph');
    checkLimit(LIMITS.elaboratedSize, andCount, 'This graph');
    if (outputCount === 0) throw new InputError('This graph has no outputs.');
    return { highest, inputCount, outputCount, andCount };
}

interface Symbols extends Pick<ReadResult, 'warnings'> {
    inputs: string[];
    outputs: string[];
    generatedNames: { inputs: boolean; outputs: boolean };
}

function readSymbols(cursor: Cursor, inputCount: number, outputCount: number): Symbols {
    const names = { i: numberedNames('pi', inputCount), o: numberedNames('po', outputCount) };
    const isNamed = { i: false, o: false };
    for (const text of cursor.remainingLines()) {
        if (text === '') continue;
        const [, kind, position, name] = /^([io])(\d+)\s+(.+)$/s.exec(text) ?? [];
        if (kind !== 'i' && kind !== 'o')
            throw new InputError(
                `Expected a symbol such as 'i0 name' after the gates that the header counts, not ${quoted(text)}.`,
            );
        if (Number(position) >= names[kind].length)
            throw new InputError(`There is no port ${quoted(kind + position)} to name.`);
        names[kind][Number(position)] = name;
        isNamed[kind] = true;
    }
    const scopes = [new NameScope(), new NameScope()];
    return {
        inputs: scopes[0].keep(names.i),
        outputs: scopes[1].keep(names.o),
        generatedNames: { inputs: !isNamed.i, outputs: !isNamed.o },
        warnings: scopes.flatMap((scope) => scope.warnings('the symbol table')),
    };
}

class Cursor {
    private offset = 0;
    private line = 0;

    constructor(
        private readonly bytes: Uint8Array,
        readonly file: string,
    ) {}

    place(): Place {
        return { file: this.file, line: Math.max(this.line, 1) };
    }

    /** The next line that is not empty. */
    nextLine(wanted: string): string {
        while (this.offset < this.bytes.length) {
            const found = this.bytes.indexOf(NEWLINE, this.offset);
            const end = found < 0 ? this.bytes.length : found;
            const piece = this.bytes.subarray(this.offset, Math.min(end, this.offset + LONGEST_LINE));
            const text = String.fromCharCode(...piece).trim();
            this.line++;
            if (end - this.offset > LONGEST_LINE) throw new InputError(`This line is too long to be ${wanted}.`);
            this.offset = end + 1;
            if (text) return text;
        }
        throw new InputError(`The file ends where ${wanted} should follow.`);
    }

    numbers(count: number, wanted: string): number[] {
        const text = this.nextLine(wanted);
        const words = text.split(/\s+/);
        if (words.length === count && words.every((word) => /^\d{1,15}$/.test(word))) return words.map(Number);
        throw new InputError(`Expected ${counted(count, 'number')} for ${wanted}, not ${quoted(text)}.`);
    }

    /** A gate's literal and those of its operands, which are stored as two differences. */
    packedGate(literal: number): number[] {
        const start = this.offset;
        const first = literal - this.packedNumber();
        const second = first - this.packedNumber();
        if (first < literal && second >= 0) return [literal, first, second];
        throw new InputError(`The AND gate at byte ${start} has an operand that is not an earlier literal.`);
    }

    *remainingLines(): Generator<string> {
        const rest = this.bytes.subarray(this.offset);
        // A line that starts with `c` opens the comments, where ABC also puts binary data.
        const comments = rest.findIndex((byte, index) => byte === 0x63 && (index === 0 || rest[index - 1] === NEWLINE));
        for (const { text } of numberedLines(decodeText(comments < 0 ? rest : rest.subarray(0, comments)))) {
            this.line++;
            yield text.trim();
        }
    }

    /** Seven bits to a byte, lowest first; the top bit says that more follow. */
    private packedNumber(): number {
        let value = 0;
        for (let weight = 1; this.offset < this.bytes.length; weight *= 128) {
            const byte = this.bytes[this.offset++];
            value += (byte & 0x7f) * weight;
            if (byte < 0x80) return value;
        }
        throw new InputError(`The file ends at byte ${this.bytes.length}, among the AND gates.`);
    }
}
