import type { Context } from '../../logic/context.js';
import type { Design } from '../../logic/design.js';
import { hasXor, letterCount } from '../../logic/formula.js';
import { sumOf } from '../../logic/lists.js';
import type { Ulm } from '../../logic/ulm.js';
import { counted, formatCount, listed } from '../../logic/wording.js';
import type { Target } from '../target.js';
import { formulaBounds, universalLetters, writtenFormulas } from './formula-mapping.js';
import { MAPPER_PARAMETER } from './mapping-methods.js';
import { matcherOf } from './matcher.js';
import { mapOntoModule, type ModuleMapping } from './module-mapping.js';
import { whyNotBuildable } from './post-classes.js';
import { programBitCount } from './wiring.js';

export function ulmTarget(ulm: Ulm): Target {
    return {
        id: ulm.name,
        title: `${ulm.name} modules`,
        summary: `Instances of ${ulm.name}, wired as its rules allow.`,
        menu: 'everyday',
        cost: 'search',
        papers: ['yauTang', 'lin', 'tunableModules', 'multiplexerMethod'],
        parameters: [MAPPER_PARAMETER],
        run(design, context) {
            const mapping = mapOntoModule(design, ulm, context);
            const notes = [
                `Mapped by ${mapping.method}.`,
                ...inverterNotes(design, ulm, mapping, context),
                ...programNotes(ulm, mapping),
                ...boundNotes(design, ulm),
            ];
            const isMinimal = mapping.cells <= mapping.lowerBound && mapping.outsideInverters === 0;
            return {
                netlist: mapping.netlist,
                cellNoun: `${ulm.name} module`,
                minimalIn: isMinimal ? 'modules' : undefined,
                notes,
            };
        },
    };
}

function inverterNotes(design: Design, ulm: Ulm, mapping: ModuleMapping, context: Context): string[] {
    const { inverters, outsideInverters } = mapping;
    const free = inverters - outsideInverters;
    const rules = [ulm.allow.notIn ? ['not_in'] : [], ulm.allow.notOut ? ['not_out'] : []].flat();
    const notes = free > 0 ? [`${counted(free, 'inverter is', 'inverters are')} free under ${listed(rules)}.`] : [];
    if (outsideInverters > 0) {
        const count = counted(outsideInverters, 'inverter is an extra part', 'inverters are extra parts');
        notes.push(`${count}: ${ulm.name} cannot negate a signal under its rules.`);
        const obstacle = whyNotBuildable(design, ulm, context);
        if (obstacle) notes.push(obstacle);
    }
    return notes;
}

function programNotes(ulm: Ulm, { cells }: ModuleMapping): string[] {
    const bits = programBitCount(ulm);
    return bits > 0 && cells > 0 ? [`${counted(bits * cells, 'program bit')}, ${bits} per module.`] : [];
}

function boundNotes(design: Design, ulm: Ulm): string[] {
    const formulas = writtenFormulas(design)?.filter((formula) => letterCount(formula) > 1);
    if (!formulas?.length) return [];
    const capacity = universalLetters(matcherOf(ulm), formulas.some(hasXor));
    if (capacity < 2) return [];
    const letters = sumOf(formulas, letterCount);
    const bounds = [...new Set(formulaBounds(letters, formulas.length, capacity))].map(formatCount).join(' to ');
    return [
        `For comparison, Artyukhov, Kopeikin and Shalyto's bounds for covering the ${counted(letters, 'letter')} as written, ${capacity} to a module: ${bounds}.`,
    ];
}
