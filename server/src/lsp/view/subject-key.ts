import { digest } from '../../jobs/digest.js';
import type { Design } from '../../logic/design.js';
import { namedKey } from '../results.js';

const labelKeys = new WeakMap<Design, string>();

/** Equal for designs that give the same pictures: the same gates, and the same names on ports, signals and instances. */
export function subjectKey(uri: string, design: Design): string {
    let key = labelKeys.get(design);
    if (key === undefined) {
        const labels = design.network.nodes.map(({ name = '', instance = '' }) => `${name}\n${instance}`);
        labelKeys.set(design, (key = digest(`${namedKey(design)}\n${labels.join('\n')}`)));
    }
    return digest(`${key} ${uri}`);
}
