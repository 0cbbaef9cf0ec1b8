import { LimitError, type Place } from './errors.js';
import { formatCount } from './wording.js';

export interface Limit {
    /** The name in refusals and in the manual. */
    name: string;
    unit: string;
    maximum: number;
}

export const LIMITS = {
    fileSize: { name: 'file size', unit: 'bytes', maximum: 32 * 2 ** 20 },
    sourceSize: { name: '.bool file size', unit: 'tokens', maximum: 2_000_000 },
    statements: { name: '.bool statement', unit: 'statements and rows', maximum: 150_000 },
    declarations: { name: '.bool declaration', unit: 'declarations', maximum: 20_000 },
    nesting: { name: 'nesting', unit: 'levels', maximum: 200 },
    wordWidth: { name: 'word width', unit: 'bits', maximum: 65_536 },
    ports: { name: 'port', unit: 'input or output bits', maximum: 100_000 },
    elaboratedSize: { name: 'elaborated size', unit: 'gates', maximum: 1_000_000 },
    connections: { name: 'connection', unit: 'gate inputs', maximum: 8_000_000 },
    coverRows: { name: 'PLA or BLIF length', unit: 'rows', maximum: 1_000_000 },
    csvRows: { name: 'CSV length', unit: 'rows', maximum: 500_000 },
    csvCells: { name: 'CSV size', unit: 'cells', maximum: 8_000_000 },
    rowConflicts: { name: 'conflict check', unit: 'row comparisons', maximum: 400_000_000 },
    verilogSize: { name: 'Verilog file size', unit: 'tokens', maximum: 2_500_000 },
    /** Room for a wire on every gate and every port. */
    flattenedSignals: { name: 'flattened size', unit: 'signals', maximum: 1_200_000 },
    flatteningWork: { name: 'flattening work', unit: 'steps', maximum: 40_000_000 },
    resultProducts: { name: 'result size', unit: 'products', maximum: 250_000 },
    resultLetters: { name: 'result length', unit: 'letters', maximum: 4_000_000 },
    truthTable: { name: 'truth table', unit: 'inputs', maximum: 26 },
    faultLines: { name: 'fault analysis', unit: 'lines', maximum: 100_000 },
} as const satisfies Record<string, Limit>;

/** Refuses `amount` if it is past `limit`. The subject starts the sentence: "The ESOP of f". */
export function checkLimit(limit: Limit, amount: number | bigint, subject: string, place?: Place): void {
    if (amount <= limit.maximum) return;
    throw new LimitError(
        `${subject} needs ${formatCount(amount)} ${limit.unit}, past the ${limit.name} limit of ${formatCount(limit.maximum)}.`,
        place,
    );
}
