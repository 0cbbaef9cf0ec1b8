import { InputError } from '../../logic/errors.js';
import { namedKey, ulmKey } from '../results.js';
import type { Handlers } from './session.js';

export const MODULE_REQUESTS: Handlers<'comparison' | 'tuning'> = {
    async comparison(session, { key, module }, options) {
        const [{ design }, ulm] = [session.subject(key), session.module(key, module)];
        const cost = await session.server.results
            .lazyJob('moduleCost', `${ulmKey(ulm)} ${namedKey(design)}`, { design, ulm })
            .get(options);
        if ('obstacle' in cost) throw new InputError(cost.obstacle);
        return cost;
    },

    tuning(session, { key, module }, options) {
        const ulm = session.module(key, module);
        return session.server.results
            .lazyJob('tuningTable', ulmKey(ulm), { ulm }, {}, ({ rows }) => 8 * rows.length)
            .get(options);
    },
};
