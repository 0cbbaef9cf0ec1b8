import type { Form } from '../form.js';
import { esop } from './esop.js';
import { fprm } from './fprm.js';
import { kronecker } from './kronecker.js';
import { pprm } from './pprm.js';
import { psdkro } from './psdkro.js';

export const XOR_FORMS: readonly Form[] = [esop, pprm, fprm, kronecker, psdkro];
