import type { JobKinds } from '../job.js';

export const FAULT_JOBS = {} satisfies JobKinds;
