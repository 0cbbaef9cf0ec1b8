import { range } from './bits.js';

/** A single bit, or a word whose bits stand side by side, highest first, down to index 0. */
export interface Port {
    name: string;
    /** Absent for a single bit. */
    width?: number;
    /** The position of its first bit in the list of bit names. */
    first: number;
}

export function bitName(word: string, index: number): string {
    return `${word}[${index}]`;
}

/** Highest first. Without a width, the name itself. */
export function bitNames(name: string, width: number | undefined, select: typeof bitName = bitName): string[] {
    return width === undefined ? [name] : range(width).map((position) => select(name, width - 1 - position));
}

/** Finds the words in a list of bit names. Bits in any other order stay single, so that row order is kept. */
export function groupPorts(bits: readonly string[]): Port[] {
    const plainNames = new Set(bits);
    const ports: Port[] = [];
    for (let first = 0; first < bits.length;) {
        const [, name, top] = /^(.+)\[(\d+)\]$/.exec(bits[first]) ?? [];
        const width = Number(top) + 1;
        let matched = 0;
        while (matched < width && bits[first + matched] === bitName(name, width - 1 - matched)) matched++;
        const isWord = matched === width && !plainNames.has(name) && !plainNames.has(bitName(name, width));
        ports.push(isWord ? { name, width, first } : { name: bits[first], first });
        first += isWord ? width : 1;
    }
    return ports;
}

/** "a = 1, b = 0, x = 0b0110". Words wider than a byte are given in hexadecimal. */
export function describeAssignment(bits: readonly string[], values: readonly boolean[]): string {
    const describe = ({ name, width, first }: Port): string => {
        const digits = values
            .slice(first, first + (width ?? 1))
            .map(Number)
            .join('');
        if (digits.length === 1) return `${name} = ${digits}`;
        if (digits.length <= 8) return `${name} = 0b${digits}`;
        return `${name} = 0x${BigInt(`0b${digits}`)
            .toString(16)
            .toUpperCase()
            .padStart(Math.ceil(digits.length / 4), '0')}`;
    };
    return groupPorts(bits).map(describe).join(', ');
}
