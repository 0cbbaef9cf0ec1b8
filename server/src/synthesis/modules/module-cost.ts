import { netlistSize } from '../../logic/netlist.js';
import type { Ulm } from '../../logic/ulm.js';
import { formatCount } from '../../logic/wording.js';
import type { TargetResult } from '../target.js';
import { outsideInverterCount } from './instances.js';
import type { TextTable } from './tuning-table.js';
import { programBitCount } from './wiring.js';

/** What a design costs on one module, or why it cannot be built from it. */
export type ModuleCost = { module: string } & (
    | {
          modules: number;
          inverters: number;
          /** Those of the inverters that the module's rules do not cover. */
          outsideInverters: number;
          depth: number;
          leads: number;
          programBits: number;
          minimal: boolean;
      }
    | { obstacle: string }
);

/** Leads are the terminals to be wired, as in Shay, "Universal Logic Blocks": `not_out` means a second output. */
export function costOf({ netlist, minimalIn }: TargetResult, ulm: Ulm): ModuleCost {
    const { cells, inverters, depth } = netlistSize(netlist);
    const outsideInverters = outsideInverterCount(netlist, ulm);
    return {
        module: ulm.name,
        modules: cells,
        inverters,
        outsideInverters,
        depth,
        leads: cells * (ulm.pinCount + (ulm.allow.notOut ? 2 : 1)) + 2 * outsideInverters,
        programBits: cells * programBitCount(ulm),
        minimal: minimalIn !== undefined,
    };
}

/** The fewest modules first, and last those that cannot build the design. */
export function comparisonTable(costs: readonly ModuleCost[]): TextTable {
    const rank = (cost: ModuleCost): number[] =>
        'obstacle' in cost ? [Number.MAX_VALUE, 0] : [cost.modules + cost.outsideInverters, cost.leads];
    const rows = costs
        .toSorted((a, b) => rank(a)[0] - rank(b)[0] || rank(a)[1] - rank(b)[1])
        .map((cost) => {
            if ('obstacle' in cost) return [cost.module, '-', '-', '-', '-', '-', cost.obstacle];
            const figures = [cost.modules, cost.inverters, cost.depth, cost.leads, cost.programBits].map(formatCount);
            const remark =
                cost.outsideInverters > 0 ? 'needs inverters outside its rules' : cost.minimal ? 'minimal' : '';
            return [cost.module, ...figures, remark];
        });
    return { header: ['Module', 'Modules', 'Inverters', 'Depth', 'Leads', 'Program bits', 'Remark'], rows };
}
