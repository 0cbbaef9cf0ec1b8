import { InputError, type Place, type Warning } from '../../logic/errors.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { counted, listed } from '../../logic/wording.js';
import type { SourceFile } from '../format.js';
import type { Row } from '../rows.js';
import { inPieces, located, numberedLines, quoted, sourceText, withoutComment, wordsOf } from '../text.js';

export interface PlaFile {
    inputCount: number;
    outputCount: number;
    type: string;
    name?: string;
    labels: Partial<Record<'.ilb' | '.ob', { names: string[]; line: number }>>;
    rows: Row[];
    warnings: Warning[];
}

const TYPES = ['f', 'fd', 'fr', 'fdr', 'r', 'dr', 'esop'];
const REFUSED: Readonly<Record<string, string>> = {
    '.mv': 'multiple-valued variables',
    '.label': 'multiple-valued variables',
    '.kiss': 'a state machine',
    '.symbolic': 'symbolic variables',
    '.symbolic-output': 'symbolic variables',
    '.pair': 'paired inputs',
};
const SYNONYMS: Readonly<Record<string, string>> = { 2: '-', 3: '~', 4: '1', x: '-', X: '-', '–': '-', '−': '-' };

export function parsePla(file: SourceFile): PlaFile {
    const parser = new PlaParser(file.name);
    return located(
        () => parser.place(),
        () => parser.parse(sourceText(file)),
    );
}

function plainMarks(text: string): string {
    return text.replace(/[\s|]+/g, '').replace(/[^01\-~]/g, (mark) => SYNONYMS[mark]);
}

class PlaParser {
    private readonly pla: PlaFile = { inputCount: -1, outputCount: -1, type: 'fd', labels: {}, rows: [], warnings: [] };
    private readonly keywordLines = new Map<string, number>();
    private line = 1;
    private claimedRows: string | undefined;
    /** The list of names that the next line may continue. */
    private openLabels: '.ilb' | '.ob' | undefined;
    private partial = { marks: '', line: 0 };

    constructor(private readonly file: string) {}

    place(line: number = this.line): Place {
        return { file: this.file, line };
    }

    parse(source: string): PlaFile {
        let hasEnded = false;
        for (const { text, line } of numberedLines(source)) {
            this.line = line;
            const content = withoutComment(text);
            const trimmed = content.trim();
            if (trimmed === '') continue;
            if (hasEnded) {
                this.warn('The text after the end mark is ignored.');
                break;
            }
            if (/^\.(e|end)(\s|$)/i.test(trimmed)) hasEnded = true;
            else if (trimmed.startsWith('.')) this.readKeyword(wordsOf(trimmed));
            // Anything above the first keyword is a title.
            else if (this.keywordLines.size > 0 && !this.continueLabels(trimmed)) this.readMarks(content);
        }
        this.requireSizes();
        if (this.partial.marks) throw this.rowLengthError(this.partial.marks.length);
        if (this.claimedRows !== undefined && Number(this.claimedRows) !== this.pla.rows.length) {
            const found = counted(this.pla.rows.length, 'row');
            this.warn(`.p says ${quoted(this.claimedRows)}, but the file has ${found}.`, this.keywordLines.get('.p'));
        }
        return this.pla;
    }

    private readKeyword([written, ...values]: string[]): void {
        const keyword = written.toLowerCase();
        const earlier = this.keywordLines.get(keyword);
        const isLabels = keyword === '.ilb' || keyword === '.ob';
        if (earlier && !isLabels) throw new InputError(`${keyword} already stands on line ${earlier}.`);
        this.keywordLines.set(keyword, this.line);
        this.openLabels = isLabels ? keyword : undefined;
        if (isLabels) this.addLabels(keyword, values);
        else if (keyword === '.i') this.pla.inputCount = this.readCount(keyword, values, 0);
        else if (keyword === '.o') this.pla.outputCount = this.readCount(keyword, values, 1);
        else if (keyword === '.p') this.claimedRows = values.join(' ');
        else if (keyword === '.model' || keyword === '.name') this.pla.name = values[0];
        else if (keyword === '.phase') this.warn('.phase is ignored: the outputs are read as the rows give them.');
        else if (keyword === '.type') {
            this.pla.type = values.join(' ').toLowerCase();
            if (!TYPES.includes(this.pla.type))
                throw new InputError(`${quoted(this.pla.type)} is not a PLA type. Use ${listed(TYPES, 'or')}.`);
        } else if (keyword in REFUSED) {
            throw new InputError(`${keyword} declares ${REFUSED[keyword]}. Only plain binary PLAs can be read.`);
        } else throw new InputError(`${quoted(written)} is not a PLA keyword.`);
    }

    private readCount(keyword: string, values: string[], least: number): number {
        const text = values.join(' ');
        if (!/^\d{1,100}$/.test(text) || Number(text) < least)
            throw new InputError(`${keyword} needs one whole number from ${least} up, not ${quoted(text)}.`);
        checkLimit(LIMITS.ports, Number(text), 'This PLA');
        return Number(text);
    }

    private addLabels(keyword: '.ilb' | '.ob', names: string[]): void {
        const labels = (this.pla.labels[keyword] ??= { names: [], line: this.line });
        for (const name of names) if (name !== '\\') labels.names.push(name);
        checkLimit(LIMITS.ports, labels.names.length, 'This PLA');
    }

    /** Names may run on over lines, but a line that could be a row is a row. */
    private continueLabels(text: string): boolean {
        const keyword = this.openLabels;
        if (!keyword || /^[\d\-~|]|^[xX][\dxX\-~|\s]*[\s|][\d\-~]+$/.test(text)) return false;
        const wanted = keyword === '.ilb' ? this.pla.inputCount : this.pla.outputCount;
        if ((this.pla.labels[keyword]?.names.length ?? 0) >= wanted) return false;
        this.addLabels(keyword, wordsOf(text));
        return true;
    }

    private readMarks(content: string): void {
        this.openLabels = undefined;
        this.requireSizes();
        const stray = /[^0-4\-~xX–−|\s]/u.exec(content);
        if (stray) {
            throw new InputError(`${quoted(stray[0])} cannot stand in a row. Use 0, 1 or -.`, {
                ...this.place(),
                column: stray.index + 1,
            });
        }
        const { inputCount, outputCount, rows } = this.pla;
        const before = this.partial.marks;
        if (!before) this.partial.line = this.line;
        const marks = before + inPieces(content, plainMarks);
        // A row may wrap but must end with a line, or one missing mark would shift all later rows.
        if (marks.length > inputCount + outputCount) throw this.rowLengthError(before.length || marks.length);
        this.partial.marks = marks.length < inputCount + outputCount ? marks : '';
        if (this.partial.marks) return;
        const inputs = marks.slice(0, inputCount);
        if (inputs.includes('~')) throw new InputError('~ and 3 are for outputs. An input is 0, 1 or -.');
        checkLimit(
            LIMITS.coverRows,
            rows.push({ inputs, outputs: marks.slice(inputCount), line: this.partial.line }),
            'This PLA',
        );
    }

    private requireSizes(): void {
        if (this.pla.inputCount < 0) throw new InputError('A PLA needs .i, the number of inputs, above its rows.');
        if (this.pla.outputCount < 0) throw new InputError('A PLA needs .o, the number of outputs, above its rows.');
    }

    private rowLengthError(found: number): InputError {
        const { inputCount, outputCount } = this.pla;
        return new InputError(
            `This row has ${counted(found, 'mark')}, but .i ${inputCount} and .o ${outputCount} ask for ${inputCount + outputCount}.`,
            this.place(this.partial.line),
        );
    }

    private warn(message: string, line?: number): void {
        this.pla.warnings.push({ message, place: this.place(line) });
    }
}
