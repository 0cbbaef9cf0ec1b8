import { SmallTable } from '../../logic/small-table.js';
import { Xag } from '../../logic/xag.js';
import type { CellLibrary, Mapping } from '../mapping/library.js';
import { mapStructure } from '../mapping/mapper.js';
import { plainLiterals } from '../mapping/matcher.js';
import type { Structure } from '../mapping/structure.js';
import { mappedWires } from './circuit.js';
import { addOptimalCircuit, MOST_OPTIMAL_INPUTS, optimalGateCount } from './optimal.js';

const OPTIMAL_LIBRARY: CellLibrary<SmallTable> = {
    cutSize: MOST_OPTIMAL_INPUTS,
    inverterArea: 0,
    matches(table) {
        const recipe = SmallTable.of(table);
        // The complement costs the same, and the mapper has it for nothing.
        if (recipe.getRow(0) === 1) return [];
        return [{ area: optimalGateCount(recipe), depth: 1, literals: plainLiterals(table.inputCount), recipe }];
    },
};

/** Covers a structure with smallest circuits of four inputs, in linear time. It may come out larger. */
export function rewrite(structure: Structure): Structure {
    const xag = new Xag(structure.xag.inputCount);
    const mapping = mapStructure(structure, OPTIMAL_LIBRARY, 'area', 1) as Mapping<SmallTable>;
    const outputs = mappedWires(mapping, (table, inputs) =>
        table ? addOptimalCircuit(xag, table, inputs.toReversed()) : inputs[0] ^ 1,
    );
    return { xag, outputs };
}
