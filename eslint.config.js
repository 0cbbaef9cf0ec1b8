import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const ENGINE = ['facts', 'forms', 'synthesis', 'faults', 'formats', 'drawing', 'checks', 'programs', 'ternary'];
const HOSTS = '^(node:|vscode|langium)';

function forbid(files, regex, message) {
    return { files, rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] } };
}

function folders(...names) {
    return `(^|/)(${names.join('|')})/`;
}

export default tseslint.config(
    { ignores: ['dist', '**/generated'] },
    js.configs.recommended,
    tseslint.configs.strict,
    { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
    {
        files: ['server/**/*.ts', 'client/**/*.{ts,tsx}'],
        rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
    },
    forbid(
        ['server/src/logic/**'],
        `${HOSTS}|${folders(...ENGINE, 'language', 'jobs', 'lsp', 'cli', 'client')}|package-root`,
        'logic/ imports nothing of ours and nothing of the host.',
    ),
    forbid(
        ENGINE.map((folder) => `server/src/${folder}/**`),
        `${HOSTS}|${folders('jobs', 'lsp', 'cli', 'client')}|/language/(?!(model|codes)\\.js)|package-root`,
        'The engine knows nothing of Langium, LSP, VS Code or the file system.',
    ),
    forbid(
        ['server/src/language/**', 'server/src/jobs/**'],
        `^vscode$|${folders('\\.\\./lsp', 'cli', 'client')}`,
        'The front ends import the language and the jobs, never the reverse.',
    ),
    {
        files: ['client/webview/**'],
        rules: {
            '@typescript-eslint/no-restricted-imports': [
                'error',
                {
                    patterns: [
                        {
                            regex: `${HOSTS}|${folders('forms', 'synthesis', 'facts', 'faults', 'language', 'jobs')}`,
                            allowTypeImports: true,
                            message: 'The webview shows and interacts; the server computes.',
                        },
                    ],
                },
            ],
        },
    },
);
