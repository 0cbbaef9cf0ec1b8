import type { InputPort } from './binder.js';
import { numeralValue } from './lowering/integers.js';
import type { Unit } from './source-file.js';
import { reservedKind } from './syntax/scanner.js';
import { walk, type Call, type Expression, type Name } from './syntax/tree.js';

/** The names in a formula that has no input list, in natural order: x2 before x10. */
export function inferInputs(formula: Expression, unit: Unit): InputPort[] {
    const ports = new Map<string, InputPort & { width?: number }>();
    let tableInputs = 0;
    const note = (name: Name, width?: number): void => {
        if (/^(?:true|false)$/.test(name.text) || unit.file.findHere(name.text)?.declaration.$type === 'Constant')
            return;
        // In `a AND b`, no input called AND is meant.
        if (name.end - name.start === name.text.length && reservedKind(name.text.toLowerCase())) return;
        const port = ports.get(name.text) ?? { name };
        if (width !== undefined) port.width = Math.max(port.width ?? 0, width);
        ports.set(name.text, port);
    };
    walk(formula, (part) => {
        if (part.$type === 'Name') note(part);
        else if (part.$type === 'Index' && part.word.$type === 'Name')
            note(part.word, Number(largestNumeral(part.index)) + 1);
        else if (part.$type === 'Call') tableInputs = Math.max(tableInputs, inputsImpliedBy(part));
    });
    if (ports.size > 0 || !unit.file.syntax.isBareFormula)
        return [...ports.values()].sort((a, b) => compareNaturally(a.name.text, b.name.text));
    return Array.from({ length: tableInputs }, (_, index) => ({
        name: { $type: 'Name', text: `x${index + 1}`, start: 0, end: 0 } as Name,
    }));
}

/** The fewest inputs that `minterms(1, 6)` or `truth("0110")` can have. */
function inputsImpliedBy(call: Call): number {
    const [first] = call.arguments;
    if (call.callee.text === 'minterms' || call.callee.text === 'maxterms')
        return largestNumeral(call).toString(2).length;
    if (call.callee.text !== 'truth' || (first?.$type !== 'Text' && first?.$type !== 'Numeral')) return 0;
    const digits = first.text.replace(/^0[xb]|[\s_]/gi, '').length;
    return Math.ceil(Math.log2(Math.max(1, /^0x/i.test(first.text) ? 4 * digits : digits)));
}

function largestNumeral(expression: Expression): bigint {
    let largest = 0n;
    walk(expression, (part) => {
        if (part.$type === 'Numeral' && numeralValue(part) > largest) largest = numeralValue(part);
    });
    return largest;
}

/** Not `Intl.Collator`, whose order depends on the machine. */
function compareNaturally(left: string, right: string): number {
    const key = (name: string): string => name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));
    const [a, b] = key(left) === key(right) ? [left, right] : [key(left), key(right)];
    return a < b ? -1 : a > b ? 1 : 0;
}
