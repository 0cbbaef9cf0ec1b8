// Each transform works in place on `bytes` bytes at `start`: a power of two, and at least one vector.

/** Stages with a smaller stride are finished block by block, while the block is in the cache. */
const BLOCK_BYTES: usize = 16384;

export function moebius(start: usize, bytes: usize): void {
    const block = min(bytes, BLOCK_BYTES);
    const zero = i32x4.splat(0);
    for (let first = start; first < start + bytes; first += block) {
        for (let at = first; at < first + block; at += 16) {
            let rows = v128.load(at);
            rows = v128.xor(rows, i32x4.shl(v128.and(rows, i32x4.splat(0x55555555)), 1));
            rows = v128.xor(rows, i32x4.shl(v128.and(rows, i32x4.splat(0x33333333)), 2));
            rows = v128.xor(rows, i32x4.shl(v128.and(rows, i32x4.splat(0x0f0f0f0f)), 4));
            rows = v128.xor(rows, i16x8.shl(rows, 8));
            rows = v128.xor(rows, i32x4.shl(rows, 16));
            rows = v128.xor(rows, i64x2.shl(rows, 32));
            v128.store(at, v128.xor(rows, v128.shuffle<u64>(zero, rows, 0, 2)));
        }
        for (let stride: usize = 16; stride < block; stride <<= 1) xorStage(first, block, stride);
    }
    for (let stride = block; stride < bytes; stride <<= 1) xorStage(start, bytes, stride);
}

function xorStage(start: usize, bytes: usize, stride: usize): void {
    for (let first = start; first < start + bytes; first += 2 * stride) {
        for (let at = first; at < first + stride; at += 16)
            v128.store(at + stride, v128.xor(v128.load(at), v128.load(at + stride)));
    }
}

export function walsh(start: usize, bytes: usize): void {
    const block = min(bytes, BLOCK_BYTES);
    for (let first = start; first < start + bytes; first += block) {
        for (let at = first; at < first + block; at += 16) {
            let values = v128.load(at);
            let swapped = v128.shuffle<i32>(values, values, 1, 0, 3, 2);
            values = i32x4.add(swapped, i32x4.mul(values, i32x4(1, -1, 1, -1)));
            swapped = v128.shuffle<i32>(values, values, 2, 3, 0, 1);
            v128.store(at, i32x4.add(swapped, i32x4.mul(values, i32x4(1, 1, -1, -1))));
        }
        for (let stride: usize = 16; stride < block; stride <<= 1) butterflyStage(first, block, stride);
    }
    for (let stride = block; stride < bytes; stride <<= 1) butterflyStage(start, bytes, stride);
}

function butterflyStage(start: usize, bytes: usize, stride: usize): void {
    for (let first = start; first < start + bytes; first += 2 * stride) {
        for (let at = first; at < first + stride; at += 16) {
            const low = v128.load(at);
            const high = v128.load(at + stride);
            v128.store(at, i32x4.add(low, high));
            v128.store(at + stride, i32x4.sub(low, high));
        }
    }
}
