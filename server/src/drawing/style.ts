import { FONT_SIZE, SMALL_FONT_SIZE } from './picture.js';

/** CSS colours. */
export interface Palette {
    paper: string;
    ink: string;
    faint: string;
    rule: string;
    /** The inside of a gate. */
    body: string;
    /** A wire that carries 1. */
    high: string;
    accent: string;
    /** The inside of what the cursor is on. */
    lit: string;
    /** `SERIES_LENGTH` colours that tell the cubes of a map apart. */
    series: readonly string[];
}

export const SERIES_LENGTH = 6;

/** For saved pictures, which mostly end up on a white page. */
export const PAPER_PALETTE: Palette = {
    paper: '#ffffff',
    ink: '#1f2328',
    faint: '#636c76',
    rule: '#c4cad1',
    body: '#f3f5f8',
    high: '#14863a',
    accent: '#0969da',
    lit: '#fff1b8',
    series: ['#0969da', '#cf222e', '#14863a', '#bc6a00', '#8250df', '#0a8791'],
};

export function pictureStyle({ paper, ink, faint, rule, body, high, accent, lit, series }: Palette): string {
    const line = 'stroke-linejoin:round;stroke-linecap:round';
    const font = `font-family:'DejaVu Sans Mono',Menlo,Consolas,monospace;font-size:${FONT_SIZE}px`;
    const [, red, , orange, purple] = series;
    const rules: Record<string, string> = {
        text: `fill:${ink};stroke:none;${font}`,
        '.small': `font-size:${SMALL_FONT_SIZE}px`,
        '.large': 'font-size:15px',
        '.bold': 'font-weight:bold',
        '.middle': 'text-anchor:middle',
        '.end': 'text-anchor:end',
        'text.faint': `fill:${faint}`,
        'text.high': `fill:${high}`,
        '.paper': `fill:${paper}`,
        '.area': 'fill:none;stroke:none',
        '.body': `fill:${body};stroke:${ink};stroke-width:1.5;${line}`,
        '.line': `fill:none;stroke:${ink};stroke-width:1.5;${line}`,
        '.rule': `fill:none;stroke:${rule};stroke-width:1`,
        '.wire': `fill:none;stroke:${ink};stroke-width:1.1;${line}`,
        '.dot': `fill:${ink};stroke:none`,
        '.dashed': 'stroke-dasharray:4 4',
        '.dotted': `stroke:${accent};stroke-width:1.5;stroke-dasharray:0.5 4`,
        '.wire.low': `stroke:${faint}`,
        '.dot.low': `fill:${faint}`,
        '.wire.high': `stroke:${high};stroke-width:2.2`,
        '.dot.high': `fill:${high}`,
        '.body.high': `fill:${high};stroke:${high}`,
        'text.two': `fill:${accent}`,
        '.wire.two': `stroke:${accent}`,
        '.dot.two': `fill:${accent}`,
        '.body.two': `fill:${accent};stroke:${accent}`,
        'text.inverse': `fill:${paper}`,
        '.lit .body': `fill:${lit};stroke:${accent}`,
        '.selected .body': `stroke:${accent};stroke-width:2.5`,
        '.area.marked': `fill:${lit}`,
        '.cube': 'fill-opacity:0.1;stroke-width:1.8',
        '.cube.tint': 'stroke:none',
        '.cube.hollow': 'fill:none',
        '.probe': `fill:${series[0]};stroke:none`,
        '.badge rect': `fill:${paper};stroke:${ink};stroke-width:1`,
        '.badge text': 'font-size:9px;font-weight:bold',
        '.undetected rect': `fill:${red};stroke:${red}`,
        '.undetected text': `fill:${paper}`,
        '.redundant rect': `stroke:${purple}`,
        '.redundant text': `fill:${purple}`,
        '.hidden rect': `stroke:${orange};stroke-dasharray:2 1.5`,
        '.hidden text': `fill:${orange}`,
        '.undecided rect': 'stroke-dasharray:1 1.5',
        '.injected rect': `fill:${ink}`,
        '.injected text': `fill:${paper}`,
        '.stuck .area': `fill:${lit};stroke:${ink};stroke-width:1`,
        '.wrong': 'opacity:0.5',
        '.glow': `fill:none;stroke:${red};stroke-width:8;${line}`,
        '.failing': `fill:${red};stroke:none`,
        '.partly': 'fill-opacity:0.5',
        '.ring': `fill:none;stroke:${red};stroke-width:1.5`,
    };
    series.forEach((colour, index) => (rules[`.series${index}`] = `fill:${colour};stroke:${colour}`));
    return Object.entries(rules)
        .map(([selector, declarations]) => `.picture ${selector}{${declarations}}`)
        .join('\n');
}
