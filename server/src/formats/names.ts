import { range } from '../logic/bits.js';
import type { Warning } from '../logic/errors.js';
import { listed } from '../logic/wording.js';
import { quoted } from './text.js';

/** Hands out names that are legal in one format and differ from each other. */
export class NameScope {
    private readonly taken = new Set<string>();
    private readonly suffixes = new Map<string, number>();
    private readonly changes: string[] = [];

    /** `legalize` leaves a legal name as it is, and its results stay legal with digits or `_` appended. */
    constructor(private readonly legalize: (name: string) => string = (name) => name) {}

    /** Names that the user chose. Those that are legal keep their spelling, whatever the others turn into. */
    keep(names: readonly string[]): string[] {
        const unchanged = names.map((name) => {
            const isFree = this.legalize(name) === name && !this.taken.has(name);
            if (isFree) this.taken.add(name);
            return isFree;
        });
        return names.map((name, index) => {
            if (unchanged[index]) return name;
            const replacement = this.fresh(name);
            this.changes.push(`${quoted(name)} is ${quoted(replacement)}`);
            return replacement;
        });
    }

    reserve(names: Iterable<string>): void {
        for (const name of names) this.taken.add(name);
    }

    fresh(wish: string): string {
        const base = this.legalize(wish);
        return this.taken.has(base) ? this.numbered(`${base}_`) : this.take(base);
    }

    /** The prefix with the next free number. */
    numbered(prefix: string): string {
        let suffix = this.suffixes.get(prefix) ?? 1;
        while (this.taken.has(prefix + suffix)) suffix++;
        this.suffixes.set(prefix, suffix + 1);
        return this.take(prefix + suffix);
    }

    /** Says which names `keep` had to change. */
    warnings(format: string): Warning[] {
        if (this.changes.length === 0) return [];
        return [{ message: `Some names are repeated or not allowed in ${format}: ${listed(this.changes, 'and', 6)}.` }];
    }

    private take(name: string): string {
        this.taken.add(name);
        return name;
    }
}

/** Names for unnamed ports, padded as ABC pads them, because its `cec` matches ports by name. */
export function numberedNames(prefix: string, count: number): string[] {
    const digits = String(Math.max(count - 1, 0)).length;
    return range(count).map((index) => prefix + String(index).padStart(digits, '0'));
}

/** For formats that split lines at spaces, start comments with `#` and continue lines with a backslash. */
export function plainWord(name: string): string {
    return name.replace(/[\s#\p{Cc}\u200b\u2060]|\\$/gu, '_') || '_';
}

/** ASCII letters, digits and `_`, and no reserved word: `x<0>` becomes `x_0`, and `größe` becomes `grosse`. */
export function asciiIdentifier(name: string, isReserved: (word: string) => boolean): string {
    const word = /^\w+$/.test(name)
        ? name
        : name
              .replaceAll('ß', 'ss')
              .normalize('NFKD')
              .replace(/\p{M}/gu, '')
              .replace(/\W+/g, '_')
              .replace(/^_|_$/g, '');
    const legal = /^[A-Za-z]/.test(word) ? word : `s${word}`;
    return isReserved(legal) ? `${legal}_` : legal;
}
