import type { JobKinds } from '../job.js';

export const MODULE_JOBS = {} satisfies JobKinds;
