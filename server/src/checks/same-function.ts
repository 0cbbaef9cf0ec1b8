import { nameText, signalTexts } from '../formats/bool/names.js';
import type { Definition, FileModel, Problem } from '../language/model.js';
import { designTables, hasDontCares, usedInputs, type Design } from '../logic/design.js';
import { MOST_NPN_INPUTS, npnCanonical, type NpnTransform } from '../logic/npn.js';
import { groupPorts } from '../logic/ports.js';
import { selectInputs, tableSupport, tableToHex } from '../logic/truth-table.js';
import type { Check } from './check.js';
import { namesIn, textOf } from './text-changes.js';

/** Over the inputs that matter. The transform names them by their positions in the design. */
type Class = NpnTransform & { key: string };
type Candidate = Definition & { design: Design };

const MOST_DEFINITIONS = 200;
const MOST_DECLARED_INPUTS = 12;

/** Each definition is classified on its own, so that an edit costs one job. The last answer compares them all. */
export const sameFunction: Check<Design, Class | null> = {
    id: 'same-function',
    codes: ['same-function'],

    questions(model) {
        const candidates = model.definitions.filter(isCandidate).slice(0, MOST_DEFINITIONS);
        const classes = new Map<Candidate, Class | null>();
        if (candidates.length < 2) return [];
        return candidates.map((definition) => ({
            span: definition.nameSpan,
            identity: [definition.design],
            input: () => definition.design,
            problems(found) {
                classes.set(definition, found);
                return classes.size === candidates.length ? repeats(model, candidates, classes) : [];
            },
        }));
    },

    decide(design) {
        const read = usedInputs(design);
        const [{ value }] = designTables(design, read);
        const columns = tableSupport(value);
        if (columns.length < 2 || columns.length > MOST_NPN_INPUTS) return null;
        const { canonical, inputs, ...negations } = npnCanonical(selectInputs(value, columns));
        const key = `${columns.length} ${tableToHex(canonical)}`;
        return { key, inputs: inputs.map((column) => read[columns[column]]), ...negations };
    },
};

function isCandidate(definition: Definition): definition is Candidate {
    const { kind, design } = definition;
    return (
        kind !== 'ulm' &&
        design?.outputs.length === 1 &&
        design.inputs.length <= MOST_DECLARED_INPUTS &&
        !hasDontCares(design)
    );
}

function repeats(
    { text }: FileModel,
    candidates: readonly Candidate[],
    classes: ReadonlyMap<Candidate, Class | null>,
): Problem[] {
    const firsts = new Map<string, [Candidate, Class]>();
    const uses = (user: Candidate, used: Candidate): boolean =>
        namesIn(textOf(text, user.bodySpan)).includes(nameText(used.name));
    return candidates.flatMap((definition): Problem[] => {
        const own = classes.get(definition);
        const known = own && firsts.get(own.key);
        if (own && !known) firsts.set(own.key, [definition, own]);
        if (!own || !known || uses(definition, known[0]) || uses(known[0], definition)) return [];
        const [first, firstClass] = known;
        return [
            {
                code: 'same-function',
                severity: 'hint',
                message: `${definition.name} is the same function as ${first.name} up to NPN: it equals ${callText(first, firstClass, definition, own)}.`,
                span: definition.nameSpan,
                related: [{ span: first.nameSpan, message: `${first.name} is defined here.` }],
            },
        ];
    });
}

/** The use of one definition that computes another of its class. */
function callText(callee: Candidate, calleeClass: Class, caller: Candidate, callerClass: Class): string {
    const names = signalTexts(caller.design.inputs);
    const bits = callee.design.inputs.map(() => '0');
    calleeClass.inputs.forEach((input, pin) => {
        const isNegated = calleeClass.negatedInputs[pin] !== callerClass.negatedInputs[pin];
        bits[input] = (isNegated ? '!' : '') + names[callerClass.inputs[pin]];
    });
    const ports = groupPorts(callee.design.inputs).map(({ first, width }) =>
        width === undefined ? bits[first] : `concat(${bits.slice(first, first + width).join(', ')})`,
    );
    return `${calleeClass.negatedOutput === callerClass.negatedOutput ? '' : '!'}${nameText(callee.name)}(${ports.join(', ')})`;
}
