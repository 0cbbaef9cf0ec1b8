import type { Formula } from '../../logic/formula.js';
import { formulaOfType, type ReadOnceType } from '../../logic/read-once.js';
import { inputWord, tableFromWords, type TruthTable } from '../../logic/truth-table.js';

/** The table of a small formula, without building a network first. */
export function formulaTable(formula: Formula, inputCount: number): TruthTable {
    const wordOf = (part: Formula, index: number): number => {
        if (part.op === 'constant') return -Number(part.value);
        if (part.op === 'variable') return inputWord(inputCount, part.index, index);
        if (part.op === 'not') return ~wordOf(part.operand, index);
        let word = part.op === 'and' ? -1 : 0;
        for (const operand of part.operands) {
            const next = wordOf(operand, index);
            word = part.op === 'and' ? word & next : part.op === 'or' ? word | next : word ^ next;
        }
        return word;
    };
    return tableFromWords(inputCount, (index) => wordOf(formula, index));
}

export function typeTable(type: ReadOnceType): TruthTable {
    return formulaTable(formulaOfType(type), type.letters);
}
