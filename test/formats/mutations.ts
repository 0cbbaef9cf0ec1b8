import { Random } from '../../server/src/logic/random.js';
import { bytesOf } from './support.js';

const INSERTIONS = [
    '\n',
    ' ',
    '\\\n',
    '0',
    '-1',
    '99999999999',
    '65537',
    '"',
    '`',
    "'",
    '(',
    ')',
    '[',
    ']',
    '{',
    '}',
    ',',
    '\0',
    'é',
];

/** Copies of a file with a few bytes, words or lines changed, dropped, repeated or moved. */
export function* mutationsOf(content, count) {
    const random = new Random(count);
    const below = (limit) => Math.floor(random.fraction() * limit);
    const original = Buffer.from(bytesOf(content)).toString('latin1');
    for (let made = 0; made < count; made++) {
        let text = original;
        for (let edits = 1 + below(3); edits > 0; edits--) {
            const parts = text.split([/(?:)/, /\b/, /(?<=\n)/][below(3)]);
            const other = parts[below(parts.length)];
            const inserted = [[], [other], [INSERTIONS[below(INSERTIONS.length)]], [String.fromCharCode(below(256))]][
                below(4)
            ];
            parts.splice(below(parts.length), below(20) === 0 ? parts.length : below(2), ...inserted);
            text = parts.join('');
        }
        yield Buffer.from(text, 'latin1');
    }
}
