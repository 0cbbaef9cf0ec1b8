import { describeCoverage } from '../../faults/test-report.js';
import type { Vector } from '../../faults/vectors.js';
import { digest } from '../../jobs/digest.js';
import { designKey } from '../../jobs/cache.js';
import type { RunOptions } from '../../jobs/pool.js';
import type { JobInput } from '../../jobs/table.js';
import type { FileModel, TestSet } from '../../language/model.js';
import type { Design } from '../../logic/design.js';
import type { Ulm } from '../../logic/ulm.js';
import { ulmKey, type Lazy } from '../results.js';
import type { Server } from '../server-state.js';
import { AS_WRITTEN } from '../view/circuits.js';

/** The vectors that count together: those of all blocks for one definition and target. */
export interface Suite {
    design: Design;
    onto: string | Ulm;
    vectors: Vector[];
}

export function targetName({ onto = AS_WRITTEN }: Pick<TestSet, 'onto'>): string {
    return typeof onto === 'string' ? onto : onto.name;
}

export function blocksAbout({ tests }: FileModel, name: string): TestSet[] {
    return tests.filter(({ design }) => design.name === name);
}

export function vectorsOf(blocks: readonly TestSet[]): Vector[] {
    return blocks.flatMap(({ vectors }) => vectors.map(({ inputs, expected }) => ({ inputs, expected })));
}

export function suiteOf(model: FileModel, block: TestSet): Suite & { blockCount: number } {
    const { design, onto = AS_WRITTEN } = block;
    const blocks = blocksAbout(model, design.name).filter((other) => targetName(other) === targetName(block));
    return { design, onto, vectors: vectorsOf(blocks), blockCount: blocks.length };
}

export function vectorsKey(vectors: readonly Vector[]): string {
    return digest(vectors.map(({ inputs, expected }) => `${inputs}>${expected}`).join());
}

export async function jobInputOf(
    server: Server,
    { design, onto, vectors }: Suite,
    options: RunOptions,
): Promise<JobInput<'faultCoverage'>> {
    const { netlist, testPlan } = await server.results.netlist(design, onto, options);
    return { netlist, vectors, use: { design, normalMode: testPlan?.normalMode } };
}

/** It holds no name, so it is found again after a rename. */
export function lazyCoverage(server: Server, suite: Suite): Lazy<{ text: string; missed: number }> {
    const { design, onto, vectors } = suite;
    return server.results.lazy(
        {},
        {
            key: `coverage ${typeof onto === 'string' ? onto : ulmKey(onto)} ${designKey(design)} ${vectorsKey(vectors)}`,
            async start(options) {
                const input = await jobInputOf(server, suite, options);
                const report = await server.pool.run('faultCoverage', input, options);
                const held =
                    input.use?.normalMode?.map(
                        (value, index) =>
                            `input ${input.netlist.inputs[design.inputs.length + index]} held at ${Number(value)}`,
                    ) ?? [];
                return { text: [describeCoverage(report), ...held].join('; '), missed: report.undetectedFaults.length };
            },
        },
    );
}
