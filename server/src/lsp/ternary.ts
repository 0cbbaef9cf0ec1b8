/** What the hover, the code action and the view share about ternary definitions. */
import { digest } from '../jobs/digest.js';
import type { FileModel, TernaryDefinition } from '../language/model.js';
import type { TernaryFunction } from '../logic/ternary-function.js';

export function ternaryAt({ ternaries }: FileModel, start: number, end: number = start): TernaryDefinition | undefined {
    return ternaries.find(({ span }) => span.start <= start && end <= span.end);
}

export function ternaryKey({ name, inputs, values }: TernaryFunction): string {
    return digest(`${JSON.stringify([name, inputs])} ${Buffer.from(values).toString('latin1')}`);
}
