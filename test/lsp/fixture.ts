import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { TestClient } from './client.js';

/** One server for the tests of a file or a `describe`. It must log no error and end cleanly. */
export function useServer(options) {
    const server = {};
    beforeAll(async () => void (server.client = await TestClient.start(options)));
    afterEach(async () => {
        const logged = server.client.heard.filter(
            ({ method, params }) => method === 'window/logMessage' && params.type === 1,
        );
        await server.client.closeAll();
        expect(logged).toEqual([]);
    });
    afterAll(async () => expect(await server.client.stop()).toBe(0));
    return server;
}

export function eventually(read) {
    return expect.poll(read, { timeout: 60_000, interval: 30 });
}

export async function settledHover(document, marked) {
    await eventually(() => document.hover(marked)).not.toContain('pending');
    return document.hover(marked);
}
