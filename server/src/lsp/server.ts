import { startLanguageServer } from 'langium/lsp';
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node.js';
import { registerCodeActions, RUN_ACTION_COMMAND } from './actions/code-actions.js';
import { registerDiagnostics } from './diagnostics.js';
import { registerExchange } from './exchange.js';
import { registerHover } from './hover/hover.js';
import { registerCodeLenses } from './lenses/code-lenses.js';
import { STATUS } from './protocol.js';
import { createServer, type Server } from './server-state.js';
import { registerTestCases } from './test-cases.js';
import { registerRamDiagnosis } from './testing/ram.js';
import { registerViewRequests } from './view/requests.js';
import { registerWarmUp } from './warm-up.js';

const FEATURES: readonly ((server: Server) => void)[] = [
    registerDiagnostics,
    registerHover,
    registerCodeActions,
    registerCodeLenses,
    registerWarmUp,
    registerTestCases,
    registerExchange,
    registerRamDiagnosis,
    registerViewRequests,
];

/** Serves on the transport that the command line names, such as `--stdio`. */
export function startServer(): void {
    const connection = createConnection(ProposedFeatures.all);
    const server = createServer(connection);
    const { shared } = server.services;
    // A bug in one feature must not end the others.
    process.on('unhandledRejection', (error) => connection.console.error(String((error as Error)?.stack ?? error)));

    // Langium answers for navigation. It also claims every other request, so ours are registered after it.
    startLanguageServer(shared);
    for (const register of FEATURES) register(server);
    connection.onInitialize(async (params) => {
        server.client = params.capabilities;
        const { capabilities } = await shared.lsp.LanguageServer.initialize(params);
        return {
            serverInfo: { name: 'boolsmith' },
            capabilities: {
                ...capabilities,
                hoverProvider: true,
                codeActionProvider: {
                    codeActionKinds: ['quickfix', 'refactor.rewrite', 'refactor.extract', 'refactor.inline'],
                },
                codeLensProvider: { resolveProvider: true },
                executeCommandProvider: { commands: [RUN_ACTION_COMMAND] },
            },
        };
    });
    connection.onRequest(STATUS, ({ collect }) => {
        if (collect) globalThis.gc?.();
        const { user, system } = process.cpuUsage();
        const { heapUsed, rss } = process.memoryUsage();
        return {
            jobs: server.pool.load + server.checkPool.load,
            jobsStarted: server.results.shared.started,
            cpuMs: (user + system) / 1000,
            heapBytes: heapUsed,
            residentBytes: rss,
        };
    });
    connection.onShutdown(async () => void (await Promise.all([server.pool.dispose(), server.checkPool.dispose()])));
}
