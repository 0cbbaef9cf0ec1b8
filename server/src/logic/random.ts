/** A seeded xorshift generator, so that searches repeat exactly. */
export class Random {
    private state: number;

    constructor(seed: number) {
        // Neighbouring seeds must not give neighbouring streams, and the state must not be 0.
        let mixed = Math.imul(seed ^ 0x9e3779b9, 0x85ebca6b);
        mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
        this.state = mixed ^ (mixed >>> 16) || 1;
    }

    /** 32 random bits, unsigned. */
    word(): number {
        let x = this.state;
        x ^= x << 13;
        x ^= x >>> 17;
        x ^= x << 5;
        this.state = x;
        // The product hides the generator's linearity, which XOR-rich circuits would expose.
        return Math.imul(x, 0x2545f491) >>> 0;
    }

    /** In [0, 1). */
    fraction(): number {
        return this.word() / 2 ** 32;
    }

    /** A whole number in [0, bound). */
    below(bound: number): number {
        return Math.floor(this.fraction() * bound);
    }

    shuffle<T>(items: T[]): T[] {
        for (let i = items.length - 1; i > 0; i--) {
            const j = this.below(i + 1);
            [items[i], items[j]] = [items[j], items[i]];
        }
        return items;
    }
}
