/** Steps that a search may still take. What a share spends also counts against the budget it came from. */
export class Budget {
    constructor(
        public left: number,
        private readonly shouldStop: () => boolean = () => false,
        private readonly whole?: Budget,
    ) {}

    spend(steps: number): void {
        this.left -= steps;
        this.whole?.spend(steps);
    }

    /** Also true once the user has asked to stop. */
    get isSpent(): boolean {
        return this.left <= 0 || this.shouldStop();
    }

    /** A fraction of what is left, and at most `most` steps. */
    share(fraction: number, most: number = Infinity): Budget {
        return new Budget(Math.min(this.left * fraction, most), this.shouldStop, this);
    }
}
