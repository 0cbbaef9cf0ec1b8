import { RADIX_ADVICE, RADIX_NAMES, RADIXES, type Radix } from '../../faults/ram/fail-map.js';
import type { SourceFile } from '../../formats/format.js';
import { BoolsmithError, formatPlace, InputError } from '../../logic/errors.js';
import { abortOn, choose, reportingErrors, withProgress } from '../dialogs.js';
import type { Server } from '../server-state.js';
import { DIAGNOSE_RAM, PICK_FAIL_MAP, type RamReport } from './protocol.js';

/** "Diagnose RAM…". The client reads the files and shows the result. */
export function registerRamDiagnosis(server: Server): void {
    server.connection.onRequest(DIAGNOSE_RAM, ({ uri, name }, token) =>
        reportingErrors(server, () => diagnose(server, uri, name, abortOn(token).signal)),
    );
}

async function diagnose(
    server: Server,
    uri: string,
    name: string | undefined,
    cancel: AbortSignal,
): Promise<RamReport | undefined> {
    const memories = ((await server.snapshot(uri))?.model.memories ?? []).filter(
        (each) => each.name === (name ?? each.name),
    );
    if (memories.length === 0)
        throw new InputError(
            'No memory is declared here. Write one as: memory Ram { block 2, subblock 1, bitline 2, row 3 }',
        );
    const memory = (
        await choose(
            server,
            'Memory',
            memories.map((each) => ({ label: each.name, memory: each.memory })),
        )
    )?.memory;
    const pick = async (title: string): Promise<SourceFile | undefined> => {
        const file = await server.connection.sendRequest(PICK_FAIL_MAP, { title, beside: uri });
        return file ? { name: file.name, bytes: Buffer.from(file.base64, 'base64') } : undefined;
    };
    const up = memory && (await pick('Fail map 1 of 2: did not read 0 on the way up'));
    const down = up && (await pick('Fail map 2 of 2: did not read 1 on the way down'));
    if (!down) return undefined;

    const read = (radix?: Radix): Promise<RamReport> =>
        withProgress(server, `Diagnosing ${memory.name}`, cancel, (options) =>
            server.pool.run('pictureRam', { memory, files: [up, down], radix }, options),
        );
    try {
        return await read();
    } catch (error) {
        if (!(error instanceof BoolsmithError) || !error.place || !error.message.endsWith(RADIX_ADVICE)) throw error;
        const choices = RADIXES.toReversed().map((radix) => ({
            label: `Read the addresses as ${RADIX_NAMES[radix]}`,
            radix,
        }));
        const choice = await choose(
            server,
            `${formatPlace(error.place)}: ${error.message.slice(0, -RADIX_ADVICE.length)}`,
            choices,
        );
        return choice && read(choice.radix);
    }
}
