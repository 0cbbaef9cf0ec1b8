import type { Form } from '../form.js';
import { ALL_EXPANSIONS } from './expansion.js';
import { polarityForm } from './fixed-polarity.js';

export const kronecker: Form = {
    id: 'kronecker',
    title: 'Kronecker form',
    summary:
        'An XOR of products from one Davio or Shannon expansion per input; the best choice is exact up to 12 inputs and searched beyond.',
    menu: 'more',
    papers: ['sasaoSpectra'],
    parameters: [
        {
            name: 'polarity',
            summary:
                'One digit per input, 0 for positive Davio, 1 for negative Davio and 2 for Shannon, or `best` (the default).',
        },
    ],
    cost: 'search',
    run: (design, context) => polarityForm(design, 'Kronecker form', ALL_EXPANSIONS, context),
};
