import { CancellationTokenSource } from 'vscode-jsonrpc/node.js';
import { describe, expect, test } from 'vitest';
import { expectSameMeaning } from '../checks/written.js';
import { TestClient } from './client.js';
import { eventually, useServer } from './fixture.js';
import { hardFunction } from './hard-function.js';

const SMALL = 'small(a, b) = a | b\n';
const PARITY = `odd(x[17]) = parity(x)\n`;

describe('a long search', () => {
    const server = useServer({ settings: { effort: 'high' } });
    const TEXT = hardFunction('hard', 9) + SMALL;
    const jobs = async () => (await server.client.request('boolsmith/status', {})).jobs;

    async function begin(...token) {
        const document = await server.client.open(TEXT);
        const [action] = await document.actions('hard', ['refactor.rewrite.esop']);
        const reported = server.client.next('$/progress', ({ value }) => /\d+ products/.test(value.message));
        const ended = document.run(action, ...token);
        return { document, ended, progress: await reported };
    }

    test('shows its best size, leaves hovers working, and keeps its best when stopped', async () => {
        const { document, ended, progress } = await begin();
        expect(await document.hover('small')).toContain('2 letters');
        await server.client.notify('window/workDoneProgress/cancel', { token: progress.token });
        expect(await ended).toBe(true);
        expect(document.text).not.toContain('lookup');
        await expectSameMeaning(TEXT, document.text);
    });

    test('is abandoned when its request is cancelled', async () => {
        const source = new CancellationTokenSource();
        const { document, ended } = await begin(source.token);
        source.cancel();
        expect(await ended).toBeNull();
        await eventually(jobs).toBe(0);
        expect(document.text).toBe(TEXT);
    });

    test('is abandoned when its definition is edited', async () => {
        const { document, ended } = await begin();
        await document.replace('hard', 'harder');
        expect(await ended).toBeNull();
        expect(server.client.messages()).toEqual(['Rewrite as ESOP: cancelled, because the text changed.']);
    });

    test('is not applied after an edit elsewhere', async () => {
        const { document, ended, progress } = await begin();
        await document.replace('a | b', 'a & b');
        await server.client.notify('window/workDoneProgress/cancel', { token: progress.token });
        expect(await ended).toBe(false);
        expect(document.text).toBe(TEXT.replace('a | b', 'a & b'));
        expect(server.client.messages()).toEqual([expect.stringContaining('not applied, because the text changed')]);
    });

    test('in the view keeps its best when stopped, until it is run again', async () => {
        const { client } = server;
        const document = await client.open(TEXT);
        const ask = (method, parameters) => client.request(`boolsmith/view/${method}`, parameters);
        const { subject, version } = await ask('focus', { uri: document.uri });
        const about = { key: subject.key, form: 'esop' };
        const stopped = async (parameters) => {
            const reported = client.next('boolsmith/viewProgress', ({ message }) => /\d+ products/.test(message));
            const answer = ask('form', { ...about, ...parameters });
            await client.notify('boolsmith/viewStop', await reported);
            return answer;
        };
        const first = await stopped({ ticket: 1 });
        expect(first.wasStopped).toBe(true);
        expect(await ask('form', about)).toEqual(first);
        const { terms } = await stopped({ ticket: 2, again: true });
        await ask('applyForm', { ...about, uri: document.uri, version });
        expect(document.text.split('^')).toHaveLength(Number(terms));
        await expectSameMeaning(TEXT, document.text);
    });

    test('does not start from a menu that was made for older text', async () => {
        const document = await server.client.open(TEXT);
        const [action] = await document.actions('hard', ['refactor.rewrite.esop']);
        await document.replace('hard', '\nhard');
        expect(await document.run(action)).toBeNull();
        expect(server.client.messages()).toEqual(['The text has changed, so nothing was rewritten.']);
    });
});

describe('a huge result', () => {
    const server = useServer({ settings: { effort: 'quick' } });

    test('is announced before it is inserted', async () => {
        const document = await server.client.open(PARITY.replace('17', '13'));
        await document.apply('odd', /as SOP/);
        expect(server.client.messages('window/showMessageRequest')).toEqual([
            expect.stringMatching(/^Rewrite as SOP: 4,096 products\. That is/),
        ]);
        expect(document.text).toBe(PARITY.replace('17', '13'));
    });

    test('whose text would pass the size limit of a file is refused by name', async () => {
        const document = await server.client.open(PARITY);
        server.client.pick = () => /Insert/;
        expect(await document.apply('odd', /as SOP/)).toBe(PARITY);
        expect(server.client.messages()).toEqual([
            expect.stringMatching(/^Rewrite as SOP: not applied.*\.bool file size limit/),
        ]);
    });

    test('past the limit is refused by name', async () => {
        const document = await server.client.open(PARITY.replace('17', '40'));
        await document.apply('odd', /as SOP/);
        expect(server.client.messages()).toEqual([expect.stringContaining('limit')]);
    });
});

test('a worker that runs out of memory is reported and replaced, in a client that declares nothing', async () => {
    const client = await TestClient.start({ capabilities: {}, env: { BOOLSMITH_WORKER_MEGABYTES: '24' } });
    const document = await client.open(PARITY.replace('17', '18') + SMALL);
    await document.apply('odd', /as SOP/);
    expect(client.messages()).toContain('The work ran past the memory limit. Boolsmith has replaced the worker.');
    expect(await document.apply('small', /as minterm list/)).toContain('small(a, b) = minterms(1, 2, 3)');
    expect(await client.stop()).toBe(0);
});
