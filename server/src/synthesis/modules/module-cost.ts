import { netlistSize } from '../../logic/netlist.js';
import type { Ulm } from '../../logic/ulm.js';
import type { TargetResult } from '../target.js';
import { outsideInverterCount } from './instances.js';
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
