import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node.js';
import { LIMITS } from '../../server/src/logic/limits.js';
import { boolsmith, hasShared, hasTool, ROOT, run, scratchFolder, SHARED } from '../support/environment.js';

const VOTE = 'vote(a, b, c) = a & b | a & c | b & c\n';
const TWO = `${VOTE}odd(a, b, c) = a ^ b ^ c\n`;

/** A folder with these files, and the command running in it. */
function project(files) {
    const cwd = scratchFolder();
    for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
    return {
        cwd,
        cli: (args, options) => boolsmith(typeof args === 'string' ? args.split(' ') : args, { cwd, ...options }),
    };
}

describe('check', () => {
    test('prints file:line:column for every file, and exits with 1', () => {
        const { cli } = project({
            'good.bool': VOTE,
            'größe 1.BOOL': '\r\nf(A, B) = AB\r\n',
            'bad.pla': '.i 2\n.o 1\n1? 1\n',
        });
        const { status, stdout } = cli(['check', 'good.bool', 'größe 1.BOOL', 'bad.pla', 'none.bool']);
        expect(stdout).toMatch(/^größe 1\.BOOL:2:11: error: .*\n {4}fix: .*A & B/m);
        expect(stdout).toMatch(/^bad\.pla:3:\d+: error: /m);
        expect(stdout).toContain('none.bool: error: Cannot read the file: there is no such file or folder.');
        expect(status).toBe(1);
        expect(cli('check good.bool')).toEqual({ status: 0, stdout: '', stderr: '' });
    });

    test('gives the counterexample of a failed assertion to scripts', () => {
        const { stdout, status } = boolsmith(['check', '-', '--json'], { input: `${TWO}assert vote == odd\n` });
        const [{ line, counterexample }] = JSON.parse(stdout);
        expect([status, line]).toEqual([1, 3]);
        expect([1, 2]).toContain(Object.values(counterexample).filter(Boolean).length);
    });
});

describe('results', () => {
    test('report --json has one row per output', () => {
        const { stdout, stderr } = boolsmith([
            'report',
            '-e',
            "A'B + C",
            '--fact',
            'weight',
            '--fact',
            'degree',
            '--json',
        ]);
        expect(JSON.parse(stdout)).toEqual([{ name: 'f', definition: 'f', facts: { weight: 5, degree: 3 } }]);
        expect(stderr).toBe('inputs: A, B, C\n');
    });

    test('minimize writes every definition as .bool, and only the result to standard output', () => {
        const { cli } = project({ 'two.bool': TWO });
        const { stdout, stderr } = cli('minimize two.bool --form pprm');
        expect(stdout).toMatch(/^vote\(a, b, c\) = \w & \w \^ \w & \w \^ \w & \w\n\nodd\(a, b, c\) = a \^ b \^ c\n$/);
        expect(stderr).toContain('vote as PPRM: 3 products, 6 literals');
    });

    test('a PLA on standard input is recognized, and the format follows the extension of -o', () => {
        const { cli, cwd } = project({});
        expect(cli('minimize - --form esop -o out.pla', { input: '.i 2\n.o 1\n01 1\n10 1\n' }).status).toBe(0);
        expect(readFileSync(join(cwd, 'out.pla'), 'utf8')).toContain('.type esop');
        expect(readdirSync(cwd)).toEqual(['out.pla']);
    });

    test("synth follows the file's map statement, and finds modules in another file", () => {
        const { cli } = project({
            'a.bool': `${TWO}map odd onto Mux4\n`,
            'cell.bool': 'ulm Cell(p, q) allow(constants, bridging) = p nand q\n',
        });
        expect(JSON.parse(cli('synth a.bool --json').stdout)).toMatchObject([
            { name: 'odd', target: 'Mux4', cells: 1 },
        ]);
        expect(JSON.parse(cli('synth -e a&b --onto Cell --library cell.bool --json').stdout)).toMatchObject([
            { target: 'Cell', cells: 2 },
        ]);
    });

    test('a failure leaves the old output file as it was', () => {
        const { cli, cwd } = project({ 'bad.bool': 'f(a) = a &\n', 'out.v': 'old' });
        expect(cli('convert bad.bool -o out.v').status).toBe(1);
        expect(readFileSync(join(cwd, 'out.v'), 'utf8')).toBe('old');
    });
});

test('format rewrites in place, and leaves a file with a syntax error alone', () => {
    const { cli, cwd } = project({ 'loose.bool': 'f(a,b)=a&b  // and\r\n', 'broken.bool': 'f(a,b)=a&\n' });
    expect(cli('format loose.bool --check')).toMatchObject({ status: 1, stdout: 'loose.bool\n' });
    expect(cli('format loose.bool broken.bool')).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/^broken.bool:1:/),
    });
    expect(readFileSync(join(cwd, 'loose.bool'), 'utf8')).toMatch(/^f\(a, b\) = a & b +\/\/ and\r\n$/);
    expect(readFileSync(join(cwd, 'broken.bool'), 'utf8')).toBe('f(a,b)=a&\n');
    expect(cli('format loose.bool --check').status).toBe(0);
});

describe('equiv', () => {
    test('matches ports by name across formats, and prints a counterexample', () => {
        const { cli } = project({
            'f.bool': 'f(a, b) = a & !b\n',
            'same.v': 'module m(input b, input a, output y); assign y = a & ~b; endmodule',
            'bare.pla': '.i 2\n.o 1\n01 1\n',
            'other.bool': 'g(p, q) = p & !q\n',
        });
        expect(cli('equiv f.bool same.v')).toMatchObject({ status: 0, stdout: 'equivalent\n' });
        expect(cli('equiv f.bool bare.pla')).toMatchObject({
            status: 1,
            stdout: 'different: f is 0 in the first and 1 in the second at a = 0, b = 1\n',
        });
        expect(cli('equiv f.bool other.bool')).toMatchObject({
            status: 1,
            stderr: expect.stringContaining('--by-order'),
        });
        expect(cli('equiv f.bool other.bool --by-order').status).toBe(0);
    });

    test('takes two formulas, or two definitions of one file', () => {
        const { cli } = project({ 'two.bool': TWO });
        expect(cli(['equiv', '-e', 'a | a & b', '-e', 'a & (c | !c)']).status).toBe(0);
        expect(JSON.parse(cli('equiv two.bool --name vote --name odd --json').stdout)).toMatchObject({
            answer: 'different',
            values: [false, true],
        });
    });
});

describe('modules', () => {
    test('design writes a declaration that realizes its set, or the functions of a file', () => {
        const { cli } = project({ 'two.bool': TWO });
        const forSet = cli('design --for readonce(3) --as Cell').stdout;
        expect(cli('check -', { input: `${forSet}assert Cell realizes readonce(3)\n` })).toMatchObject({
            status: 0,
            stdout: '',
        });
        const { text, pins, programBits } = JSON.parse(cli('design two.bool --as Cell --json').stdout);
        expect(pins + programBits).toBeLessThanOrEqual(4);
        expect(cli('check -', { input: `${TWO}${text}\nassert Cell realizes vote, odd\n` }).status).toBe(0);
    });

    test("module lists the user's own before the library's, and shows a profile and a tuning table", () => {
        const { cli } = project({ 'own.bool': 'ulm Lin(p, q) program(k) = p & q ^ k\n' });
        const listing = JSON.parse(cli('module --library own.bool --json').stdout);
        expect(listing.filter(({ name }) => name === 'Lin' || name === 'Zilic3')).toEqual([
            { name: 'Lin', pins: 2, programBits: 1 },
            { name: 'Zilic3', pins: 3, programBits: 5 },
        ]);
        expect(cli('module Lin').stdout).toContain('3 variables: 10 of 14');
        expect(cli('module M3 --tuning').stdout).toMatch(/^Function +z1 +z2 +z3 +z4$/m);
    });
});

test('lsp --stdio answers a client, and ends when told to', async () => {
    const child = spawn(process.execPath, [join(ROOT, 'dist/cli.mjs'), 'lsp', '--stdio']);
    onTestFinished(() => child.kill());
    const connection = createMessageConnection(
        new StreamMessageReader(child.stdout),
        new StreamMessageWriter(child.stdin),
    );
    connection.listen();
    const { capabilities } = await connection.sendRequest('initialize', {
        processId: null,
        rootUri: null,
        capabilities: {},
    });
    expect(capabilities.hoverProvider).toBe(true);
    await connection.sendRequest('shutdown');
    const exited = once(child, 'exit');
    await connection.sendNotification('exit');
    expect(await exited).toEqual([0, null]);
    connection.dispose();
});

describe('faults', () => {
    const ADDER = 'module A(a, b, c) -> (s, k) {\nlet p = a ^ b\ns = p ^ c\nk = p & c ^ a & b\n}\n';

    test('atpg prints the promised keys, and a test block that checks clean', () => {
        const { cli } = project({ 'a.bool': ADDER });
        const report = JSON.parse(cli('atpg a.bool --json').stdout);
        expect(report).toMatchObject({ inputs: ['a', 'b', 'c'], faults: 32, redundant: 0, minimal: true });
        expect(report.tests).toHaveLength(3);
        expect(cli('check -', { input: ADDER + cli('atpg a.bool').stdout })).toMatchObject({ status: 0, stdout: '' });
    });

    test('atpg covers multiple faults, measures built-in tests, and writes the bench with or without its circuit', () => {
        const { cli } = project({ 'a.bool': ADDER });
        expect(JSON.parse(cli('atpg a.bool --faults multiple --json').stdout).detectsMultipleFaults).toBe(true);
        const builtIn = cli('atpg a.bool --onto pprm-array --built-in');
        expect(builtIn.stdout).toMatch(/^([01]{4} -> [01]{3}\n){7}$/);
        expect(builtIn.stderr).toContain('(100%)');
        const modules = (format) => cli(`atpg a.bool --to ${format}`).stdout.match(/^module \w+/gm);
        expect(['verilog', 'testbench'].map(modules)).toEqual([['module A', 'module A_tb'], ['module A_tb']]);
    });

    test('locate names the modules above marked terminals', () => {
        const steps = JSON.parse(boolsmith(['locate', '-e', 'a ^ b ^ c ^ d ^ e', '--marks', '0,P15', '--json']).stdout);
        expect(steps.map(({ suspects }) => suspects)).toEqual([['M5'], ['M1', 'M4']]);
    });

    test('locate names the fault behind observed responses', () => {
        const { cli } = project({
            'a.bool': ADDER,
            'seen.txt': '000 -> 10\n001 -> 01\n100 -> 10\n011 -> 01\n110 -> 11\n',
        });
        expect(JSON.parse(cli('locate a.bool --observed seen.txt --json').stdout)).toEqual({
            failing: 3,
            faults: ['p/1'],
        });
    });

    test('diagnose names the part, or says that none explains the maps', () => {
        const { cli } = project({
            'r.bool': 'memory R { block 1, bitline 1, row 2 }\n',
            'none.csv': '',
            'line.csv': '4\n5\n6\n7\n',
            'two.csv': '0\n3\n',
        });
        expect(cli('diagnose r.bool none.csv line.csv').stdout).toContain(
            'The bit line at block 0, bitline 1 is stuck at 0.',
        );
        expect(cli('diagnose r.bool two.csv none.csv')).toMatchObject({
            status: 1,
            stdout: expect.stringContaining('No single'),
        });
    });
});

describe('exit status', () => {
    test.each([
        ['frobnicate', "unknown command 'frobnicate'"],
        ['minimize', 'Give a file'],
        ['minimize two.bool --form best', "There is no form 'best'"],
        ['minimize two.bool --to pla', 'Choose with --name: vote or odd'],
        ['minimize two.bool --name nope', "no definition 'nope'"],
        ['minimize two.bool --form sop --polarity 010', '--polarity applies only to'],
        ['minimize two.bool --time-limit soon', 'Give a number of seconds'],
        ['synth two.bool --onto Mux5', "There is no target 'Mux5'"],
        ['convert two.txt --to pla', 'Give --from'],
    ])('is 2 for %s', (args, message) => {
        const { status, stdout, stderr } = project({ 'two.bool': TWO, 'two.txt': TWO }).cli(args);
        expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
    });

    test('is 3 where the time limit leaves a proof open', () => {
        const product = (name, operands) => `module ${name}(a[16], b[16]) -> (y[32]) { y = mul(${operands}) }\n`;
        const { cli } = project({ 'hard.bool': product('P', 'a, b') + product('Q', 'b, a') });
        const result = cli('equiv hard.bool --name P --name Q --effort high --time-limit 1');
        expect(result).toMatchObject({ status: 3, stdout: expect.stringMatching(/^undecided/) });
    });

    test('is 3 past a limit, which is named, also with a small heap', () => {
        const { cli } = project({
            'big.pla': Buffer.alloc(LIMITS.fileSize.maximum + 1, '\n'),
            'wide.pla': '.i 1000000000\n.o 1\n',
        });
        const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=512' };
        const pairs = Array.from({ length: 40 }, (_, pair) => `a${pair} & b${pair}`).join(' | ');
        expect(cli('convert big.pla --to blif', { env })).toMatchObject({
            status: 3,
            stderr: expect.stringContaining('file size limit'),
        });
        expect(cli('convert wide.pla --to blif', { env })).toMatchObject({
            status: 3,
            stderr: expect.stringContaining('port limit'),
        });
        expect(cli(['minimize', '-e', pairs, '--form', 'esop'], { env })).toMatchObject({
            status: 3,
            stderr: expect.stringContaining('result size limit'),
        });
    });
});

test('Ctrl+C ends a long search with its best result', async () => {
    const rows = Array.from(
        { length: 512 },
        (_, row) =>
            `${(row + 512).toString(2).slice(1)} ${((Math.imul(row * row, 2654435761) >>> 24) + 256).toString(2).slice(1)}`,
    );
    const { cwd, cli } = project({ 'rom.pla': `.i 9\n.o 8\n${rows.join('\n')}\n` });
    const child = spawn(
        process.execPath,
        [join(ROOT, 'dist/cli.mjs'), ...'minimize rom.pla --form esop --effort high -o best.pla'.split(' ')],
        { cwd },
    );
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    await once(child.stderr, 'data');
    expect(stderr).toMatch(/\d+ products/);
    child.kill('SIGINT');
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(stderr).toContain('This is the best result so far.');
    expect(cli('equiv rom.pla best.pla').status).toBe(0);
});

describe.skipIf(!hasShared)('on public benchmarks', () => {
    const checker = join(SHARED, 'tools/cover_check.py');
    const files = { rd84: 66, '5xp1': 33, clip: 64, alu4: 438, misex3: 525 };

    test.skipIf(!existsSync(checker) || !hasTool('python3')).each(Object.entries(files))(
        "the ESOP of %s is correct and no larger than ABC's %i",
        (name, most) => {
            const { cli, cwd } = project({});
            const file = join(SHARED, `corpus/pla/${name}.pla`);
            expect(cli(['minimize', file, '--form', 'esop', '--to', 'pla', '-o', 'out']).status).toBe(0);
            const [, cubes] = /^equivalent: (\d+)/.exec(run('python3', [checker, file, 'out'], { cwd }).stdout);
            expect(Number(cubes)).toBeLessThanOrEqual(most);
        },
    );

    test.skipIf(!hasTool('berkeley-abc')).each(Object.keys(files))("%s on Mux4 passes ABC's cec", (name) => {
        const { cli, cwd } = project({});
        const file = join(SHARED, `corpus/pla/${name}.pla`);
        expect(cli(['synth', file, '--onto', 'Mux4', '--effort', 'quick', '-o', 'out.blif']).status).toBe(0);
        expect(run('berkeley-abc', ['-c', `cec ${file} out.blif`], { cwd }).stdout).toContain(
            'Networks are equivalent',
        );
    });
});
