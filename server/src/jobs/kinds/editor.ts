import type { JobKinds } from '../job.js';

export const EDITOR_JOBS = {} satisfies JobKinds;
