import type { Design } from './design.js';

/** What the wiring may do besides putting one signal on each pin. */
export interface WiringRules {
    constants: boolean;
    /** One signal on several pins. */
    bridging: boolean;
    notIn: boolean;
    notOut: boolean;
}

/** A universal logic module. */
export interface Ulm {
    name: string;
    /** One output. The inputs are the pins and then the program bits. */
    design: Design;
    pinCount: number;
    allow: WiringRules;
}
