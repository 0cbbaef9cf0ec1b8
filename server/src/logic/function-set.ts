import type { Design } from './design.js';

/** What a module is claimed to realize, or is designed for. A named set holds every output of each design. */
export type FunctionSet =
    { kind: 'functions' | 'readonce' | 'symmetric'; size: number } | { kind: 'named'; designs: Design[] };
