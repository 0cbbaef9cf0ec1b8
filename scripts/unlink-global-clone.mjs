// During `npm install --global GIT_URL`, npm prepares a temporary clone with the same flag, which links that
// clone into the global folder. The package is then unpacked through the link and deleted with the clone.
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { npm_config_global: isGlobal, npm_config_global_prefix: prefix, npm_package_name: name } = process.env;

if (isGlobal === 'true' && basename(process.cwd()).startsWith('git-clone')) {
    const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
    const isLink = lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink();
    if (isLink && realpathSync(installed) === realpathSync('.')) {
        unlinkSync(installed);
        mkdirSync(installed);
    }
}
