import type { SignatureHelpProvider } from 'langium/lsp';
import { MarkupKind, type SignatureInformation } from 'vscode-languageserver';
import { nameText } from '../../formats/bool/names.js';
import { builtIns } from '../../language/built-ins/table.js';
import { previousName } from '../../language/lowering/instances.js';
import type { Extent } from '../../language/problems.js';
import type { Unit } from '../../language/source-file.js';
import type { Port, PortList } from '../../language/syntax/tree.js';
import { withinLimits } from '../../logic/errors.js';
import { cursorIn } from './places.js';
import { probe } from './probe.js';

export const SIGNATURES: SignatureHelpProvider = {
    signatureHelpOptions: { triggerCharacters: ['(', ','] },
    provideSignatureHelp(document, { position }) {
        const { file, offset } = cursorIn(document, position);
        const found = probe(file, offset);
        const call = found?.isFormula ? found.open.findLast(({ callee }) => callee !== undefined) : undefined;
        if (call?.callee === undefined) return undefined;
        const unit = file.find(call.callee);
        const builtIn = builtIns().get(call.callee);
        let signature: SignatureInformation;
        let active = call.commas;
        if (unit?.declaration.$type === 'LogicDefinition') {
            signature = describe(call.callee, parametersOf(unit), resultsOf(unit), unit.documentation);
        } else if (!unit && builtIn?.apply) {
            const parameters = builtIn.signature.slice(call.callee.length + 1, -1).split(', ');
            signature = describe(call.callee, parameters, '', builtIn.summary);
            if (parameters.includes('...')) active = Math.min(active, parameters.indexOf('...'));
        } else return undefined;
        return { signatures: [signature], activeSignature: 0, activeParameter: active };
    },
};

function describe(
    name: string,
    parameters: readonly string[],
    results: string,
    documentation?: string,
): SignatureInformation {
    let offset = name.length + 1;
    return {
        label: `${name}(${parameters.join(', ')})${results}`,
        documentation: documentation && { kind: MarkupKind.Markdown, value: documentation },
        parameters: parameters.map(({ length }) => ({ label: [offset, (offset += length + 2) - 2] })),
    };
}

function textIn({ file }: Unit, { start, end }: Extent): string {
    return file.syntax.text.slice(start, end).replace(/\s+/g, ' ');
}

/** What a use passes, in order: inputs, program bits, and the previous values that rules read. */
export function parametersOf(unit: Unit): string[] {
    const { declaration } = unit;
    if (declaration.$type !== 'LogicDefinition' && declaration.$type !== 'TernaryStatement') return [];
    const written = (list?: PortList): string[] => list?.ports.map((port: Port) => textIn(unit, port)) ?? [];
    if (declaration.$type === 'TernaryStatement') return written(declaration.inputs);
    const feedback = declaration.body ? (withinLimits(() => unit.binding.feedback) ?? []) : [];
    return [
        ...written(declaration.inputs),
        ...written(declaration.program),
        ...feedback.map((port) => nameText(previousName(port.name))),
    ];
}

export function resultsOf(unit: Unit): string {
    const { declaration } = unit;
    return declaration.$type === 'LogicDefinition' && declaration.outputs
        ? ` -> ${textIn(unit, declaration.outputs)}`
        : '';
}
