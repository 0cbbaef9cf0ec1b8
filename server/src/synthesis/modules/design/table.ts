import type { Entry } from '../../../logic/method.js';
import { CELL_SEARCH } from './cell-search.js';
import { DOUBLING } from './doubling.js';
import type { DesignMethod } from './draft.js';
import {
    DUAL_HALVES,
    HALVES,
    NPN_HALVING,
    OWN_SLOTS,
    QUARTERS,
    WHOLE_FUNCTIONS,
    XOR_LITERAL,
} from './fragment-merging.js';
import { SUPER_BDD } from './super-bdd.js';

export const SINGLE_METHODS: readonly DesignMethod[] = [
    HALVES,
    CELL_SEARCH,
    SUPER_BDD,
    WHOLE_FUNCTIONS,
    QUARTERS,
    DUAL_HALVES,
    OWN_SLOTS,
    XOR_LITERAL,
    NPN_HALVING,
    DOUBLING,
];

export const BEST_METHOD: Entry = {
    id: 'best',
    title: 'the best of all methods',
    summary: 'Runs every method, and takes the module with the fewest inputs and then the fewest gates.',
    menu: 'everyday',
};

export const DESIGN_METHODS: readonly Entry[] = [BEST_METHOD, ...SINGLE_METHODS];
