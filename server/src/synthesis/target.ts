import type { Method } from '../logic/method.js';
import type { Netlist } from '../logic/netlist.js';

export interface TargetResult {
    netlist: Netlist;
    /** What one cell is called, in the singular: "gate", "LUT", "Mux4 module". */
    cellNoun: string;
    /** The measure in which this is proved minimal: "gates". Absent for a best found. */
    minimalIn?: string;
    /** Set where the structure is prescribed and nothing was searched for, so that "best found" would mislead. */
    canonical?: boolean;
    /** Short lines worth showing beside the result: bounds, a jumper list, program bits. */
    notes?: readonly string[];
}

export type Target = Method<TargetResult>;
