import { degree } from './degree.js';
import type { Fact } from './fact.js';
import { FORM_SIZES } from './form-size.js';
import { support } from './support.js';
import { weight } from './weight.js';
import { depth, letters } from './written-size.js';

export const FACTS: readonly Fact[] = [letters, depth, support, weight, degree, ...FORM_SIZES];
