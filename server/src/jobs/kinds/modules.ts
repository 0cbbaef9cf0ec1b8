import type { Context } from '../../logic/context.js';
import type { Design } from '../../logic/design.js';
import { InputError, LimitError } from '../../logic/errors.js';
import type { FunctionSet } from '../../logic/function-set.js';
import type { Ulm } from '../../logic/ulm.js';
import { designModule } from '../../synthesis/modules/design/designer.js';
import { costOf, type ModuleCost } from '../../synthesis/modules/module-cost.js';
import { moduleObstacle } from '../../synthesis/modules/post-classes.js';
import { moduleProfile } from '../../synthesis/modules/profile.js';
import { decideRealizes } from '../../synthesis/modules/realizes.js';
import { tuningTable } from '../../synthesis/modules/tuning-table.js';
import { synthesize } from '../../synthesis/table.js';
import type { JobKinds } from '../job.js';

function moduleCost({ design, ulm }: { design: Design; ulm: Ulm }, context: Context): ModuleCost {
    try {
        return costOf(synthesize(design, ulm, context), ulm);
    } catch (error) {
        if (error instanceof InputError || error instanceof LimitError)
            return { module: ulm.name, obstacle: error.message };
        throw error;
    }
}

export const MODULE_JOBS = {
    realizes: ({ ulm, functions }: { ulm: Ulm; functions: FunctionSet }, context) =>
        decideRealizes(ulm, functions, context),

    moduleObstacle: ({ design, ulm }: { design: Design; ulm: Ulm }, context) => moduleObstacle(design, ulm, context),

    moduleProfile: ({ ulm }: { ulm: Ulm }, context) => moduleProfile(ulm, context),

    tuningTable: ({ ulm }: { ulm: Ulm }, context) => tuningTable(ulm, context),

    moduleCost,

    designModule,
} satisfies JobKinds;
