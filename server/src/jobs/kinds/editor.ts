import type { Check } from '../../checks/check.js';
import { CHECKS } from '../../checks/table.js';
import { SPELLINGS } from '../../formats/bool/spelling.js';
import { writeBool } from '../../formats/bool/write.js';
import type { ReadResult, SourceFile } from '../../formats/format.js';
import { FORMATS } from '../../formats/table.js';
import { rewrite } from '../../forms/rewrites/table.js';
import { innerContext } from '../../logic/context.js';
import type { Design } from '../../logic/design.js';
import type { Formula } from '../../logic/formula.js';
import { findEntry } from '../../logic/method.js';
import type { JobKinds } from '../job.js';

export const EDITOR_JOBS = {
    check: ({ check: id, input }: { check: string; input: unknown }, context) =>
        (CHECKS.find((check) => check.id === id) as Check).decide(input, context),

    rewrite: ({ design, id, focus }: { design: Design; id: string; focus: Formula }, context) =>
        rewrite(design, id, focus, context),

    import: ({ file, format, spelling }: { file: SourceFile; format: string; spelling: string }, context) => {
        const { designs, warnings } = findEntry(FORMATS, format, 'format').read?.(
            file,
            context.parameters,
        ) as ReadResult;
        const parameters: Record<string, string> = spelling in SPELLINGS ? { spelling } : {};
        const written = writeBool({ design: designs[0] }, innerContext(context, { parameters }));
        return { text: written.content as string, warnings: [...warnings, ...written.warnings] };
    },
} satisfies JobKinds;
