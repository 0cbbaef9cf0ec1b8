import { findFacts } from '../../facts/findings.js';
import type { Subject } from '../../formats/format.js';
import { writeSubject } from '../../formats/table.js';
import { minimize } from '../../forms/table.js';
import type { Design } from '../../logic/design.js';
import { compareDesigns, type CareRule } from '../../logic/equivalence.js';
import type { Ulm } from '../../logic/ulm.js';
import { synthesize } from '../../synthesis/table.js';
import type { JobKinds } from '../job.js';

export const CORE_JOBS = {
    minimize: ({ design, form }: { design: Design; form: string }, context) => minimize(design, form, context),

    synthesize: ({ design, onto }: { design: Design; onto: string | Ulm }, context) =>
        synthesize(design, onto, context),

    facts: ({ design, facts }: { design: Design; facts: readonly string[] }, context) =>
        findFacts(design, facts, context),

    compare: ({ left, right, care }: { left: Design; right: Design; care?: CareRule }, context) =>
        compareDesigns(left, right, context, care),

    write: ({ subject, format }: { subject: Subject; format: string }, context) =>
        writeSubject(subject, format, context),
} satisfies JobKinds;
