import { InternalError } from './errors.js';
import { KERNELS_BASE64 } from './generated/kernels.js';

const PAGE_BYTES = 65_536;

let compiled: WebAssembly.Module | undefined;

/** An instance of server/assembly/, with memory of its own. `Exports` names the functions that the caller uses. */
export class Kernels<Exports> {
    readonly exports: Exports;
    /** Memory from this address on is the caller's. */
    readonly start: number;
    private readonly memory: WebAssembly.Memory;

    constructor() {
        compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNELS_BASE64), (letter) => letter.charCodeAt(0)));
        const { exports } = new WebAssembly.Instance(compiled, { env: { abort } });
        this.exports = exports as Exports;
        this.memory = exports.memory as WebAssembly.Memory;
        this.start = (exports.freeAddress as () => number)();
    }

    /** A view of memory, which grows to hold it. Growing invalidates all earlier views. */
    words(address: number, length: number): Int32Array {
        const missing = address + 4 * length - this.memory.buffer.byteLength;
        if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
        return new Int32Array(this.memory.buffer, address, length);
    }
}

/** AssemblyScript's runtime calls this when an allocation is too large. */
function abort(): never {
    throw new InternalError('a WebAssembly kernel ran out of memory.');
}
