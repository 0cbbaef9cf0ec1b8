import { buildBdds } from '../../logic/bdd-builder.js';
import { popcount, range } from '../../logic/bits.js';
import { designTables, selectOutputs, usedInputs, withInputs, type Design } from '../../logic/design.js';
import { withinLimits } from '../../logic/errors.js';
import { FALSE } from '../../logic/network.js';
import { signalTexts } from '../../formats/bool/names.js';
import { Random } from '../../logic/random.js';
import { formulaOfType, readOnceTypes, signedFormulas } from '../../logic/read-once.js';
import { tableFromRows, tableFromWords, tableToHex, type TruthTable } from '../../logic/truth-table.js';
import type { FunctionSet } from '../../logic/function-set.js';
import { counted } from '../../logic/wording.js';
import { formulaTable } from './formula-tables.js';
import { classify, classKind, MOST_CLASSIFIED_VARIABLES, type Negations } from './function-classes.js';
import { goalOf, partialGoal, type Goal } from './goal.js';
import { formulaText, tableText } from './short-formula.js';
import { MOST_MATCHED_VARIABLES } from './wiring-search.js';
import { letterName } from './wiring.js';

/** One function of a set, standing for all that the wiring rules turn it into. */
export interface Member {
    /** A skeleton, a truth table in hexadecimal, or the user's name. */
    name: string;
    /** Absent where it has too many variables for a table. */
    goal?: Goal;
    /** For a member without a goal: it depends on at least so many variables. */
    fewestVariables?: number;
    /** As source text. */
    example(): string;
    /** The source text of each variable, where they are not a, b, c, ... */
    variableNames?: readonly string[];
}

interface Members {
    members: Member[];
    /** What the members are, in the plural: "NPN classes of 3 variables". */
    noun: string;
    /** Unset where the set is too large to list, and the members are a sample that may refute a claim. */
    isWhole: boolean;
}

const MOST_LISTED_LETTERS = 9;
const MOST_SIGNED_LETTERS = 7;
const MOST_LISTED_SYMMETRIC = 8;
const SAMPLES_PER_SIZE = 4;

/** As after `realizes`. */
export function describeSet(set: FunctionSet): string {
    return set.kind === 'named' ? set.designs.map(({ name }) => name).join(', ') : `${set.kind}(${set.size})`;
}

export function membersOf(set: FunctionSet, negations: Negations): Members {
    if (set.kind === 'named') return { members: set.designs.flatMap(outputsOf), noun: 'functions', isWhole: true };
    const listing = { functions: allFunctions, readonce: readOnceFunctions, symmetric: symmetricFunctions }[set.kind];
    const listed = listing(set.size, negations);
    return listed.isWhole ? listed : { ...listed, members: [...listed.members, conjunction(set.size)] };
}

function allFunctions(size: number, negations: Negations): Members {
    const member = (table: TruthTable): Member => ({
        name: `0x${tableToHex(table)}`,
        goal: goalOf(table),
        example: () =>
            table.inputCount <= MOST_CLASSIFIED_VARIABLES ? tableText(table) : `truth(0x${tableToHex(table)})`,
    });
    const random = new Random(1);
    const samples = [5, 6, 7]
        .filter((variables) => variables <= size)
        .flatMap((variables) => range(SAMPLES_PER_SIZE).map(() => tableFromWords(variables, () => random.word())));
    const { representatives } = classify(Math.min(size, MOST_CLASSIFIED_VARIABLES), negations);
    const noun = `${classKind(negations)} classes of ${counted(size, 'variable')}`;
    return { members: [...representatives, ...samples].map(member), noun, isWhole: size <= MOST_CLASSIFIED_VARIABLES };
}

function readOnceFunctions(size: number, { notIn }: Negations): Members {
    const listedSize = Math.min(size, notIn ? MOST_LISTED_LETTERS : MOST_SIGNED_LETTERS);
    const members = range(listedSize + 1).flatMap((letters) => readOnceMembers(letters, notIn));
    const noun = `read-once ${notIn ? 'types' : 'P types'} of up to ${counted(size, 'letter')}`;
    return { members, noun, isWhole: listedSize === size };
}

/** One per PN type where inputs may be negated, and else one per P type. */
export function readOnceMembers(letters: number, notIn: boolean): Member[] {
    return readOnceTypes(letters).flatMap((type) =>
        (notIn ? [formulaOfType(type)] : signedFormulas(type)).map((formula) => ({
            name: type.skeleton,
            goal: goalOf(formulaTable(formula, letters)),
            example: () => formulaText(formula, letters),
        })),
    );
}

/** Those of fewer variables are cofactors of these, so a module that misses one misses one of the set. */
function symmetricFunctions(size: number): Members {
    const variables = Math.min(size, MOST_LISTED_SYMMETRIC);
    const members = range(2 ** (variables + 1)).map((code): Member => {
        const weights = range(variables + 1).filter((weight) => (code >>> weight) & 1);
        const isConstant = weights.length === 0 || weights.length > variables;
        return {
            name: `H(${weights.join(',')})`,
            goal: goalOf(tableFromRows(variables, (row) => weights.includes(popcount(row)))),
            example: () =>
                isConstant
                    ? `${code & 1}`
                    : `count(${range(variables).map(letterName).join(', ')}) in {${weights.join(', ')}}`,
        };
    });
    return { members, noun: `symmetric functions of ${counted(size, 'variable')}`, isWhole: variables === size };
}

/** It belongs to every kind of set. */
function conjunction(size: number): Member {
    const goal =
        size <= MOST_MATCHED_VARIABLES ? goalOf(tableFromRows(size, (row) => row === 2 ** size - 1)) : undefined;
    return { name: `${size}`, goal, fewestVariables: size, example: () => `the AND of ${size} variables` };
}

function outputsOf(design: Design): Member[] {
    return design.outputs.map(({ name: outputName }, output) => {
        const name = design.outputs.length === 1 ? design.name : `${design.name}.${outputName}`;
        let own = selectOutputs(design, [output]);
        if (own.inputs.length > MOST_MATCHED_VARIABLES) own = withInputs(own, usedInputs(own));
        let fewestVariables = 0;
        if (own.inputs.length > MOST_MATCHED_VARIABLES) {
            const { node, dontCare = FALSE } = own.outputs[0];
            const diagram = withinLimits(() => buildBdds(own.network, [node, dontCare], { mostSteps: 1_000_000 }));
            if (diagram) own = withInputs(own, diagram.bdd.support(diagram.roots));
            if (diagram?.roots[1] === 0) fewestVariables = own.inputs.length;
        }
        const goal = own.inputs.length <= MOST_MATCHED_VARIABLES ? partialGoal(designTables(own)[0]) : undefined;
        return { name, goal, fewestVariables, example: () => name, variableNames: signalTexts(own.inputs) };
    });
}
