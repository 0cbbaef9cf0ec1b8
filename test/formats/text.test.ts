import { describe, expect, test } from 'vitest';
import { FORMATS, formatOfFile } from '../../server/src/formats/table.js';
import { decodeText } from '../../server/src/formats/text.js';
import { columnsOf, designOf } from '../support/functions.js';
import { read, withNames, write } from './support.js';

const ENCODINGS = {
    'UTF-8': (text) => Buffer.from(text),
    'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
    'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
    'UTF-16LE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
    'UTF-16BE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'Windows-1252': (text) => Buffer.from(text.replaceAll('’', '\x92'), 'latin1'),
};

describe.each(Object.entries(ENCODINGS))('%s', (_, encode) => {
    test('decodes', () => expect(decodeText(encode('größe’ ¬a\r\n'))).toBe('größe’ ¬a\r\n'));

    test.each(FORMATS.filter((format) => format.read && !format.binary).map(({ id }) => id))(
        'reads as %s with any line ends and no final one',
        (id) => {
            const text = write(id, { design: withNames(designOf('0010'), ['size', 'b'], ['y']) }).content;
            for (const end of ['\n', '\r\n', '\r']) {
                const { design } = read(id, encode(text.replaceAll('size', 'größe').trimEnd().replaceAll('\n', end)));
                expect([design.inputs, columnsOf(design)]).toEqual([['größe', 'b'], ['0010']]);
            }
        },
    );
});

test('an extension is recognized in any case and path', () => {
    expect(formatOfFile('/tmp/my größe.v/TABLE.PLA').id).toBe('pla');
    expect(formatOfFile('notes.txt')).toBeUndefined();
});
