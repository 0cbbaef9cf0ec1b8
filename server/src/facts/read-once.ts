import { signalTexts } from '../formats/bool/names.js';
import { printFormula } from '../formats/bool/print-formula.js';
import type { Context } from '../logic/context.js';
import { hasDontCares, type Design } from '../logic/design.js';
import { withinLimits } from '../logic/errors.js';
import { formulaVariables, letterCount, type Formula } from '../logic/formula.js';
import { readOnceFormula } from '../logic/read-once-recognition.js';
import { typeOfFormula } from '../logic/read-once.js';
import { writtenFormula } from '../logic/written-formula.js';
import type { Fact } from './fact.js';
import { outputDiagram } from './function.js';

type ReadOnce = {
    /** Equal for functions that differ only in the names and negations of their inputs. */
    skeleton: string;
    letters: number;
    needsXor: boolean;
    formula: string;
} | null;

export const readOnce: Fact<ReadOnce> = {
    id: 'read-once',
    title: 'read-once',
    summary:
        'A formula that reads each input once, if there is one, and its skeleton: a number is an AND of that many letters, + is OR and ^ is XOR.',
    menu: 'more',
    papers: ['formulaClasses'],
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        const formula = asWritten(design) ?? recognized(design, context);
        const type = formula && typeOfFormula(formula);
        if (!type) return null;
        return {
            skeleton: type.skeleton,
            letters: type.letters,
            needsXor: type.skeleton.includes('^'),
            formula: printFormula(formula, signalTexts(design.inputs), undefined, { width: Infinity }),
        };
    },
    describe: (found) => (found ? `type ${found.skeleton}: ${found.formula}` : 'no'),
    notable: (found) => (found && found.letters > 1 ? `read-once${found.needsXor ? ' with XOR' : ''}` : undefined),
};

/** This needs no diagram, so it takes any width. */
function asWritten(design: Design): Formula | undefined {
    if (hasDontCares(design)) return undefined;
    const formula = withinLimits(() => writtenFormula(design.network, design.outputs[0].node, design.inputs.length));
    return formula && letterCount(formula) === formulaVariables(formula).length ? formula : undefined;
}

function recognized(design: Design, context: Context): Formula | undefined {
    const { bdd, on } = outputDiagram(design, context);
    return readOnceFormula(bdd, on, true);
}
