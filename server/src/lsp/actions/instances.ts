import { placeText, replaceText, textOf } from '../../checks/text-changes.js';
import { nameText, signalTexts } from '../../formats/bool/names.js';
import { printNetlist, type Printed, type PrintOptions } from '../../formats/bool/print-statements.js';
import { spellingFor } from '../../language/editable.js';
import type { Definition, TextChange } from '../../language/model.js';
import type { Design } from '../../logic/design.js';
import { netlistSize, type Netlist } from '../../logic/netlist.js';
import { counted } from '../../logic/wording.js';
import { valueOf } from '../results.js';
import type { Action, Place } from './action.js';
import { freshName } from './lets.js';
import { declaresAllInputs, hasBlockBody, replaceBody, statementText } from './module-body.js';

/** On a `map`: writes the mapped circuit into the definition, one statement per cell. */
export function instanceActions(place: Place): Action[] {
    const { server, snapshot, start, end } = place;
    const { text, mappings, definitions } = snapshot.model;
    const mapping = mappings.find(({ span }) => span.start <= start && end <= span.end);
    const definition = mapping && definitions.find(({ design }) => design === mapping.design);
    if (!definition || definition.kind === 'ulm' || !declaresAllInputs(text, definition, mapping.design)) return [];
    const { design, onto } = mapping;
    const job = server.results.lazyNetlist(design, onto);
    const known = valueOf(job);
    const cells = typeof onto === 'string' ? `its ${onto} netlist` : `instances of ${onto.name}`;
    const size = known ? `: ${counted(netlistSize(known.netlist).cells, known.cellNoun)}` : '';
    return [
        {
            id: 'instances',
            title: `Rewrite ${definition.name} as ${cells}${size}`,
            menu: 'everyday',
            kind: 'refactor.rewrite',
            run: async (task) => writeNetlist(place, definition, design, (await task.search(job.get)).netlist),
        },
    ];
}

function writeNetlist(
    { server, snapshot: { model } }: Place,
    definition: Definition,
    design: Design,
    netlist: Netlist,
): TextChange[] {
    const { text } = model;
    const { span, bodySpan } = definition;
    const spelling = spellingFor(model, bodySpan, server.settings.spelling);
    const print = (options: PrintOptions): Printed => printNetlist(netlist, spelling, options);
    if (hasBlockBody(definition)) return replaceBody(text, definition, design, print);

    const width = design.outputs.length;
    const result = freshName('y', text);
    const bits = width === 1 ? [result] : design.outputs.map((_, bit) => `${result}[${width - 1 - bit}]`);
    const printed = print({ portTexts: [...signalTexts(design.inputs), ...bits], taken: [result], indent: '        ' });
    if (printed.statements.length === 1) return [replaceText(text, bodySpan, printed.outputs[0])];

    // A function has no `let`s. A module with one output is called in the same way.
    const header = textOf(text, { start: span.start, end: bodySpan.start });
    const equalsSign = span.start + header.lastIndexOf('=');
    const lines = printed.statements.map((statement) => `    ${statementText(statement)}\n`).join('');
    const output = nameText(result) + (width === 1 ? '' : `[${width}]`);
    return [
        placeText(text, { ...span, end: span.start }, 'module '),
        replaceText(text, { ...bodySpan, start: equalsSign }, `-> (${output}) {\n${lines}}`),
    ];
}
