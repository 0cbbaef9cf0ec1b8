// Installs the dependencies when they are missing or out of date, so that a fresh clone needs no separate step.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

const isInstalled = ([name, version]) => {
    const manifest = `node_modules/${name}/package.json`;
    return existsSync(manifest) && readJson(manifest).version === version;
};

if (!Object.entries(readJson('package.json').devDependencies).every(isInstalled)) {
    // A global install from a git URL passes its flags down to this one.
    execSync(
        'npm ci --global=false --location=project --prefix=. --include=dev --ignore-scripts --no-audit --no-fund',
        {
            stdio: ['ignore', process.stderr, process.stderr],
        },
    );
}
