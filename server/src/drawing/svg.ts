import { rectangle, tooltip, type Picture, type Shape } from './picture.js';
import { PAPER_PALETTE, pictureStyle } from './style.js';

/** What XML cannot hold even when escaped: control characters and halves of surrogate pairs. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** A file that stands alone: no script, no link and no font to fetch. */
export function pictureToSvg({ title, width, height, shapes }: Picture): string {
    const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
    return [
        `<svg xmlns="http://www.w3.org/2000/svg" class="picture" ${size}>`,
        markup(tooltip(title)),
        `<style>\n${pictureStyle(PAPER_PALETTE)}\n</style>`,
        markup(rectangle(0, 0, width, height, 'paper')),
        ...shapes.map(markup),
        '</svg>\n',
    ].join('\n');
}

function markup(part: Shape | string): string {
    if (typeof part === 'string') return escaped(part);
    const attributes = Object.entries(part.attributes)
        .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escaped(String(value))}"`))
        .join('');
    if (part.children.length === 0) return `<${part.tag}${attributes}/>`;
    return `<${part.tag}${attributes}>${part.children.map(markup).join('')}</${part.tag}>`;
}

function escaped(text: string): string {
    return text.replace(NOT_XML, '\ufffd').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
