import { explainResponses, type Observation } from '../../faults/explanation.js';
import { locateInjectedFaults, suspectsOfMarks } from '../../faults/module-location.js';
import { diagnoseRam } from '../../faults/ram/diagnosis.js';
import { readFailMap, type Radix } from '../../faults/ram/fail-map.js';
import { missingTests, reportCoverage, reportGeneratedTests, type FaultModel } from '../../faults/test-report.js';
import type { SourceFile } from '../../formats/format.js';
import type { Design } from '../../logic/design.js';
import type { Memory } from '../../logic/memory.js';
import type { Netlist } from '../../logic/netlist.js';
import type { JobKinds } from '../job.js';

interface TestedNetlist {
    netlist: Netlist;
    tests: readonly string[];
}

export const FAULT_JOBS = {
    generateTests: ({ netlist, model = 'single' }: { netlist: Netlist; model?: FaultModel }, context) => reportGeneratedTests(netlist, model, context),

    faultCoverage: ({ netlist, tests }: TestedNetlist, context) => reportCoverage(netlist, tests, context),

    missingTests: ({ netlist, tests }: TestedNetlist, context) => missingTests(netlist, tests, context),

    explainResponses: ({ netlist, observations }: { netlist: Netlist; observations: readonly Observation[] }, context) => explainResponses(netlist, observations, context),

    locateModules: (input: { design: Design } & ({ faults: readonly string[] } | { marks: readonly number[] })) =>
        'faults' in input ? locateInjectedFaults(input.design, input.faults) : suspectsOfMarks(input.design, input.marks),

    diagnoseRam: ({ memory, files, radix }: { memory: Memory; files: readonly [SourceFile, SourceFile]; radix?: Radix }) =>
        diagnoseRam(memory, readFailMap(files[0], memory, radix), readFailMap(files[1], memory, radix)),
} satisfies JobKinds;
