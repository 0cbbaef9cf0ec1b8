import type { CliCommand } from '../command.js';
import { SUCCESS } from '../exit-status.js';

export const lsp: CliCommand<object> = {
    name: 'lsp',
    summary: 'run the language server, for editors other than VS Code',
    configure(command) {
        // Clients add flags of their own, such as --clientProcessId, which the server reads.
        command.option('--stdio', 'talk on standard input and output').allowUnknownOption().allowExcessArguments();
    },
    async run() {
        if (!process.argv.some((flag) => /^--(stdio|node-ipc|socket|pipe)/.test(flag))) process.argv.push('--stdio');
        (await import('../../lsp/server.js')).startServer();
        return SUCCESS;
    },
};
