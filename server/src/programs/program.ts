/** Formulas as programs, after Shalyto, "Realisation of Boolean formulas in the AND, OR, NOT basis by linear binary graphs". */
import { pushNegations, withoutXor } from '../forms/multilevel/negations.js';
import { LimitError } from '../logic/errors.js';
import { buildFormula, letterCount, type Formula } from '../logic/formula.js';
import { checkLimit, LIMITS } from '../logic/limits.js';
import { FIRST_INPUT, type Network, type NetworkBuilder, type NodeId } from '../logic/network.js';
import { formatCount } from '../logic/wording.js';
import { writtenFormula } from '../logic/written-formula.js';

/** `input ? whenTrue : whenFalse`, which reads its input once. */
interface Choice {
    readonly op: 'choice';
    readonly input: number;
    readonly whenTrue: Program;
    readonly whenFalse: Program;
}

/** Choices that lead to formulas of AND and OR, in which only variables are negated. */
export type Program = Choice | Formula;

const MOST_LETTERS = 500_000;

/** The program that a node spells out. Only the choices at its top, by a single input, stay choices. */
export function writtenProgram(network: Network, root: NodeId): Program {
    let letters = 0;
    const programOf = (id: NodeId, depth: number): Program => {
        checkLimit(LIMITS.nesting, depth, 'As a program, this formula');
        if (++letters > MOST_LETTERS) throw tooLong();
        const { op, operands } = network.nodes[id];
        if (op === 'mux') {
            const isNegated = network.nodes[operands[0]].op === 'not';
            const select = isNegated ? network.nodes[operands[0]].operands[0] : operands[0];
            if (network.nodes[select].op === 'input') {
                const branches = operands.slice(1).map((branch) => programOf(branch, depth + 1));
                const [whenFalse, whenTrue] = isNegated ? branches.reverse() : branches;
                return { op: 'choice', input: select - FIRST_INPUT, whenTrue, whenFalse };
            }
        }
        const formula = branchingFormula(network, id);
        letters += letterCount(formula);
        return formula;
    };
    return programOf(root, 0);
}

/** What a node spells out, with XORs and choices written by AND and OR, and negations pushed in. */
export function branchingFormula(network: Network, root: NodeId): Formula {
    const formula = withoutXor(writtenFormula(network, root, MOST_LETTERS), MOST_LETTERS);
    if (!formula) throw tooLong();
    return pushNegations(formula);
}

function tooLong(): LimitError {
    return new LimitError(`As a program, this formula has more than ${formatCount(MOST_LETTERS)} tests.`);
}

export function programLetters(program: Program): number {
    if (program.op !== 'choice') return letterCount(program);
    return 1 + programLetters(program.whenTrue) + programLetters(program.whenFalse);
}

/** Adds a program to a network, with input i standing for `inputs[i]`. */
export function buildProgram(builder: NetworkBuilder, program: Program, inputs: readonly NodeId[]): NodeId {
    if (program.op !== 'choice') return buildFormula(builder, program, inputs);
    const [low, high] = [program.whenFalse, program.whenTrue].map((branch) => buildProgram(builder, branch, inputs));
    return builder.mux(inputs[program.input], low, high);
}
