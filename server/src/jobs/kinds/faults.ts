import { drawRamDiagnosis } from '../../drawing/ram-diagnosis.js';
import type { NormalUse } from '../../faults/circuit.js';
import { findOverlap, type TermLists } from '../../faults/disjoint-terms.js';
import { explainResponses } from '../../faults/explanation.js';
import { faultSites } from '../../faults/fault-sites.js';
import { faultDetails, simulateFault } from '../../faults/injection.js';
import { locateInjectedFaults, suspectsOfMarks } from '../../faults/module-location.js';
import { readObservations } from '../../faults/observations.js';
import { describeRamDiagnosis, diagnoseRam } from '../../faults/ram/diagnosis.js';
import { readFailMap, type Radix } from '../../faults/ram/fail-map.js';
import { testBench } from '../../faults/test-bench.js';
import {
    missingTests,
    reportCoverage,
    reportGeneratedTests,
    type FaultModel,
    type TestReport,
} from '../../faults/test-report.js';
import type { Vector } from '../../faults/vectors.js';
import type { SourceFile } from '../../formats/format.js';
import { writeVerilog } from '../../formats/verilog/write.js';
import type { Design } from '../../logic/design.js';
import type { Memory } from '../../logic/memory.js';
import type { Netlist, Signal } from '../../logic/netlist.js';
import type { Network } from '../../logic/network.js';
import type { JobKinds } from '../job.js';

/** Without `use`, tests may drive and see every port on every row. */
interface Tested {
    netlist: Netlist;
    use?: NormalUse;
}

interface Injected {
    netlist: Netlist;
    fault: string;
}

interface FailMaps {
    memory: Memory;
    files: readonly [SourceFile, SourceFile];
    radix?: Radix;
}

export const FAULT_JOBS = {
    generateTests: ({ netlist, use, model = 'single' }: Tested & { model?: FaultModel }, context) =>
        reportGeneratedTests(netlist, model, context, use),

    faultCoverage: ({ netlist, use, vectors }: Tested & { vectors: readonly Vector[] }, context) =>
        reportCoverage(netlist, vectors, context, use),

    missingTests: ({ netlist, use, vectors }: Tested & { vectors: readonly Vector[] }, context) =>
        missingTests(netlist, vectors, context, use),

    /** The circuit in Verilog, and after it a bench with generated tests. */
    testBench({ design, netlist }: { design: Design; netlist: Netlist }, context) {
        const { content, warnings } = writeVerilog({ design, netlist });
        const report = reportGeneratedTests(netlist, 'single', context);
        return { content: `${content}\n${testBench(netlist, report)}`, warnings, report };
    },

    faultSites: ({ netlist, report, signals }: { netlist: Netlist; report: TestReport; signals: readonly Signal[] }) =>
        faultSites(netlist, report, signals),

    simulateFault: ({ netlist, fault, inputs, signals }: Injected & { inputs: string; signals: readonly Signal[] }) =>
        simulateFault(netlist, fault, inputs, signals),

    faultDetails: ({ netlist, fault, tree }: Injected & { tree?: Design }, context) =>
        faultDetails(netlist, fault, tree, context),

    explainResponses: ({ netlist, file }: { netlist: Netlist; file: SourceFile }, context) =>
        explainResponses(netlist, readObservations(file, netlist), context),

    findOverlap: ({ network, lists }: { network: Network; lists: TermLists }, context) =>
        findOverlap(network, lists, context),

    locateModules: (input: { design: Design } & ({ faults: readonly string[] } | { marks: readonly number[] })) =>
        'faults' in input
            ? locateInjectedFaults(input.design, input.faults)
            : suspectsOfMarks(input.design, input.marks),

    diagnoseRam: ({ memory, files, radix }: FailMaps) =>
        diagnoseRam(memory, readFailMap(files[0], memory, radix), readFailMap(files[1], memory, radix)),

    pictureRam({ memory, files, radix }: FailMaps) {
        const [up, down] = files.map((file) => ({ name: file.name, map: readFailMap(file, memory, radix) }));
        const diagnosis = diagnoseRam(memory, up.map, down.map);
        return { verdict: describeRamDiagnosis(diagnosis), picture: drawRamDiagnosis(memory, [up, down], diagnosis) };
    },
} satisfies JobKinds;
