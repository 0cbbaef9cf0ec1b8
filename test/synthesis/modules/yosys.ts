import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeSubject } from '../../../server/src/formats/table.js';
import { createContext } from '../../../server/src/logic/context.js';
import { run } from '../../support/environment.js';

/** Has Yosys prove the exported netlist equal to the exported design. Returns its exit status, its messages and the Verilog. */
export async function proveWithYosys(design, netlist, folder) {
    const write = async (subject) => (await writeSubject(subject, 'verilog', createContext())).content;
    const verilog = await write({ design: { ...design, name: 'mapped' }, netlist: { ...netlist, name: 'mapped' } });
    writeFileSync(join(folder, 'wanted.v'), await write({ design: { ...design, name: 'wanted' } }));
    writeFileSync(join(folder, 'mapped.v'), verilog);
    const script = [
        'read_verilog wanted.v mapped.v',
        'miter -equiv -flatten wanted mapped both',
        'hierarchy -top both',
        'flatten',
        'techmap',
        'abc -script +strash;ifraig;map',
        'sat -verify -prove trigger 0 both',
    ];
    const { status, stdout, stderr } = run('yosys', ['-q', '-p', script.join('; ')], { cwd: folder });
    return { status, messages: stdout + stderr, verilog };
}
