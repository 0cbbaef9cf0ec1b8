import { Option, type Command } from 'commander';
import { UsageError } from '../logic/errors.js';
import { chosen, type Entry, type Parameter } from '../logic/method.js';
import { listed } from '../logic/wording.js';

/** Commander's parsed options, which hold a value for each parameter flag that was given. */
export type ParameterOptions = Readonly<Record<string, unknown>>;

function optionOf(parameter: Parameter, takers: readonly Entry[]): Option {
    const choices = parameter.choices ? ` One of ${listed(parameter.choices, 'or')}.` : '';
    const ids = takers.map((entry) => entry.id);
    return new Option(`--${parameter.name} <value>`, `for ${listed(ids, 'and', 5)}: ${parameter.summary}${choices}`);
}

function parametersOf(table: readonly Entry[]): Map<Parameter, Entry[]> {
    const first = new Map<string, Parameter>();
    for (const parameter of table.flatMap((entry) => entry.parameters ?? [])) {
        if (!first.has(parameter.name)) first.set(parameter.name, parameter);
    }
    const takersOf = (name: string): Entry[] =>
        table.filter((entry) => entry.parameters?.some((own) => own.name === name));
    return new Map([...first.values()].map((parameter) => [parameter, takersOf(parameter.name)]));
}

/** One flag for each parameter that occurs in a table. */
export function addParameterOptions(command: Command, table: readonly Entry[]): void {
    for (const [parameter, takers] of parametersOf(table)) {
        const option = optionOf(parameter, takers);
        if (!command.options.some((known) => known.long === option.long)) command.addOption(option);
    }
}

/** The given values of a table's parameters. A flag that none of the entries in use would read is refused. */
export function parameterValues(
    options: ParameterOptions,
    table: readonly Entry[],
    inUse: readonly Entry[],
): Record<string, string> {
    const values: Record<string, string> = {};
    for (const [parameter, takers] of parametersOf(table)) {
        const value = options[optionOf(parameter, takers).attributeName()];
        if (typeof value !== 'string') continue;
        values[parameter.name] = value;
        const own = inUse.flatMap((entry) => entry.parameters ?? []).find(({ name }) => name === parameter.name);
        if (!own)
            throw new UsageError(`--${parameter.name} applies only to ${listed(takers.map((entry) => entry.id))}.`);
        if (own.choices) chosen(own, values);
    }
    return values;
}

/** A table as a section of a command's help. */
export function helpSection(heading: string, table: readonly Entry[]): string {
    const width = Math.max(...table.map((entry) => entry.id.length));
    const lines = (menu: Entry['menu']): string[] =>
        table.filter((entry) => entry.menu === menu).map((entry) => `  ${entry.id.padEnd(width)}  ${entry.title}`);
    const more = lines('more');
    return [
        '',
        `${heading}:`,
        ...lines('everyday'),
        ...(more.length > 0 ? ['', `More ${heading.toLowerCase()}:`, ...more] : []),
    ].join('\n');
}
