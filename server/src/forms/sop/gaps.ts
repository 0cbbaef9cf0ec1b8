import type { Budget } from '../../logic/budget.js';
import { withCapacity } from '../../logic/typed-arrays.js';
import { hasBit, toggleBit, type CubeList, type CubeShape } from './cube-list.js';
import type { Specification } from './specification.js';
import { FREE, Splitter } from './splitter.js';

/** Finds what one cube of a cover contributes: the required points in it that the other cubes leave out. */
export class GapFinder {
    readonly splitter: Splitter;
    private readonly shape: CubeShape;
    private readonly cube: Int32Array;
    private readonly region: Int32Array;
    private readonly regionIds: Int32Array;
    private found = new Int32Array(0);

    constructor(private readonly specification: Specification) {
        this.shape = specification.shape;
        this.splitter = new Splitter(this.shape);
        this.cube = this.shape.blank();
        this.region = this.shape.blank();
        this.regionIds = new Int32Array(specification.required?.length ?? 0);
    }

    /**
     * For each part of cube `id` that an output requires, loads the splitter with the don't-cares and the other cubes
     * and calls `test`, until that gives true. Cubes numbered below `id` or flagged in `settled` are loaded as free.
     */
    someRegion(
        cover: CubeList,
        id: number,
        output: number,
        budget: Budget,
        test: () => boolean,
        settled?: Uint8Array,
    ): boolean {
        const { splitter, cube, region, shape } = this;
        const { required, free } = this.specification;
        const found = (this.found = withCapacity(this.found, Math.max(cover.length, free.length)));
        cover.read(id, cube);
        const regionCount = required ? required.meeting(cube, output, this.regionIds, budget) : 1;
        for (let index = 0; index < regionCount; index++) {
            for (let at = 0; at < shape.inputWords; at++)
                region[at] = cube[at] | (required ? required.words[this.regionIds[index] * shape.stride + at] : 0);
            splitter.begin(region);
            for (let at = free.meeting(region, output, found, budget); at-- > 0;) splitter.load(free, found[at], FREE);
            for (let at = cover.meeting(region, output, found, budget); at-- > 0;) {
                const other = found[at];
                if (other !== id) splitter.load(cover, other, other < id || settled?.[other] ? FREE : other);
            }
            if (test()) return true;
        }
        return false;
    }

    /** Whether an output needs the cube. If so, the splitter's gap shows where, unless it gave up. */
    isNeededBy(cover: CubeList, id: number, output: number, budget: Budget): boolean {
        return this.someRegion(cover, id, output, budget, () => this.splitter.findsGap(budget));
    }

    /** The gap that `isNeededBy` has just found, as a cube of that output alone. */
    lastGap(output: number): Int32Array {
        const gap = this.splitter.gap.slice().fill(0, this.shape.inputWords);
        toggleBit(gap, this.shape.outputBit(output));
        return gap;
    }

    /** The smallest cube that could stand in for cube `id`, or `undefined` if none is needed. */
    reduced(cover: CubeList, id: number, budget: Budget): Int32Array | undefined {
        const { splitter, shape } = this;
        const original = cover.read(id);
        /** Holds every literal until the first gap is found. */
        const result = shape.blank().fill(-1, 0, shape.inputWords);
        const absorbsGap = (bit: number): boolean => {
            if (!splitter.findsGap(budget, bit)) return false;
            for (let at = 0; at < shape.inputWords; at++) result[at] &= splitter.gap[at];
            return true;
        };
        for (const output of shape.outputs(original)) {
            this.someRegion(cover, id, output, budget, () => {
                if (!absorbsGap(-1)) return false;
                if (!hasBit(result, shape.outputBit(output))) toggleBit(result, shape.outputBit(output));
                for (const bit of shape.literalBits(result))
                    if (hasBit(result, bit) && !hasBit(this.region, bit)) absorbsGap(shape.opposite(bit));
                return false;
            });
        }
        return shape.outputs(result).length > 0 ? result : undefined;
    }
}
