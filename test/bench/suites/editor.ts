import { setTimeout } from 'node:timers/promises';
import { CancellationTokenSource } from 'vscode-jsonrpc/node.js';
import { compileText } from '../../../server/src/language/compile.js';
import { range } from '../../../server/src/logic/bits.js';
import { Random } from '../../../server/src/logic/random.js';
import { OWN_CLIENT, TestClient } from '../../lsp/client.js';
import { hardFunction } from '../../lsp/hard-function.js';
import { stockParseAndLink } from '../stock-langium.js';
import { printRow, type Suite } from '../suite.js';

const INPUTS = ['a', 'b', 'c', 'd', 'e', 'g'];
const PAUSE_MS = 30;

function formula(random, terms = 3) {
    const literal = (name) => (random.below(2) ? name : `!${name}`);
    const product = () =>
        random
            .shuffle([...INPUTS])
            .slice(0, 2 + random.below(2))
            .map(literal)
            .join(' & ');
    return range(terms)
        .map(product)
        .join(random.below(4) ? ' | ' : ' ^ ');
}

/** In every ten lines: six formulas, a use of one, an assertion, a comment and an empty line. */
function sourceOf(lines) {
    const random = new Random(lines);
    const lineOf = (line) =>
        ({
            0: `// Part ${line / 10}`,
            7: `f${line}(${INPUTS.join(', ')}) = f${line - 1}(${INPUTS.join(', ')})`,
            8: `assert f${line - 1} == f${line - 2}`,
            9: '',
        })[line % 10] ?? `f${line}(${INPUTS.join(', ')}) = ${formula(random)}`;
    return `${range(lines).map(lineOf).join('\n')}\n`;
}

/** Each call gives one definition a function that the server has not seen. */
function editorOf(document, name, terms) {
    const random = new Random(7);
    return () => {
        const [line] = document.text.match(new RegExp(`^${name}\\(.*`, 'm'));
        return document.replace(line, `${name}(${INPUTS.join(', ')}) = ${formula(random, terms)}`);
    };
}

/**
 * Prints the median and the 95th percentile, and gives the latter. The first runs only warm up.
 * With `client`, it also prints both for the CPU time of all the server's threads, which a busy machine disturbs less.
 */
async function sample(name, count, once, client) {
    const cpuTime = async () => (await client?.request('boolsmith/status', {}))?.cpuMs;
    const [times, cpuTimes] = [[], []];
    for (let run = -Math.ceil(count / 5); run < count; run++) {
        const [cpuStart, start] = [await cpuTime(), performance.now()];
        const measured = await once();
        const time = typeof measured === 'number' ? measured : performance.now() - start;
        if (run >= 0) {
            times.push(time);
            cpuTimes.push((await cpuTime()) - cpuStart);
        }
        await setTimeout(PAUSE_MS);
    }
    const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * count) - 1];
    const high = percentile(times, 0.95);
    printRow(
        name.padEnd(44),
        percentile(times, 0.5).toFixed(1),
        high.toFixed(1),
        ...(client ? [0.5, 0.95].map((share) => percentile(cpuTimes, share).toFixed(1)) : []),
    );
    return high;
}

function within(measure, milliseconds, target) {
    return { measure, measured: `${milliseconds.toFixed(0)} ms`, target: `${target} ms`, met: milliseconds <= target };
}

async function idle(client) {
    while ((await client.request('boolsmith/status', {})).jobs > 0) await setTimeout(2);
}

/** Until the last diagnostic of the edit is out, those from the workers included. */
function keystrokes(document, name, count) {
    const edit = editorOf(document, 'f101');
    return sample(name, count, () => edit().then(() => document.checked), document.client);
}

async function beginSearch(client, document, ...token) {
    const [action] = await document.actions('hard', ['refactor.rewrite.esop']);
    const reported = client.next('$/progress', ({ value }) => /\d products/.test(value.message));
    const ended = document.run(action, ...token);
    if ((await Promise.race([reported, ended.then(() => 'ended')])) === 'ended')
        throw new Error('The search ended too soon.');
    return { ended };
}

const CASES = {
    async typing(client) {
        const time = await keystrokes(await client.open(sourceOf(200)), 'keystroke, 200 lines', 100);
        return [within('Keystroke to diagnostics at 200 lines', time, 50)];
    },

    async large(client) {
        const text = sourceOf(2000);
        const parseAndLink = await stockParseAndLink();
        const bare = await sample('stock Langium parse and link, 2,000 lines', 20, () => parseAndLink(text));
        await sample('our parse, link and lowering, 2,000 lines', 20, () => compileText(text));
        const time = await keystrokes(await client.open(text), 'keystroke, 2,000 lines', 40);
        const measured = `${(time / bare).toFixed(2)} (${time.toFixed(0)} ms)`;
        return [
            {
                measure: "Keystroke to diagnostics at 2,000 lines, over Langium's bare parse and link",
                measured,
                target: '1.5',
                met: time <= 1.5 * bare,
            },
        ];
    },

    async requests(client) {
        const document = await client.open(sourceOf(200) + hardFunction('hard', 11));
        const places = document.text
            .match(/^f\d+\(.*?(?= [|^] |$)/gm)
            .flatMap((start) => [start, start.replace(/&|$/, '‸$&')]);
        const random = new Random(3);
        const both = async (suffix) => [
            within(
                `Hover${suffix}`,
                await sample(`hover${suffix}`, 100, () => document.hover(places[random.below(places.length)])),
                30,
            ),
            within(
                `List of code actions${suffix}`,
                await sample(`code actions${suffix}`, 100, () => document.actions(places[random.below(places.length)])),
                30,
            ),
        ];
        const alone = await both('');
        await client.notify('workspace/didChangeConfiguration', { settings: { boolsmith: { effort: 'high' } } });
        await document.replace('// Part 0', '// Part');
        await document.checked;
        const source = new CancellationTokenSource();
        const { ended } = await beginSearch(client, document, source.token);
        const busy = await both(' during a minimization');
        source.cancel();
        if ((await ended) !== null) throw new Error('The search ended too soon.');
        return [...alone, ...busy];
    },

    async cancel(client) {
        const document = await client.open(hardFunction('hard', 11));
        await client.notify('workspace/didChangeConfiguration', { settings: { boolsmith: { effort: 'high' } } });
        const time = await sample('cancel to idle', 20, async () => {
            const source = new CancellationTokenSource();
            const { ended } = await beginSearch(client, document, source.token);
            const start = performance.now();
            source.cancel();
            await ended;
            await idle(client);
            return performance.now() - start;
        });
        return [within('Cancel to idle', time, 100)];
    },

    async redraw(client) {
        // 49 products and their sum.
        const document = await client.open(`f(${INPUTS}) = a\n`);
        const edit = editorOf(document, 'f', 49);
        const redraw = async () => {
            await edit();
            const { subject } = await client.request('boolsmith/view/focus', { uri: document.uri, offset: 0 });
            const { id } = await client.request('boolsmith/view/circuit', {
                key: subject.key,
                onto: 'written',
                unfolded: [],
            });
            await client.request('boolsmith/view/simulate', { circuit: id, inputs: '0'.repeat(INPUTS.length) });
        };
        const opened = performance.now();
        await client.request('boolsmith/view/catalogue', {});
        await redraw();
        printRow('opening the view to its first circuit'.padEnd(44), (performance.now() - opened).toFixed(1));
        const time = await sample('edit to 50-gate circuit', 20, redraw, client);
        return [within('Edit to redrawn 50-gate circuit', time, 500)];
    },

    async memory(client) {
        const document = await client.open(sourceOf(20));
        const edit = editorOf(document, 'f11');
        const [heaps, resident] = [[], []];
        for (let edits = 1; edits <= 2000; edits++) {
            await edit();
            await Promise.all([document.checked, document.hover('f11('), document.actions('f11(')]);
            client.heard.length = 0;
            if (edits % 500 !== 0) continue;
            await idle(client);
            const { heapBytes, residentBytes } = await client.request('boolsmith/status', { collect: true });
            heaps.push(heapBytes / 2 ** 20);
            resident.push(residentBytes / 2 ** 20);
        }
        printRow('heap in MB after each 500 edits'.padEnd(44), ...heaps.map((heap) => heap.toFixed(1)));
        printRow('resident MB, with the workers'.padEnd(44), ...resident.map((size) => size.toFixed(0)));
        const growth = heaps[3] - heaps[1];
        return [
            {
                measure: 'Heap growth from edit 1,000 to edit 2,000',
                measured: `${growth.toFixed(1)} MB`,
                target: 'no steady growth',
                met: growth < 1,
            },
        ];
    },
};

export const suite: Suite = {
    id: 'editor',
    async run({ includes }) {
        printRow('milliseconds'.padEnd(44), 'median', '95%', 'CPU', 'CPU 95%');
        const outcomes = [];
        for (const name of Object.keys(CASES).filter(includes)) {
            const client = await TestClient.start({ capabilities: OWN_CLIENT, nodeOptions: ['--expose-gc'] });
            outcomes.push(...(await CASES[name](client).finally(() => client.stop())));
        }
        return outcomes;
    },
};
