import { InternalError } from '../../logic/errors.js';
import type { Ulm } from '../../logic/ulm.js';
import type { Target } from '../target.js';

export function ulmTarget(ulm: Ulm): Target {
    throw new InternalError(`no mapper for ${ulm.name}`);
}
