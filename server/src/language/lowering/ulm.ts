import type { Design } from '../../logic/design.js';
import type { FunctionSet } from '../../logic/function-set.js';
import type { Ulm, WiringRules } from '../../logic/ulm.js';
import { listed } from '../../logic/wording.js';
import type { Claim } from '../model.js';
import { Mistake, type Reporter } from '../problems.js';
import type { Assertion, Expression, LogicDefinition } from '../syntax/tree.js';
import type { Circuit } from './circuit.js';
import type { Evaluator } from './evaluator.js';
import { circuitNamed } from './instances.js';

/** The words of `allow(...)`. */
export const WIRING_RULES: ReadonlyMap<string, { rule: keyof WiringRules; summary: string }> = new Map([
    ['constants', { rule: 'constants', summary: 'A pin may be tied to 0 or 1.' }],
    ['bridging', { rule: 'bridging', summary: 'One signal may feed several pins.' }],
    ['not_in', { rule: 'notIn', summary: 'A pin may take the complement of a signal for free.' }],
    ['not_out', { rule: 'notOut', summary: 'The complement of the output is free.' }],
]);

/** What may follow `realizes`, besides names. */
export const FUNCTION_SETS: ReadonlyMap<string, string> = new Map([
    ['functions', 'Every function of n inputs.'],
    ['readonce', 'Every AND/OR formula of n letters in which no variable repeats.'],
    ['symmetric', 'Every symmetric function of n inputs.'],
]);

export function describeUlm(definition: LogicDefinition, { design, inputWidths }: Circuit, reporter: Reporter): Ulm {
    const allow: WiringRules = { constants: false, bridging: false, notIn: false, notOut: false };
    for (const name of definition.allowed) {
        const known = WIRING_RULES.get(name.text);
        if (!known) {
            const message = `'${name.text}' is no wiring rule. Choose among ${listed([...WIRING_RULES.keys()])}.`;
            throw reporter.mistake('bad-ulm', name, message, {
                fixes: reporter.respellings(name, name.text, WIRING_RULES.keys()),
            });
        }
        allow[known.rule] = true;
    }
    const [{ dontCare }, ...others] = design.outputs;
    if (others.length > 0)
        throw reporter.mistake(
            'bad-ulm',
            definition.outputs ?? definition.name,
            'A ulm has one output bit. Use a module for more.',
        );
    if (dontCare !== undefined)
        throw reporter.mistake('bad-ulm', definition.name, "A ulm is a fixed circuit, and cannot have don't-cares.");
    const pinCount = inputWidths.slice(0, definition.inputs?.ports.length).reduce((sum, width) => sum + width, 0);
    return { name: design.name, design, pinCount, allow };
}

export function lowerRealizes(evaluator: Evaluator, assertion: Assertion): Claim {
    const { reporter, unit } = evaluator;
    const named = (expression: Expression): Circuit => {
        if (expression.$type !== 'Name' || expression.local) {
            const sets = [...FUNCTION_SETS.keys()].map((name) => `${name}(n)`);
            throw reporter.mistake(
                'wrong-kind',
                expression,
                `A ulm realizes one of ${listed(sets, 'or')}, or a list of names of functions.`,
            );
        }
        const found = unit.file.find(expression.text);
        if (found) return circuitNamed(found, expression, reporter);
        throw unit.binding.reporter.hasErrors
            ? new Mistake()
            : reporter.mistake('wrong-kind', expression, `'${expression.text}' is not a definition.`);
    };
    const { ulm } = named(assertion.condition);
    if (!ulm) throw reporter.mistake('wrong-kind', assertion.condition, "Only a ulm can stand before 'realizes'.");

    const [first, ...rest] = assertion.realized;
    let functions: FunctionSet;
    if (
        first.$type === 'Call' &&
        FUNCTION_SETS.has(first.callee.text) &&
        first.arguments.length === 1 &&
        rest.length === 0
    ) {
        functions = {
            kind: first.callee.text as 'functions' | 'readonce' | 'symmetric',
            size: evaluator.width(first.arguments[0]),
        };
    } else functions = { kind: 'named', designs: assertion.realized.map((each): Design => named(each).design) };
    return { kind: 'realizes', span: reporter.span(assertion), about: ulm.name, ulm, functions };
}
