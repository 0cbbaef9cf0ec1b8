import { COMPLEXITY_MEASURES } from './complexity-measures.js';
import { degree } from './degree.js';
import { esopBound } from './esop-bound.js';
import type { Fact } from './fact.js';
import { FORM_SIZES } from './form-size.js';
import { fragmentCounts } from './fragment-counts.js';
import { algebraicImmunity, correlationImmunity } from './immunity.js';
import { nonlinearity } from './nonlinearity.js';
import { npnClass } from './npn-class.js';
import { paths } from './paths.js';
import { POLYNOMIALS } from './polynomials.js';
import { readOnce } from './read-once.js';
import { differentialUniformity, sboxNonlinearity } from './sbox.js';
import { selfDual } from './self-dual.js';
import { support } from './support.js';
import { symmetries } from './symmetries.js';
import { threshold } from './threshold.js';
import { unateness } from './unateness.js';
import { autocorrelation, walsh } from './walsh.js';
import { weight } from './weight.js';
import { depth, letters, repetition } from './written-size.js';

export const FACTS: readonly Fact[] = [
    letters,
    depth,
    support,
    weight,
    degree,
    ...FORM_SIZES,
    symmetries,
    readOnce,
    threshold,
    nonlinearity,
    npnClass,
    unateness,
    selfDual,
    fragmentCounts,
    repetition,
    walsh,
    autocorrelation,
    correlationImmunity,
    algebraicImmunity,
    sboxNonlinearity,
    differentialUniformity,
    esopBound,
    ...COMPLEXITY_MEASURES,
    paths,
    ...POLYNOMIALS,
];
