import type { Warning } from '../../logic/errors.js';
import type { Port } from '../../logic/ports.js';
import { asciiIdentifier, NameScope } from '../names.js';
import { bitTexts, namedPorts, type Interface } from '../port-names.js';
import { commaList } from '../text.js';

/** The keywords of C and C++, and the macros that a program around the function is likely to have. */
const RESERVED: ReadonlySet<string> = new Set(
    `alignas alignof and and_eq asm auto bitand bitor bool break case catch char class compl concept const const_cast
    consteval constexpr constinit continue decltype default delete do double dynamic_cast else enum explicit export
    extern false float for friend goto if inline int long mutable namespace new noexcept not not_eq nullptr operator or
    or_eq private protected public register reinterpret_cast requires restrict return short signed sizeof static
    static_assert static_cast struct switch template this thread_local throw true try typedef typeid typename typeof
    typeof_unqual union unsigned using virtual void volatile while xor xor_eq
    BUFSIZ EOF NULL errno i386 linux stderr stdin stdout unix`.split(/\s+/),
);

/** Library functions that a compiler knows, and whose names a design could well have. */
const LIBRARY: ReadonlySet<string> = new Set(
    `abort abs acos alloca asin assert atan atoi calloc cbrt ceil clock conj cos cosh div erf exit exp exp10 exp2 fabs ffs
    finite floor fma fmax fmin fmod free gamma getchar hypot index isalnum isalpha isascii isblank iscntrl isdigit isgraph
    isinf islower isnan isprint ispunct isspace isupper isxdigit j0 j1 jn log log10 log2 main malloc memcmp memcpy memset
    nan pow printf putchar puts rand random remainder remove rename rindex rint round scanf select signal signbit sin
    sinh sqrt strcmp strlen system tan tanh time toascii tolower toupper trunc y0 y1 yn`.split(/\s+/),
);

export interface CInterface {
    functionName: string;
    /** Words are arrays of `bool`, indexed by bit number. */
    inputs: Port[];
    outputs: Port[];
    /** Set where the only output is the return value. Otherwise outputs are pointers and arrays after the inputs. */
    returnsValue: boolean;
    /** `bool f(bool a, const bool x[4])`. */
    signature: string;
    /** The C expression for each input bit and each output bit, in the design's order. */
    inputBits: string[];
    outputBits: string[];
    /** Holds the names above and gives legal new ones. */
    scope: NameScope;
    warnings: Warning[];
}

/** The function name and parameters under which a design is written. */
export function cInterface(design: Interface): CInterface {
    const scope = new NameScope((name) => asciiIdentifier(name, isReserved));
    const { inputs, outputs } = namedPorts(design, scope);
    const functionName = asciiIdentifier(design.name, (word) => isReserved(word) || LIBRARY.has(word));
    const returnsValue = outputs.length === 1 && outputs[0].width === undefined;
    const parameters = [
        ...inputs.map(({ name, width }) => (width ? `const bool ${name}[${width}]` : `bool ${name}`)),
        ...(returnsValue ? [] : outputs.map(({ name, width }) => (width ? `bool ${name}[${width}]` : `bool *${name}`))),
    ];
    return {
        functionName,
        inputs,
        outputs,
        returnsValue,
        signature: `${returnsValue ? 'bool' : 'void'} ${functionName}(${commaList(parameters, {}) || 'void'})`,
        inputBits: inputs.flatMap((port) => bitTexts(port)),
        outputBits: outputs.flatMap((port) => (port.width || returnsValue ? bitTexts(port) : `*${port.name}`)),
        scope,
        warnings: scope.warnings('C'),
    };
}

/** The statements that keep a compiler from warning of the parameters of which no bit is read. */
export function unusedParameters({ inputs }: CInterface, read: ReadonlySet<number>): string[] {
    return inputs
        .filter((port) => !bitTexts(port).some((_, offset) => read.has(port.first + offset)))
        .map(({ name }) => `(void)${name};`);
}

function isReserved(word: string): boolean {
    return RESERVED.has(word) || /^(u?int\d+|size|wchar|char\d+)_t$/.test(word);
}
