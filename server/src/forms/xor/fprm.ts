import type { Form } from '../form.js';
import { DAVIO_EXPANSIONS } from './expansion.js';
import { polarityForm } from './fixed-polarity.js';

export const fprm: Form = {
    id: 'fprm',
    title: 'FPRM',
    summary:
        'An XOR of products in which each input is always plain or always negated; the best polarity is exact up to 16 inputs and searched beyond.',
    menu: 'everyday',
    papers: ['akinin', 'sasaoSpectra'],
    parameters: [
        { name: 'polarity', summary: 'One digit per input, 0 for plain and 1 for negated, or `best` (the default).' },
    ],
    cost: 'search',
    run: (design, context) => polarityForm(design, 'FPRM', DAVIO_EXPANSIONS, context),
};
