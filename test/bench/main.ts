// npm run bench -- [--corpus DIR] [--suite ID,ID] [--only NAME,NAME] [--recorded]
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

const { values } = parseArgs({
    options: {
        corpus: { type: 'string' },
        suite: { type: 'string' },
        only: { type: 'string' },
        recorded: { type: 'boolean' },
    },
});

async function loadSuites() {
    const names = readdirSync('test/bench/suites').map((file) => file.replace(/\.ts$/, ''));
    const wanted = values.suite?.split(',') ?? names;
    const unknown = wanted.find((name) => !names.includes(name));
    if (unknown) throw new Error(`There is no suite '${unknown}'. Choose from ${names.join(', ')}.`);
    return Promise.all(wanted.map(async (name) => (await import(`./suites/${name}.ts`)).suite));
}

const options = {
    corpus: values.corpus && resolve(process.env.INIT_CWD ?? '.', values.corpus),
    includes: (name) => values.only?.split(',').includes(name) ?? true,
    runPeers: !values.recorded,
};

console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0].model}`);
const outcomes = [];
for (const suite of await loadSuites()) {
    console.log(`\n== ${suite.id}`);
    if (suite.needsCorpus && !options.corpus) console.log('Skipped: it needs --corpus DIR.');
    else outcomes.push(...(await suite.run(options)));
}

console.log('\n| Measure | Measured | Target | Met |\n|---|---|---|---|');
for (const { measure, measured, target, met } of outcomes) {
    console.log(`| ${measure} | ${measured} | ${target} | ${met ? 'yes' : 'NO'} |`);
}
