import { InputError, type Warning } from '../../logic/errors.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { counted } from '../../logic/wording.js';
import type { SourceFile } from '../format.js';
import {
    designNameOf,
    inPieces,
    located,
    numberedLines,
    quoted,
    sourceText,
    withoutComment,
    wordsOf,
} from '../text.js';

/** A `.names`, kept as text because a file may have a million. Its rows give the inputs on which the output has `value`. */
export interface Table {
    /** The inputs and then the output, with spaces between. */
    signals: string;
    inputCount: number;
    /** With a space between two rows. Absent where there is none. */
    rows: string | undefined;
    value: string;
    line: number;
}

export interface Subcircuit {
    model: string;
    connections: [formal: string, actual: string][];
    line: number;
}

export interface Model {
    name: string;
    line: number;
    /** The line on which each port is declared. */
    inputs: Map<string, number>;
    outputs: Map<string, number>;
    tables: Table[];
    subcircuits: Subcircuit[];
    exdc?: Model;
}

const REFUSED: Readonly<Record<string, string>> = {
    '.latch': 'holds state, and only combinational logic can be read',
    '.mlatch': 'holds state, and only combinational logic can be read',
    '.clock': 'belongs to a clocked circuit, and only combinational logic can be read',
    '.start_kiss': 'starts a state machine, and only combinational logic can be read',
    '.gate': 'needs a cell library. Write the circuit with .names instead',
    '.search': 'reads another file. Put all models in one file',
    '.blackbox': 'leaves the function of this model unknown',
    '.mv': 'declares multiple-valued variables, and only binary logic can be read',
};
/** Timing, area and annotations, which do not change the function. */
const IGNORED =
    /^\.(area|delay|wire|wire_load_slope|attr|attrib|param|cname|(default_)?(input_arrival|output_required|input_drive|output_load|max_input_load))$/;

export function parseBlif(file: SourceFile): { models: Map<string, Model>; warnings: Warning[] } {
    const parser = new BlifParser(designNameOf(file));
    let current = 1;
    located(
        () => ({ file: file.name, line: current }),
        () => {
            for (const { text, line } of statements(sourceText(file))) parser.read(text, (current = line));
            if (parser.models.size === 0) throw new InputError('This file has no .model, .inputs or .names.');
        },
    );
    const warnings = parser.skippedLine
        ? [{ message: 'Text outside a model is ignored.', place: { file: file.name, line: parser.skippedLine } }]
        : [];
    return { models: parser.models, warnings };
}

/** Lines without comments, joined where they end in a backslash. */
function* statements(source: string): Generator<{ text: string; line: number }> {
    let pieces: string[] = [];
    let first = 1;
    for (const { text, line } of numberedLines(source)) {
        const content = withoutComment(text).trim();
        if (pieces.length === 0) first = line;
        const goesOn = content.endsWith('\\');
        if (content) pieces.push(goesOn ? content.slice(0, -1) : content);
        if (goesOn || !content) continue;
        yield { text: pieces.join(' '), line: first };
        pieces = [];
    }
    if (pieces.length > 0) yield { text: pieces.join(' '), line: first };
}

class BlifParser {
    readonly models = new Map<string, Model>();
    skippedLine: number | undefined;
    private model: Model | undefined;
    private table: Table | undefined;
    private parts = 0;
    private laterRows = 0;
    private connections = 0;

    constructor(private readonly defaultName: string) {}

    read(text: string, line: number): void {
        if (!text.startsWith('.')) {
            if (this.model) this.readRow(text);
            else this.skippedLine ??= line;
            return;
        }
        const [written, ...words] = wordsOf(text);
        const keyword = written.toLowerCase();
        checkLimit(LIMITS.connections, (this.connections += words.length), 'This file');
        this.table = undefined;
        if (keyword in REFUSED) throw new InputError(`${keyword} ${REFUSED[keyword]}.`);
        if (keyword === '.end') this.model = undefined;
        else if (keyword === '.model') this.startModel(words.join(' ') || this.defaultName, line);
        else if (!IGNORED.test(keyword)) this.readPart(keyword, words, line);
    }

    private startModel(name: string, line: number): Model {
        const earlier = this.models.get(name);
        if (earlier) throw new InputError(`The model ${quoted(name)} is already defined, on line ${earlier.line}.`);
        checkLimit({ ...LIMITS.ports, name: 'model', unit: 'models' }, this.models.size + 1, 'This file');
        this.models.set(name, (this.model = emptyModel(name, line)));
        return this.model;
    }

    private readPart(keyword: string, words: string[], line: number): void {
        if (!this.model && this.models.size > 0) throw new InputError(`${quoted(keyword)} stands after .end.`);
        const model = this.model ?? this.startModel(this.defaultName, line);
        checkLimit(LIMITS.elaboratedSize, ++this.parts, 'This file');
        if (keyword === '.inputs' || keyword === '.outputs') {
            const ports = keyword === '.inputs' ? model.inputs : model.outputs;
            checkLimit(LIMITS.ports, ports.size + words.length, 'This model');
            for (const name of words) {
                if (ports.has(name)) throw new InputError(`${quoted(name)} is listed twice in ${keyword}.`);
                ports.set(name, line);
            }
        } else if (keyword === '.names') {
            if (words.length === 0) throw new InputError('.names needs at least the name of its output.');
            this.table = { signals: words.join(' '), inputCount: words.length - 1, rows: undefined, value: '1', line };
            model.tables.push(this.table);
        } else if (keyword === '.conn' || keyword === '.barbuf') {
            if (words.length !== 2) throw new InputError(`${keyword} needs two names.`);
            model.tables.push({ signals: words.join(' '), inputCount: 1, rows: '1', value: '1', line });
        } else if (keyword === '.subckt') {
            if (words.length === 0) throw new InputError('.subckt needs the name of a model.');
            model.subcircuits.push({ model: words[0], connections: words.slice(1).map(connection), line });
        } else if (keyword === '.exdc') {
            if (this.models.get(model.name) !== model) throw new InputError('A model can have only one .exdc.');
            this.model = model.exdc = emptyModel(model.name, line);
        } else throw new InputError(`${quoted(keyword)} is not a BLIF keyword that can be read.`);
    }

    private readRow(text: string): void {
        const { table } = this;
        if (!table) throw new InputError(`${quoted(text)} is neither a keyword nor a row below .names.`);
        const marks = inPieces(text, (piece) => piece.replace(/\s+/g, ''));
        const output = (): string => quoted(table.signals.slice(table.signals.lastIndexOf(' ') + 1));
        if (marks.length !== table.inputCount + 1 || !/^[01-]*[01]$/.test(marks)) {
            throw new InputError(
                `A row of ${output()} needs ${counted(table.inputCount, 'input mark')} (0, 1 or -) ` +
                    `and then 0 or 1, not ${quoted(text)}.`,
            );
        }
        const [row, value] = [marks.slice(0, -1), marks.slice(-1)];
        if (table.rows !== undefined) {
            if (value !== table.value) throw new InputError(`The rows of ${output()} must all end in 1 or all in 0.`);
            checkLimit(LIMITS.coverRows, ++this.laterRows, 'This file');
        }
        table.rows = table.rows === undefined ? row : `${table.rows} ${row}`;
        table.value = value;
    }
}

function emptyModel(name: string, line: number): Model {
    return { name, line, inputs: new Map(), outputs: new Map(), tables: [], subcircuits: [] };
}

function connection(word: string): [string, string] {
    const sign = word.indexOf('=');
    if (sign <= 0 || sign === word.length - 1) throw new InputError(`${quoted(word)} is not of the form port=signal.`);
    return [word.slice(0, sign), word.slice(sign + 1)];
}
