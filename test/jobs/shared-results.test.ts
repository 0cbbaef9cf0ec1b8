import { expect, test } from 'vitest';
import { SharedResults } from '../../server/src/jobs/shared-results.js';

test('a job is run once for all who ask, and is cancelled only when the last one leaves', async () => {
    const results = new SharedResults();
    const signals = [];
    const work = { key: 'endless', start: ({ cancel }) => new Promise(() => signals.push(cancel)) };
    const callers = [new AbortController(), new AbortController()];
    const ends = callers.map(({ signal }) => results.obtain(work, { cancel: signal }).catch((error) => error.kind));
    callers[0].abort();
    expect(signals.map((signal) => signal.aborted)).toEqual([false]);
    callers[1].abort();
    expect(signals.map((signal) => signal.aborted)).toEqual([true]);
    expect(await Promise.all(ends)).toEqual(['cancelled', 'cancelled']);
});

test('old results make room for new ones', async () => {
    const results = new SharedResults();
    for (let index = 0; index < 5000; index++) await results.obtain({ key: `${index}`, start: async () => index });
    expect([results.peek('999'), results.peek('1000')]).toEqual([undefined, { value: 1000 }]);
});
