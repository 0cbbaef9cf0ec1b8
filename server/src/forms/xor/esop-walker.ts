import { ZERO, type Diagram } from '../../logic/bdd.js';
import { lowestBit } from '../../logic/bits.js';
import { isNegated, literal, literalInput, type Cover, type Cube } from '../../logic/cover.js';
import { Kernels } from '../../logic/kernels.js';

/** The functions of server/assembly/esop-*.ts, where they are explained. */
interface WalkKernels {
    prepareWalk(inputs: number, outputs: number, poolCapacity: number, windowCapacity: number, seed: number): void;
    prepareDontCares(nodeCount: number): number;
    poolAddress(): number;
    poolCount(): number;
    setPoolCount(count: number): void;
    setCosts(literals: number, score: number, energy: number): void;
    setConnectionScore(score: number): void;
    setRules(growthChance: number, coldness: number, connectionColdness: number, productsFirst: boolean): void;
    openWindow(size: number): void;
    walk(steps: number, usesDontCares: boolean): void;
    closeWindow(): void;
    prepareBasis(): void;
    openBasis(): void;
    adoptPool(): void;
    usedCount(): number;
    exchange(steps: number, sidewaysChance: number, connectionColdness: number): void;
    closeBasis(): void;
    stepsTaken(): number;
}

/** Cubes in the kernel's layout. */
export type PackedCover = Int32Array;

export const LARGEST_WINDOW = 2048;
const ROOM_TO_GROW = 128;
const ABSENT = 3;
const MOST_INPUTS = 8192;
const MOST_POOL_BITS = 2 ** 28;

/** A search runs to its end before the next starts, so one instance serves all. */
let sharedKernels: Kernels<WalkKernels> | undefined;

/** Whether a cover's packed cubes and their index take a reasonable amount of memory. */
export function fitsWalker(inputCount: number, outputCount: number, cubeCount: number): boolean {
    return inputCount <= MOST_INPUTS && (2 * inputCount + outputCount) * cubeCount <= MOST_POOL_BITS;
}

/** Holds one cover inside the WebAssembly kernel, and converts to and from its layout. */
export class EsopWalker {
    readonly kernel: WalkKernels;
    hasDontCares = false;
    private readonly kernels = (sharedKernels ??= new Kernels());
    private readonly columns: Map<number, number>;
    private readonly inputWords: number;
    private readonly cubeWords: number;

    /** `inputs` ascend and hold every input that a cover or a don't-care set reads. */
    constructor(
        readonly inputs: readonly number[],
        readonly shape: Pick<Cover, 'inputCount' | 'outputCount'>,
        mostCubes: number,
        seed: number,
    ) {
        this.kernel = this.kernels.exports;
        this.columns = new Map(inputs.map((input, column) => [input, column]));
        this.inputWords = 2 * Math.ceil(inputs.length / 32);
        this.cubeWords = this.inputWords + 2 * Math.ceil(shape.outputCount / 64);
        const windowCapacity = Math.min(mostCubes, LARGEST_WINDOW) + ROOM_TO_GROW;
        this.kernel.prepareWalk(inputs.length, shape.outputCount, mostCubes + 2 * windowCapacity, windowCapacity, seed);
    }

    get count(): number {
        return this.kernel.poolCount();
    }

    get steps(): number {
        return this.kernel.stepsTaken();
    }

    /** One root per output. */
    setDontCares({ bdd, roots }: Diagram): void {
        this.hasDontCares = true;
        const edges = [ZERO, ...bdd.reachable(roots)];
        const numbers = new Map(edges.map((edge, number) => [edge, number]));
        const renumbered = (edge: number): number => 2 * (numbers.get(edge & ~1) as number) + (edge & 1);
        const words = this.kernels.words(this.kernel.prepareDontCares(edges.length), roots.length + 3 * edges.length);
        words.set(roots.map(renumbered));
        edges.forEach((edge, number) => {
            const column = this.columns.get(bdd.order[bdd.level(edge)]) ?? 0;
            words.set([column, renumbered(bdd.low(edge)), renumbered(bdd.high(edge))], roots.length + 3 * number);
        });
    }

    countOf(packed: PackedCover): number {
        return packed.length / this.cubeWords;
    }

    save(): PackedCover {
        return this.kernels.words(this.kernel.poolAddress(), this.count * this.cubeWords).slice();
    }

    load(packed: PackedCover): void {
        this.kernels.words(this.kernel.poolAddress(), packed.length).set(packed);
        this.kernel.setPoolCount(this.countOf(packed));
    }

    pack(cubes: readonly Cube[]): PackedCover {
        const everyRow = new Int32Array(this.cubeWords);
        this.inputs.forEach((_, column) => (everyRow[column >>> 4] |= ABSENT << (2 * column)));
        const packed = new Int32Array(cubes.length * this.cubeWords);
        cubes.forEach(({ literals, outputs }, index) => {
            const start = index * this.cubeWords;
            packed.set(everyRow, start);
            for (const value of literals) {
                const column = this.columns.get(literalInput(value)) as number;
                packed[start + (column >>> 4)] &= ~((isNegated(value) ? 2 : 1) << (2 * column));
            }
            for (const output of outputs) packed[start + this.inputWords + (output >>> 5)] |= 1 << output;
        });
        return packed;
    }

    unpack(packed: PackedCover): Cover {
        const cubes: Cube[] = [];
        for (let start = 0; start < packed.length; start += this.cubeWords) {
            const literals: number[] = [];
            const outputs: number[] = [];
            this.inputs.forEach((input, column) => {
                const value = (packed[start + (column >>> 4)] >>> (2 * column)) & 3;
                if (value !== ABSENT) literals.push(literal(input, value === 1));
            });
            for (let word = 0; word < this.cubeWords - this.inputWords; word++) {
                for (let bits = packed[start + this.inputWords + word]; bits !== 0; bits &= bits - 1)
                    outputs.push(32 * word + lowestBit(bits));
            }
            cubes.push({ literals, outputs });
        }
        return { kind: 'esop', inputCount: this.shape.inputCount, outputCount: this.shape.outputCount, cubes };
    }
}
