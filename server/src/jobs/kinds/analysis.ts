import type { JobKinds } from '../job.js';

export const ANALYSIS_JOBS = {} satisfies JobKinds;
