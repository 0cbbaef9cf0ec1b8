import { range } from '../../logic/bits.js';
import { literal as coverLiteral } from '../../logic/cover.js';
import type { Netlist } from '../../logic/netlist.js';
import { Random } from '../../logic/random.js';
import { MOST_SMALL_INPUTS } from '../../logic/small-table.js';
import { tableFromWords, type TruthTable } from '../../logic/truth-table.js';
import type { Wire } from '../../logic/xag.js';
import type { CellLibrary, Mapping, Match } from '../mapping/library.js';
import { mapStructure } from '../mapping/mapper.js';
import type { Structure } from '../mapping/structure.js';
import type { BlockCircuit } from './blocks.js';
import { FittingBuilder, type Fitter } from './fitting-builder.js';
import type { Matcher } from './matcher.js';
import { literal, variableOf } from './wiring.js';

/** A function, and the literal of it that each input of the mapped cell carries. */
interface Recipe {
    table: TruthTable;
    literals: readonly Wire[];
}

const SAMPLED_FUNCTIONS = 8;
/** A wide cut on a large module takes a search of its own. Past this many, such cuts are passed over. */
const MOST_COSTLY_QUESTIONS = 1500;

/** Where the rules allow a negation on either side, nearly all are free and the cover may ignore phases. */
function libraryOf(matcher: Matcher): CellLibrary<Recipe> {
    const ignoresPhases = matcher.rules.notIn || matcher.rules.notOut;
    let costlyQuestions = 0;
    const matchOn = (table: TruthTable, literals: Wire[]): Match<Recipe> => ({
        area: 1,
        depth: 1,
        literals: literals.map((wire) => coverLiteral(variableOf(wire), wire % 2 === 1)),
        recipe: { table, literals },
    });
    return {
        cutSize: Math.min(matcher.width, MOST_SMALL_INPUTS),
        inverterArea: ignoresPhases ? 0 : 1,
        matches(table: TruthTable): Match<Recipe>[] {
            const isCostly = !matcher.isSmall && table.inputCount > Math.max(4, matcher.lookupVariables);
            if ((isCostly && ++costlyQuestions > MOST_COSTLY_QUESTIONS) || !matcher.fits(table)) return [];
            // A lookup table gives each phase of a function from its plain inputs.
            if (ignoresPhases || table.inputCount <= matcher.lookupVariables)
                return [
                    matchOn(
                        table,
                        range(table.inputCount).map((input) => literal(input)),
                    ),
                ];
            const direct = matcher.variants(table).filter(({ negated }) => !negated);
            return direct.map(({ inputs }) => matchOn(table, [...new Set(inputs.filter((wire) => wire > 1))]));
        },
    };
}

/** A cover of each graph with cuts that one module gives. */
export function mapCuts(structures: readonly Structure[], fitter: Fitter): BlockCircuit[] {
    const library = libraryOf(fitter.matcher);
    return structures
        .flatMap((structure) => mapStructure(structure, library) ?? [])
        .map((mapping) => blocksOf(mapping, fitter));
}

function blocksOf(mapping: Mapping<Recipe>, fitter: Fitter): BlockCircuit {
    const builder = new FittingBuilder(mapping.inputCount, fitter);
    const wires = [0, 1, ...builder.inputs];
    for (const { recipe, inputs } of mapping.cells) {
        const leaves: Wire[] = [];
        recipe?.literals.forEach((own, input) => (leaves[variableOf(own)] = wires[inputs[input]] ^ (own & 1)));
        wires.push(recipe ? builder.place(recipe.table, leaves) : wires[inputs[0]] ^ 1);
    }
    return builder.build(mapping.outputs.map((signal) => wires[signal]));
}

/** One module per lookup table, or several for a table that does not fit, as Lin, Marek-Sadowska and Gatlin map. */
export function replaceLuts(netlist: Netlist, fitter: Fitter): BlockCircuit {
    const builder = new FittingBuilder(netlist.inputs.length, fitter);
    const wires = [0, 1, ...builder.inputs];
    for (const cell of netlist.cells) {
        const inputs = cell.inputs.map((signal) => wires[signal]);
        wires.push(cell.kind === 'lut' ? builder.place(cell.table, inputs) : inputs[0] ^ 1);
    }
    return builder.build(netlist.outputs.map(({ signal }) => wires[signal]));
}

/** The sizes of lookup table worth starting from: three inputs, and the most at which the module still gives most functions. */
export function lutSizesFor(matcher: Matcher): number[] {
    const random = new Random(1);
    const givesMost = (size: number): boolean => {
        const samples = range(SAMPLED_FUNCTIONS).map(() => tableFromWords(size, () => random.word()));
        return samples.filter((table) => matcher.fits(table)).length > SAMPLED_FUNCTIONS / 2;
    };
    let size = 3;
    while (size < MOST_SMALL_INPUTS && givesMost(size + 1)) size++;
    return matcher.width < 3 ? [] : [...new Set([3, size])];
}
