import type { Design } from '../../logic/design.js';
import type { Warning } from '../../logic/errors.js';
import type { Port } from '../../logic/ports.js';
import { formatCount } from '../../logic/wording.js';
import { binaryGraphs, feasiblePaths, type BinaryGraph, type Destination } from '../../programs/binary-graph.js';
import type { Subject, WriteResult } from '../format.js';
import { lostDontCares, subjectDesign, withoutDontCares } from '../subject.js';
import { commaList, joinLines } from '../text.js';
import { cInterface, unusedParameters, type CInterface } from './names.js';

const MOST_TESTS = 10_000;
const MOST_TEST_CHARACTERS = 2_000_000;

/** One `if` for each letter, and under BOOLSMITH_TEST a `main` that takes every path. */
export function writeBranchingC(subject: Subject): WriteResult {
    const design = withoutDontCares(subjectDesign(subject));
    const graphs = binaryGraphs(design);
    const names = cInterface(design);
    const read = new Set(graphs.flatMap(({ tests }) => tests.map(({ input }) => input)));
    const body = [
        ...unusedParameters(names, read).map((line) => `    ${line}`),
        ...graphs.flatMap((graph, output) => statementsOf(graph, output, names)),
    ];
    const rows = testRows(design, graphs);
    const warnings: Warning[] = [...names.warnings, ...lostDontCares(subject, 'C')];
    if (!rows) {
        const message = `${design.name} has too many paths for a test of each (at most ${formatCount(MOST_TESTS)}), so the tests are left out.`;
        warnings.push({ message });
    }
    const tests = rows && rows.length > 0 ? ['', ...testProgram(design, names, rows)] : [];
    return { content: joinLines(['#include <stdbool.h>', '', names.signature, '{', ...body, '}', ...tests]), warnings };
}

function statementsOf({ entry, tests }: BinaryGraph, output: number, names: CInterface): string[] {
    const { inputBits, outputBits, returnsValue } = names;
    const isLast = output === outputBits.length - 1;
    const prefix = outputBits.length > 1 ? `output${output + 1}_` : '';
    const labels = new Set<string>();
    const jump = (label: string): string => {
        labels.add(prefix + label);
        return `goto ${prefix}${label};`;
    };
    const finish = (value: string, isAtEnd: boolean): string => {
        if (returnsValue) return `return ${value};`;
        const assignment = `${outputBits[output]} = ${value};`;
        return isAtEnd ? assignment : `{ ${assignment} ${isLast ? 'return;' : jump('done')} }`;
    };
    const goTo = (to: Destination, isAtEnd = false): string =>
        typeof to === 'number' ? jump(`test${to + 1}`) : finish(String(to), isAtEnd);
    if (typeof entry === 'boolean') return [`    ${goTo(entry, true)}`];

    const blocks = tests.map(({ input, whenTrue, whenFalse }, position) => {
        const [name, isAtEnd] = [inputBits[input], position === tests.length - 1];
        if (whenFalse === position + 1) return [`if (${name}) ${goTo(whenTrue)}`];
        if (whenTrue === position + 1) return [`if (!${name}) ${goTo(whenFalse)}`];
        if (whenTrue === !whenFalse && typeof whenFalse === 'boolean')
            return [finish(whenTrue ? name : `!${name}`, isAtEnd)];
        return [`if (${name}) ${goTo(whenTrue)}`, goTo(whenFalse, isAtEnd)];
    });
    const labelled = (label: string, ending: string): string[] =>
        labels.has(prefix + label) ? [`${prefix}${label}${ending}`] : [];
    return [
        ...blocks.flatMap((lines, position) => [
            ...labelled(`test${position + 1}`, ':'),
            ...lines.map((line) => `    ${line}`),
        ]),
        ...labelled('done', ':'),
    ];
}

function testRows({ inputs }: Design, graphs: readonly BinaryGraph[]): string[] | undefined {
    const most = Math.min(MOST_TESTS, MOST_TEST_CHARACTERS / inputs.length);
    const rows: string[] = [];
    for (const [output, graph] of graphs.entries()) {
        for (const { reads, value } of feasiblePaths(graph)) {
            const digits = inputs.map((_, input) => (reads.has(input) ? Number(reads.get(input)) : '-'));
            if (rows.push(`{"${digits.join('')}", ${output}, ${value}},`) > most) return undefined;
        }
    }
    return rows;
}

function testProgram(design: Design, names: CInterface, rows: readonly string[]): string[] {
    const { functionName, returnsValue, scope } = names;
    scope.reserve([functionName]);
    const [paths, path, unread, bit, inputs, outputs, failures] = 'paths path unread bit inputs outputs failures'
        .split(' ')
        .map((wish) => scope.fresh(wish));
    const [inputCount, outputCount] = [design.inputs.length, design.outputs.length];
    // The arrays hold the last port first, so that each word is a run of them with its bit 0 first.
    const place = (count: number, { first, width = 1 }: Port): number => count - first - width;
    const call = commaList(
        [
            ...names.inputs.map((port) => `${port.width ? '&' : ''}${inputs}[${place(inputCount, port)}]`),
            ...(returnsValue ? [] : names.outputs.map((port) => `&${outputs}[${place(outputCount, port)}]`)),
        ],
        { indent: ' '.repeat(16) },
    );
    const setInputs = [
        `            bool ${inputs}[${inputCount}];`,
        `            for (int ${bit} = 0; ${bit} < ${inputCount}; ${bit}++)`,
        `                ${inputs}[${inputCount - 1} - ${bit}] = ${paths}[${path}].row[${bit}] == '-' ? ${unread} : ${paths}[${path}].row[${bit}] == '1';`,
    ];
    return [
        '#ifdef BOOLSMITH_TEST',
        '#include <stdio.h>',
        '',
        '/* One test for each path. The inputs that a path does not read are tried as 0 and as 1. */',
        'int main(void)',
        '{',
        `    static const struct { const char *row; int output; bool value; } ${paths}[] = {`,
        ...rows.map((row) => `        ${row}`),
        '    };',
        `    int ${failures} = 0;`,
        `    for (int ${path} = 0; ${path} < ${rows.length}; ${path}++) {`,
        `        for (int ${unread} = 0; ${unread} < 2; ${unread}++) {`,
        ...(inputCount > 0 ? setInputs : []),
        `            bool ${outputs}[${outputCount}];`,
        `            ${returnsValue ? `${outputs}[0] = ` : ''}${functionName}(${call});`,
        `            if (${outputs}[${outputCount - 1} - ${paths}[${path}].output] == ${paths}[${path}].value) continue;`,
        `            printf("output %d is wrong for %s\\n", ${paths}[${path}].output + 1, ${paths}[${path}].row);`,
        `            ${failures}++;`,
        '            break;',
        '        }',
        '    }',
        `    printf("paths: ${rows.length}, failed: %d\\n", ${failures});`,
        `    return ${failures} > 0;`,
        '}',
        '#endif',
    ];
}
