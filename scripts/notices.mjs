// Collects the licences of the packages that end up inside the bundles.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Licences that let us ship the package inside an MIT-licensed bundle, given its notice. */
const ACCEPTED = /^\(?(MIT|ISC|BSD-[23]-Clause|Apache-2\.0|BlueOak-1\.0\.0|EPL-2\.0)\b/;

export function writeNotices(metafiles, file) {
    const bundled = metafiles
        .flatMap(({ outputs }) => Object.values(outputs))
        .flatMap(({ inputs }) => Object.keys(inputs));
    const folders = new Set(bundled.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
    const notices = [...new Set([...folders].map(noticeOf))].sort();
    writeFileSync(
        file,
        ['Boolsmith includes these packages, unmodified but for bundling.\n', ...notices].join(`\n${'='.repeat(80)}\n`),
    );
}

function noticeOf(folder) {
    const { name, version, license, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    if (!ACCEPTED.test(license)) throw new Error(`The licence of ${name}, ${license}, has not been checked.`);
    const texts = readdirSync(folder).filter((file) => /^(licen[sc]e|notice|copying)/i.test(file));
    const source = (repository?.url ?? repository ?? '').replace(/^git\+/, '');
    const heading = `${name} ${version}\nLicence: ${license}\nSource: ${source}\n`;
    return [heading, ...texts.map((file) => readFileSync(join(folder, file), 'utf8'))].join('\n');
}
