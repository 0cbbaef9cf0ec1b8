import { nameText } from '../formats/bool/names.js';
import { groupPorts } from '../logic/ports.js';
import type { TestReport } from './test-report.js';

/** Tests as the `test` block of a `.bool` file, under a comment that names the columns. */
export function testBlock({ name, inputs, outputs, tests, responses }: TestReport, onto?: string): string {
    const heading = `// ${portList(inputs)} -> ${portList(outputs)}`;
    const rows = tests.map((test, index) => vectorRow({ inputs, outputs }, test, responses[index]));
    const target = onto === undefined ? '' : ` onto ${/^[\w-]+$/.test(onto) ? onto : nameText(onto)}`;
    return `test ${nameText(name)}${target} {\n${[heading, ...rows].map((line) => `    ${line}\n`).join('')}}\n`;
}

export function vectorRow(
    { inputs, outputs }: Pick<TestReport, 'inputs' | 'outputs'>,
    test: string,
    response: string,
): string {
    return `${spaced(test, inputs)} -> ${spaced(response, outputs)}`.trimStart();
}

/** Digits in port order, with a space around each word. */
function spaced(digits: string, bits: readonly string[]): string {
    const ports = groupPorts(bits);
    if (ports.every(({ width }) => width === undefined)) return digits;
    return ports.map(({ first, width = 1 }) => digits.slice(first, first + width)).join(' ');
}

function portList(bits: readonly string[]): string {
    return groupPorts(bits)
        .map((port) => port.name.replace(/\s/g, ' '))
        .join(' ');
}
