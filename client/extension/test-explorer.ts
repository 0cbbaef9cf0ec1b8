import {
    Location,
    MarkdownString,
    TestMessage,
    TestRunProfileKind,
    tests,
    workspace,
    type CancellationToken,
    type ExtensionContext,
    type TestController,
    type TestItem,
    type TestItemCollection,
    type TestRun,
    type TestRunRequest,
    type Uri,
} from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import {
    CHECKED,
    LIST_TESTS,
    OPEN_VIEW_COMMAND,
    RUN_TESTS,
    type TestCase,
    type TestResult,
} from '../../server/src/lsp/protocol.js';

const FILES = '**/*.{bool,BOOL}';
const REFRESH_DELAY_MS = 300;

/** Assertions and test vectors, by file. */
export function registerTestExplorer(context: ExtensionContext, client: LanguageClient): void {
    const controller = tests.createTestController('boolsmith', 'Boolsmith');
    const timers = new Map<string, NodeJS.Timeout>();
    const refreshSoon = (uri: Uri): void => {
        clearTimeout(timers.get(uri.toString()));
        timers.set(
            uri.toString(),
            setTimeout(() => void refresh(controller, client, uri), REFRESH_DELAY_MS),
        );
    };
    const discover = async (): Promise<void> => {
        for (const uri of await workspace.findFiles(FILES, '**/node_modules/**'))
            await refresh(controller, client, uri);
    };
    controller.resolveHandler = (item) => (item ? undefined : discover());
    controller.refreshHandler = discover;
    controller.createRunProfile(
        'Prove',
        TestRunProfileKind.Run,
        (request, token) => run(controller, client, request, token),
        true,
    );

    const watcher = workspace.createFileSystemWatcher(FILES);
    context.subscriptions.push(
        controller,
        watcher,
        watcher.onDidCreate(refreshSoon),
        watcher.onDidChange(refreshSoon),
        watcher.onDidDelete((uri) => controller.items.delete(uri.toString())),
        workspace.onDidCloseTextDocument(({ uri }) => {
            if (!workspace.getWorkspaceFolder(uri)) controller.items.delete(uri.toString());
        }),
        client.onNotification(CHECKED, ({ uri }) => refreshSoon(client.protocol2CodeConverter.asUri(uri))),
    );
}

async function refresh(controller: TestController, client: LanguageClient, uri: Uri): Promise<void> {
    const cases = await client.sendRequest(LIST_TESTS, { uri: client.code2ProtocolConverter.asUri(uri) });
    if (cases.length === 0) return controller.items.delete(uri.toString());
    const fill = (items: TestItemCollection, from: readonly TestCase[]): void =>
        items.replace(
            from.map(({ id, label, range, children = [] }) => {
                const item = items.get(id) ?? controller.createTestItem(id, label, uri);
                item.range = client.protocol2CodeConverter.asRange(range);
                fill(item.children, children);
                return item;
            }),
        );
    const file =
        controller.items.get(uri.toString()) ??
        controller.createTestItem(uri.toString(), workspace.asRelativePath(uri), uri);
    fill(file.children, cases);
    controller.items.add(file);
}

async function run(
    controller: TestController,
    client: LanguageClient,
    request: TestRunRequest,
    token: CancellationToken,
): Promise<void> {
    const testRun = controller.createTestRun(request);
    const leaves = (item: TestItem): TestItem[] => {
        if (request.exclude?.includes(item)) return [];
        return item.children.size === 0 ? [item] : [...item.children].flatMap(([, child]) => leaves(child));
    };
    const byFile = new Map<string, Map<string, TestItem>>();
    for (const item of (request.include ?? [...controller.items].map(([, file]) => file)).flatMap(leaves)) {
        const uri = client.code2ProtocolConverter.asUri(item.uri as Uri);
        byFile.set(uri, (byFile.get(uri) ?? new Map()).set(item.id, item));
        testRun.enqueued(item);
    }
    try {
        for (const [uri, items] of byFile) {
            items.forEach((item) => testRun.started(item));
            for (const result of await client.sendRequest(RUN_TESTS, { uri, ids: [...items.keys()] }, token))
                record(testRun, items.get(result.id) as TestItem, result);
        }
    } catch (error) {
        if (!token.isCancellationRequested) throw error;
    } finally {
        testRun.end();
    }
}

function record(testRun: TestRun, item: TestItem, { outcome, message = '', view }: TestResult): void {
    testRun.appendOutput(`${item.label}: ${message || outcome}\r\n`, undefined, item);
    if (outcome === 'passed') return testRun.passed(item);
    const messages = [new TestMessage(message)];
    messages[0].location = item.uri && item.range && new Location(item.uri, item.range);
    if (view) {
        const link = new MarkdownString(
            `[Show the counterexample in the circuit](<command:${OPEN_VIEW_COMMAND}?${encodeURIComponent(JSON.stringify([view]))}>)`,
        );
        link.isTrusted = { enabledCommands: [OPEN_VIEW_COMMAND] };
        messages.push(new TestMessage(link));
    }
    // An undecided claim has not failed, and must not look as if it had passed.
    if (outcome === 'failed') testRun.failed(item, messages);
    else testRun.errored(item, messages);
}
