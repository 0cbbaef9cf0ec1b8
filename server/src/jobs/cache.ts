import { LRUCache } from 'lru-cache';
import { originOf } from '../language/lowering/origins.js';
import type { Design } from '../logic/design.js';
import { logicKey } from '../logic/logic-key.js';
import { digest } from './digest.js';

const keys = new WeakMap<object, string>();

/**
 * Equal for designs with the same gates and wiring, whatever their names, comments, spelling or
 * place in the file. So an edit elsewhere finds its results again.
 */
export function designKey(design: Design): string {
    const origin = originOf(design);
    let key = keys.get(origin);
    if (key === undefined) keys.set(origin, (key = digest(logicKey(design))));
    return key;
}

/** The latest results by key. Work that is under way is shared, and failures are not kept. */
export class ResultCache<Value extends NonNullable<unknown>> {
    private readonly finished: LRUCache<string, Value>;
    private readonly underWay = new Map<string, Promise<Value>>();

    /** `weigh` and `mostWeight` bound the memory, where values differ much in size. */
    constructor(mostWeight: number, weigh: (value: Value) => number = () => 1) {
        this.finished = new LRUCache({
            maxSize: mostWeight,
            sizeCalculation: (value) => Math.max(1, Math.ceil(weigh(value))),
        });
    }

    peek(key: string): Value | undefined {
        return this.finished.get(key);
    }

    set(key: string, value: Value): void {
        this.finished.set(key, value);
    }

    async obtain(key: string, compute: () => Promise<Value>): Promise<Value> {
        const known = this.finished.get(key) ?? this.underWay.get(key);
        if (known !== undefined) return known;
        const work = compute();
        this.underWay.set(key, work);
        try {
            const value = await work;
            this.finished.set(key, value);
            return value;
        } finally {
            this.underWay.delete(key);
        }
    }
}
