/** `map` and `test`: statements that name a definition and ask for something to be done with it. */
import { nameText } from '../../formats/bool/names.js';
import type { Ulm } from '../../logic/ulm.js';
import { listed } from '../../logic/wording.js';
import type { Mapping, TestSet } from '../model.js';
import { Mistake, type Reporter } from '../problems.js';
import type { SourceFile } from '../source-file.js';
import type { MapStatement, Name, TestStatement } from '../syntax/tree.js';
import { readCells } from './cells.js';
import type { Circuit } from './circuit.js';
import { circuitNamed } from './instances.js';

interface Setting {
    file: SourceFile;
    reporter: Reporter;
    targetIds: readonly string[];
}

export function lowerMapping(statement: MapStatement, setting: Setting): Mapping {
    const onto = setting.reporter.attempt(() => targetNamed(statement.target, setting));
    const { design } = subjectNamed(statement.subject, setting);
    if (!onto) throw new Mistake();
    return { span: setting.reporter.span(statement), design, onto };
}

export function lowerTests(statement: TestStatement, setting: Setting): TestSet {
    const { reporter } = setting;
    const { design, inputWidths, outputWidths } = subjectNamed(statement.subject, setting);
    const vectors = statement.body.items.flatMap(
        (row) =>
            reporter.attempt(() => {
                const inputs = row.isElse ? '-' : readCells(row.inputs, inputWidths, row, 'input', reporter);
                if (inputs.includes('-'))
                    throw reporter.mistake('bad-row', row, 'A test gives every input a value, 0 or 1.');
                return {
                    span: reporter.span(row),
                    inputs,
                    expected: readCells(row.outputs, outputWidths, row, 'output', reporter),
                };
            }) ?? [],
    );
    const tests: TestSet = { span: reporter.span(statement), insertAt: statement.end - 1, design, vectors };
    return statement.target ? { ...tests, onto: targetNamed(statement.target, setting) } : tests;
}

function subjectNamed(name: Name, { file, reporter }: Setting): Circuit {
    const unit = file.find(name.text);
    if (unit) return circuitNamed(unit, name, reporter);
    if (file.doubtful.has(name.text) || reporter.isFull('unknown-name')) throw new Mistake();
    const fixes = reporter.respellings(name, name.text, file.visibleNames(), nameText);
    throw reporter.mistake('unknown-name', name, `There is no function or module '${name.text}'.`, { fixes });
}

/** A ulm of the file's own comes before a target of the same name. */
function targetNamed(name: Name, { file, reporter, targetIds }: Setting): string | Ulm {
    const isUlm = (text: string): boolean => {
        const declaration = file.find(text)?.declaration;
        return declaration?.$type === 'LogicDefinition' && declaration.keyword === 'ulm';
    };
    if (targetIds.includes(name.text) && !(file.findHere(name.text) && isUlm(name.text))) return name.text;
    const unit = file.find(name.text);
    if (unit && isUlm(name.text)) return circuitNamed(unit, name, reporter).ulm as Ulm;
    if (unit)
        throw reporter.mistake(
            'unknown-target',
            name,
            `'${name.text}' is not declared with ulm, so nothing can be mapped onto it.`,
        );
    if (file.doubtful.has(name.text) || reporter.isFull('unknown-target')) throw new Mistake();
    const fixes = reporter.respellings(name, name.text, [...targetIds, ...file.visibleNames().filter(isUlm)]);
    throw reporter.mistake(
        'unknown-target',
        name,
        `There is no target or ulm '${name.text}'. The targets are ${listed(targetIds)}.`,
        { fixes },
    );
}
