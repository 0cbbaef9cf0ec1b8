import { checkLimit, LIMITS } from '../../logic/limits.js';
import { counted } from '../../logic/wording.js';
import { selectAmong } from '../built-ins/word-logic.js';
import type { Expression, Index } from '../syntax/tree.js';
import { equalWidths } from './chains.js';
import type { Evaluator } from './evaluator.js';
import { constantBits, isList, signalOf, widthOf, type Value } from './values.js';

/** `x[3]`, `x[7..4]` and `x[select]`. The first index of a slice gives its highest bit. */
export function evaluateIndex(evaluator: Evaluator, expression: Index): Value {
    const { word, index } = expression;
    const { reporter } = evaluator;
    const value = evaluator.value(word);
    const length = isList(value) ? value.items.length : (widthOf(value) ?? LIMITS.wordWidth.maximum);
    const checked = (where: Expression, position: bigint): number => {
        if (position >= 0n && position < length) return Number(position);
        const extent = length === 1 && !isList(value) ? 'is a single bit' : `has the indices 0 to ${length - 1}`;
        throw reporter.mistake(
            'out-of-range',
            where,
            `There is no index ${position}: '${evaluator.textOf(word)}' ${extent}.`,
        );
    };

    if (index.$type === 'Range') {
        const [first, last] = [index.first, index.last].map((bound) => checked(bound, evaluator.integer(bound)));
        const [low, high] = first < last ? [first, last] : [last, first];
        checkLimit(LIMITS.wordWidth, high - low + 1, 'This slice');
        const bits = typeof value === 'bigint' ? constantBits(value, high + 1) : evaluator.bits(word, undefined, value);
        const slice = bits.slice(bits.length - 1 - high, bits.length - low);
        return signalOf(first < last ? slice.reverse() : slice);
    }

    const position = evaluator.arithmetic(index);
    if (typeof position === 'bigint') {
        const at = checked(index, position);
        if (typeof value === 'bigint') return (value >> position) & 1n;
        return isList(value) ? value.items[at] : typeof value === 'number' ? value : value[length - 1 - at];
    }
    const select = evaluator.bits(index, undefined, position);
    const rows = 2 ** select.length;
    const choices = isList(value)
        ? equalWidths(
              evaluator,
              value.items.map(() => word),
              value.items,
          )
        : evaluator
              .bits(word, typeof value === 'bigint' ? rows : undefined, value)
              .map((bit) => [bit])
              .reverse();
    if (choices.length !== rows) {
        const message = `An index of ${counted(select.length, 'bit')} selects among ${rows}, and '${evaluator.textOf(word)}' has ${choices.length}.`;
        throw reporter.mistake('width-mismatch', index, message);
    }
    return signalOf(selectAmong(evaluator.at(expression), select, choices));
}
