import { groupPorts, type Port } from '../../logic/ports.js';
import { bitTexts } from '../port-names.js';

const PLAIN_NAME = /^[\p{L}\p{Nl}_][\p{L}\p{N}\p{M}_]*$/u;
const OPERATOR_WORDS = new Set(['and', 'or', 'xor', 'not', 'nand', 'nor', 'xnor', 'dontcare']);

/** A name as source text, in backticks where it needs them. */
export function nameText(name: string): string {
    const isPlain = PLAIN_NAME.test(name) && !/[\u0304\u0305]/.test(name) && !OPERATOR_WORDS.has(name);
    return isPlain ? name : `\`${name.replaceAll('`', '``')}\``;
}

/** The source text of each bit of a port list: `x[3]` for a bit of a word. */
export function signalTexts(bits: readonly string[]): string[] {
    return portTexts(groupPorts(bits));
}

export function portTexts(ports: readonly Port[]): string[] {
    return ports.flatMap((port) => bitTexts({ ...port, name: nameText(port.name) }));
}

/** Backticks quote anything but a line break, and `_` means "discard". */
export function quotableName(name: string): string {
    const printable = name.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
    return printable === '' || printable === '_' ? 'unnamed' : printable;
}
