/** The message and the fixes for a name that stands for nothing. */
import { nameText } from '../formats/bool/names.js';
import { listed } from '../logic/wording.js';
import { builtIns } from './built-ins/table.js';
import type { Fix } from './model.js';
import { MOST_PER_CODE, type Extent, type Reporter } from './problems.js';
import type { Unit } from './source-file.js';
import { reservedKind } from './syntax/scanner.js';
import type { Local, Name, PortList } from './syntax/tree.js';

interface Surroundings {
    unit: Unit;
    locals: ReadonlyMap<string, Local>;
    reporter: Reporter;
    use: 'signal' | 'target' | 'other';
}

/** How textbooks write lists of rows. */
const ROW_LISTS = new Map([
    ...['m', 'Σ', 'Σm'].map((name) => [name, 'minterms'] as const),
    ...['M', 'Π', 'ΠM'].map((name) => [name, 'maxterms'] as const),
]);

/** No run of letters this long is a product. */
const LONGEST_PRODUCT = 64;

export function reportUnknown(name: Name, { unit, locals, reporter, use }: Surroundings): void {
    reporter.hasErrors = true;
    // Looking for near misses reads every name, so the file as a whole does it only so often.
    if (++unit.file.unknownNames > MOST_PER_CODE) return;
    const { text } = name;
    const { declaration, file } = unit;
    const fixes: Fix[] = [];
    let advice = '';

    const factors = use === 'target' ? undefined : splitIntoNames(text, locals);
    const barred = /^(.+)\u0304$/u.exec(text.normalize('NFD'))?.[1];
    const isCalled = file.syntax.text[name.end] === '(';
    const meant = reservedKind(text.toLowerCase()) ? text.toLowerCase() : isCalled ? ROW_LISTS.get(text) : undefined;
    if (meant) {
        advice = ` Did you mean '${meant}'?`;
        fixes.push(reporter.replacement(`Change to ${meant}`, name, meant));
    } else if (factors) {
        const product = factors.map(nameText).join(declaration.$type === 'TernaryStatement' ? ' * ' : ' & ');
        advice = ` It is read as one name; the product of ${listed(factors)} is written ${product}.`;
        fixes.push(reporter.replacement(`Change to ${product}`, name, product));
    } else if (barred && locals.has(barred)) {
        advice = ' It is one accented letter, and not a complement.';
        fixes.push(reporter.replacement(`Change to ${barred}'`, name, `${nameText(barred)}'`));
    } else {
        const globals = use === 'target' ? [] : [...file.visibleNames(), ...builtIns().keys()];
        fixes.push(...reporter.respellings(name, text, [...locals.keys(), ...globals], nameText));
        if (fixes.length > 0)
            advice = ` Did you mean ${listed(
                fixes.map((fix) => `'${fix.changes[0].text}'`),
                'or',
            )}?`;
    }

    const appended = (title: string, list: PortList): Fix => {
        const end = list.ports.at(-1)?.end ?? list.start + 1;
        return reporter.replacement(title, { start: end, end }, (list.ports.length > 0 ? ', ' : '') + nameText(text));
    };
    if (declaration.$type === 'LogicDefinition') {
        if (use === 'signal' && declaration.inputs)
            fixes.push(appended(`Add '${text}' as an input`, declaration.inputs));
        if (use === 'target' && declaration.outputs) {
            const startsStatement = /^[ \t]*=/.test(file.syntax.text.slice(name.end, name.end + 80));
            if (startsStatement)
                fixes.push(
                    reporter.replacement(`Declare '${text}' with let`, { start: name.start, end: name.start }, 'let '),
                );
            fixes.push(appended(`Add '${text}' as an output`, declaration.outputs));
        }
    }
    reporter.report('unknown-name', name, `'${text}' is not declared.${advice}`, fixes.length > 0 ? { fixes } : {});
}

/** `AB` as `A` and `B`, with the longest names first where there is a choice. */
function splitIntoNames(text: string, locals: ReadonlyMap<string, Local>): string[] | undefined {
    if (text.length > LONGEST_PRODUCT) return undefined;
    const splits = new Map<number, string[]>([[text.length, []]]);
    for (let start = text.length - 1; start >= 0; start--) {
        for (const [end, rest] of splits) {
            if (!locals.has(text.slice(start, end))) continue;
            splits.set(start, [text.slice(start, end), ...rest]);
            break;
        }
    }
    const factors = splits.get(0);
    return factors && factors.length > 1 ? factors : undefined;
}

/** What to delete to remove a statement: its lines if it is alone on them, and else just itself. */
export function wholeLines(text: string, { start, end }: Extent): Extent {
    let first = start;
    while (text[first - 1] === ' ' || text[first - 1] === '\t') first--;
    const [rest, lineEnd] = /^[ \t]*;?[ \t]*(\r\n|\r|\n|$)?/.exec(text.slice(end, end + 200)) as RegExpExecArray;
    const isAlone = lineEnd !== undefined && (first === 0 || /[\r\n]/.test(text[first - 1]));
    return isAlone
        ? { start: first, end: end + rest.length }
        : { start, end: end + rest.length - (lineEnd?.length ?? 0) };
}
