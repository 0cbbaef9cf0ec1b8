import type { JobKinds } from '../job.js';

export const VIEW_JOBS = {} satisfies JobKinds;
