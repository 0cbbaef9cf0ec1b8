import { ANALYSIS_JOBS } from './kinds/analysis.js';
import { CORE_JOBS } from './kinds/core.js';
import { EDITOR_JOBS } from './kinds/editor.js';
import { FAULT_JOBS } from './kinds/faults.js';
import { MODULE_JOBS } from './kinds/modules.js';
import { VIEW_JOBS } from './kinds/view.js';

export const JOBS = { ...CORE_JOBS, ...EDITOR_JOBS, ...VIEW_JOBS, ...MODULE_JOBS, ...ANALYSIS_JOBS, ...FAULT_JOBS };

export type JobKind = keyof typeof JOBS;
export type JobInput<Kind extends JobKind> = Parameters<(typeof JOBS)[Kind]>[0];
export type JobOutput<Kind extends JobKind> = Awaited<ReturnType<(typeof JOBS)[Kind]>>;
