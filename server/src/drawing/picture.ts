/** An SVG element as plain data. A string child is always text, so no name can become markup. */
export interface Shape {
    tag: 'g' | 'path' | 'rect' | 'circle' | 'text' | 'title';
    attributes: Attributes;
    children: readonly (Shape | string)[];
}

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** What every drawing ends as. The webview shows it, and `pictureToSvg` saves it. */
export interface Picture {
    title: string;
    width: number;
    height: number;
    shapes: readonly Shape[];
}

export interface Point {
    x: number;
    y: number;
}

export const FONT_SIZE = 12;
export const SMALL_FONT_SIZE = 10;

/** Labels are set in a monospaced font, so that their width is known without a browser. */
const CHARACTER_WIDTH = 0.62;
const WIDE_CHARACTER = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{1f300}-\u{3ffff}]/u;
const LONGEST_LABEL = 28;

export function shape(tag: Shape['tag'], attributes: Attributes, children: Shape['children'] = []): Shape {
    return { tag, attributes, children };
}

export function path(outline: string, style: string): Shape {
    return shape('path', { d: outline, class: style });
}

export function circle({ x, y }: Point, radius: number, style: string): Shape {
    return shape('circle', { cx: x, cy: y, r: radius, class: style });
}

export function rectangle(x: number, y: number, width: number, height: number, style: string, corner = 0): Shape {
    return shape('rect', { x, y, width, height, rx: corner || undefined, class: style });
}

/** One line of text, centred vertically on `y`. The styles `middle` and `end` say where `x` is. */
export function label(text: string, x: number, y: number, style = ''): Shape {
    return shape('text', { x, y: y + (style.includes('small') ? 3.5 : 4), class: style || undefined }, [text]);
}

export function tooltip(text: string): Shape {
    return shape('title', {}, [text]);
}

/** Joins the styles that apply. */
export function styles(...names: (string | false | undefined)[]): string {
    return names.filter(Boolean).join(' ');
}

export function polyline(points: readonly Point[]): string {
    return points.map(({ x, y }, index) => `${index === 0 ? 'M' : 'L'}${x} ${y}`).join('');
}

export function textWidth(text: string, fontSize = FONT_SIZE): number {
    let columns = 0;
    for (const character of text) columns += WIDE_CHARACTER.test(character) ? 2 : 1;
    return Math.ceil(columns * fontSize * CHARACTER_WIDTH);
}

export function widestText(texts: readonly string[], fontSize = FONT_SIZE): number {
    return texts.reduce((widest, text) => Math.max(widest, textWidth(text, fontSize)), 0);
}

/** A long name loses its middle, since the end often holds an index. */
export function shortened(name: string): string {
    const characters = [...name];
    if (characters.length <= LONGEST_LABEL) return name;
    return `${characters.slice(0, LONGEST_LABEL - 9).join('')}…${characters.slice(-8).join('')}`;
}
