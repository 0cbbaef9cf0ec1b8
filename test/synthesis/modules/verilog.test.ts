import { expect, test } from 'vitest';
import { findUlm } from '../../../server/src/language/compile.js';
import { createContext } from '../../../server/src/logic/context.js';
import { synthesize } from '../../../server/src/synthesis/table.js';
import { hasTool, scratchFolder } from '../../support/environment.js';
import { randomDesign } from '../../support/functions.js';
import { proveWithYosys } from './yosys.js';

const mapped = (design, name) => synthesize(design, findUlm(name), createContext({ effort: 'quick' })).netlist;

test.skipIf(!hasTool('yosys')).each(['Zilic3', 'Lin'])(
    'Yosys proves the instances of %s equal to their design',
    async (name) => {
        const design = randomDesign(1, 5, 2);
        const { status, messages, verilog } = await proveWithYosys(design, mapped(design, name), scratchFolder());
        expect(status, messages).toBe(0);
        expect(verilog).toContain(`module ${name}`);
    },
);

test.skipIf(!hasTool('yosys'))('Yosys refutes the netlist of another design', async () => {
    const { messages } = await proveWithYosys(randomDesign(1, 3), mapped(randomDesign(2, 3), 'Mux4'), scratchFolder());
    expect(messages).toContain('proof did fail');
});
