import { FORMATS } from '../../../server/src/formats/table.js';
import { compileText } from '../../../server/src/language/compile.js';
import { range } from '../../../server/src/logic/bits.js';
import { createContext } from '../../../server/src/logic/context.js';
import { inputNode, NetworkBuilder } from '../../../server/src/logic/network.js';
import { printRow, type Suite } from '../suite.js';

const INPUTS = 60;
const GROWTH = 10;
/** Ten times the size may take this many times as long. */
const MOST_SLOWDOWN = 20;

function designOf(builder, node) {
    const inputs = range(INPUTS).map((input) => `x${input}`);
    return { name: 'big', inputs, outputs: [{ name: 'y', node }], network: builder.build() };
}

/** A sum of different products of three inputs. */
function formula(terms) {
    const builder = new NetworkBuilder(INPUTS);
    const letter = (group, digit) =>
        digit % 3 === 0 ? builder.not(inputNode(20 * group + (digit % 20))) : inputNode(20 * group + (digit % 20));
    const product = (term) => builder.and(range(3).map((group) => letter(group, Math.floor(term / 47 ** group) % 47)));
    return designOf(builder, builder.or(range(terms).map(product)));
}

function chain(gates) {
    const builder = new NetworkBuilder(INPUTS);
    const next = (node, gate) => builder.gate(['and', 'xor', 'or'][gate % 3], [node, inputNode(gate % INPUTS)]);
    return designOf(builder, range(gates).reduce(next, inputNode(1)));
}

async function roundTripSeconds(format, design) {
    const before = process.cpuUsage();
    const { content } = await format.write({ design }, createContext());
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    const back = format.read
        ? format.read({ name: 'big', bytes }, {}).designs[0]
        : (await compileText(content)).definitions[0]?.design;
    if (back?.inputs.length !== INPUTS) throw new Error(`${format.id} did not read back.`);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1e6;
}

export const suite: Suite = {
    id: 'formats',
    async run({ includes }) {
        const outcomes = [];
        printRow('write and read', 'size', 'seconds', 'size', 'seconds');
        for (const [shape, make, size, ids] of [
            ['formula', formula, 10_000, ['bool', 'pla', 'blif', 'verilog', 'aig']],
            ['chain', chain, 5_000, ['bool', 'blif', 'verilog', 'aig']],
        ]) {
            for (const format of FORMATS.filter(({ id }) => ids.includes(id) && includes(id))) {
                await roundTripSeconds(format, make(size));
                const small = await roundTripSeconds(format, make(size));
                const large = await roundTripSeconds(format, make(GROWTH * size));
                printRow(`${shape} ${format.id}`, size, small.toFixed(2), GROWTH * size, large.toFixed(2));
                outcomes.push({
                    measure: `${format.id}: time for a ${shape} ${GROWTH} times as long`,
                    measured: `${(large / small).toFixed(1)} times`,
                    target: `about linear (under ${MOST_SLOWDOWN} times)`,
                    met: large / small < MOST_SLOWDOWN,
                });
            }
        }
        return outcomes;
    },
};
