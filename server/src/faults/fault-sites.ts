import { cellSignal, type Netlist, type Signal } from '../logic/netlist.js';
import { faultsOf, linesOf, type Line } from './fault.js';
import type { TestReport } from './test-report.js';

/** Why a fault is not among the detected ones. */
export type FaultStatus = 'undetected' | 'redundant' | 'hidden' | 'undecided';

export interface FaultSite extends Line {
    /** Its faults, the stuck-at-0 first. A pin that is tied to a constant has only one. */
    faults: { name: string; value: number; status?: FaultStatus }[];
    /** The number of a cell that has no other name. */
    label?: string;
}

/** Without vectors, no fault counts as undetected. */
export function faultsByStatus(report: TestReport): Record<FaultStatus, readonly string[]> {
    return {
        undetected: report.tests.length > 0 ? report.undetectedFaults : [],
        redundant: report.redundantFaults,
        hidden: report.hiddenFaults ?? [],
        undecided: report.undecidedFaults,
    };
}

/** The lines that belong to the signals of a picture. */
export function faultSites(netlist: Netlist, report: TestReport, signals: readonly Signal[]): FaultSite[] {
    const drawn = new Set(signals);
    const statuses = new Map<string, FaultStatus>();
    for (const [status, names] of Object.entries(faultsByStatus(report)))
        for (const name of names) statuses.set(name, status as FaultStatus);
    return linesOf(netlist)
        .filter(
            ({ signal, reader }) =>
                drawn.has(signal) && (!reader || 'output' in reader || drawn.has(cellSignal(netlist, reader.cell))),
        )
        .map((line) => ({
            ...line,
            faults: faultsOf([line]).map(({ name, value }) => ({
                name,
                value: Number(value),
                status: statuses.get(name),
            })),
            label: !line.reader && line.name === `g${line.signal - cellSignal(netlist, 0) + 1}` ? line.name : undefined,
        }));
}
