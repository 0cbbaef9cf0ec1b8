import type { Form } from '../form.js';
import { POSITIVE_DAVIO, uniformPolarity } from './expansion.js';
import { formInPolarity } from './fixed-polarity.js';

export const pprm: Form = {
    id: 'pprm',
    title: 'PPRM',
    summary: 'The XOR of products without negations: the algebraic normal form, or Zhegalkin polynomial.',
    menu: 'everyday',
    papers: ['akinin'],
    cost: 'bounded',
    run: (design) => formInPolarity(design, 'PPRM', uniformPolarity(design.inputs.length, POSITIVE_DAVIO)),
};
