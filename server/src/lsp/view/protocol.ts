/** What the logic view asks of the language server. The extension passes requests and answers through unread. */
import type { Scene } from '../../drawing/circuit/scene.js';
import type { DiagramResult } from '../../drawing/diagrams/diagram.js';
import type { KarnaughMap } from '../../drawing/karnaugh-map.js';
import type { FaultSite, FaultStatus } from '../../faults/fault-sites.js';
import type { FaultDetails, FaultySimulation } from '../../faults/injection.js';
import type { Entry } from '../../logic/method.js';
import type { Signal } from '../../logic/netlist.js';
import type { ModuleCost } from '../../synthesis/modules/module-cost.js';
import type { TuningTable } from '../../synthesis/modules/tuning-table.js';

export const VIEW_METHOD_PREFIX = 'boolsmith/view/';
export const VIEW_PROGRESS = 'boolsmith/viewProgress';

/** Sent while the request that carried `ticket` is at work. */
export interface ViewProgress {
    ticket: number;
    message: string;
}

/** Carries the `ticket` of a request, whose search then ends with the best result that it has. */
export const VIEW_STOP = 'boolsmith/viewStop';

/** What any request may carry. With `again`, the result of a stopped search is dropped. */
export interface ViewEnvelope {
    ticket?: number;
    again?: boolean;
}

/** Part of a result that comes from a stopped search. */
export interface MaybeStopped {
    wasStopped?: true;
}

export type Choice = Pick<Entry, 'id' | 'title' | 'summary' | 'menu'>;

/** A definition without errors. */
export interface Subject {
    /**
     * Changes only with the definition's logic or names. The server keeps the latest subjects by this key,
     * so the view goes on working with the last good one while the text has errors.
     */
    key: string;
    uri: string;
    name: string;
    inputs: readonly string[];
    outputs: readonly string[];
    /** The universal modules in scope, the user's own first. A module's key changes when it is edited. */
    modules: (Choice & { key: string })[];
    /** Changes with its test vectors. */
    testsKey: string;
}

/** A function over GF(3). The server keeps the latest ones by their keys. */
export type TernarySubject = Pick<Subject, 'key' | 'name' | 'inputs'>;

export interface Focus {
    version: number;
    /** The definitions of the file. */
    names: string[];
    name?: string;
    subject?: Subject;
    /** In place of a subject. */
    ternary?: TernarySubject;
    /** Why there is no subject. */
    obstacle?: string;
    /** The target of the `map` or `test` under the cursor. */
    onto?: string;
}

/** Names one version of a file. A request that carries an older one changes nothing. */
export interface TextVersion {
    uri: string;
    version: number;
}

export interface SourceRange {
    uri: string;
    range: Record<'start' | 'end', { line: number; character: number }>;
}

/** Says all that is needed to make a circuit again, so that the server may forget it. */
export interface CircuitId {
    key: string;
    /** The id of a target or of a module. */
    onto: string;
    /** The ids of the folded parts that have been opened. */
    unfolded: readonly string[];
    /** Set for the inside of one of its cells. */
    cell?: number;
}

export interface CircuitView {
    id: CircuitId;
    scene: Scene;
    /** "5 gates, depth 3 (best found)". */
    size: string;
    notes: readonly string[];
    /** The normal values of the inputs that a testable circuit has after the subject's. */
    testInputs: string;
}

export interface ModuleView {
    title: string;
    /** One for each input of the inside: the pins, then the program bits. */
    wiring: { pin: string; isProgramBit: boolean; signal: Signal; source: string }[];
    inside: CircuitView;
}

/** The first few of `count` faults. */
export interface FaultList {
    count: number;
    names: readonly string[];
}

export interface FaultsView {
    summary: string;
    groups: (FaultList & { status: FaultStatus })[];
    /** The lines of the signals that are drawn. */
    sites: FaultSite[];
    ports: Record<'inputs' | 'outputs', readonly string[]>;
}

export type RowValue = '0' | '1' | '-';

type Request<Parameters, Result> = { parameters: Parameters; result: Result };
type About<Parameters, Result> = Request<{ key: string } & Parameters, Result>;

export interface ViewRequests {
    catalogue: Request<object, Record<'targets' | 'arrays' | 'diagrams' | 'forms' | 'facts', Choice[]>>;
    /** The definition at `offset`, or else the one called `name`, or else the first. */
    focus: Request<{ uri: string; offset?: number; name?: string }, Focus>;
    counterexamples: About<TextVersion, { assertion: string; inputs: Record<string, boolean> }[]>;

    circuit: Request<CircuitId, CircuitView & MaybeStopped>;
    array: About<{ form: string }, DiagramResult & MaybeStopped>;
    /** The values of the signals that are drawn, for a string of 0 and 1 in the order of the inputs. */
    simulate: Request<{ circuit: CircuitId; inputs: string }, Record<Signal, number>>;
    module: Request<{ circuit: CircuitId; cell: number }, ModuleView>;
    partsAt: Request<{ circuit: CircuitId; offset: number } & TextVersion, string[]>;
    sourceOf: Request<{ circuit: CircuitId; part: string }, SourceRange | null>;

    /** What the subject's vectors detect: those for this target, or if there are none, all. */
    faults: Request<{ circuit: CircuitId }, FaultsView>;
    simulateFault: Request<{ circuit: CircuitId; fault: string; inputs: string }, FaultySimulation>;
    faultDetails: Request<{ circuit: CircuitId; fault: string }, FaultDetails>;
    explainResponses: Request<{ circuit: CircuitId; responses: string }, FaultList & { lead: string }>;

    /** One string of `RowValue`s per output. `count` is a power of two, and divides `first`. */
    rows: About<{ first: number; count: number }, string[]>;
    /** For each output, whether `editRow` can change it. */
    editable: About<TextVersion, boolean[]>;
    editRow: About<{ output: number; row: number; value: RowValue } & TextVersion, null>;
    /** `columns` are the inputs that the map has. */
    map: About<{ output: number; form: string }, { map: KarnaughMap; columns: number[]; size?: string } & MaybeStopped>;

    diagram: About<{ diagram: string; output?: number }, DiagramResult>;
    spectrum: About<{ output: number; ordering: string; coding: string }, DiagramResult>;
    /** `order` and `inputs` go by the positions of the inputs. The picture shows the simulated values. */
    ternaryCircuit: About<{ order: 'best' | 'kim' | readonly number[]; inputs: readonly number[] }, DiagramResult>;
    form: About<
        { form: string },
        { terms?: string; letters: string; label: string; text: string; notes: readonly string[] } & MaybeStopped
    >;
    applyForm: About<{ form: string } & TextVersion, null>;
    fact: About<{ fact: string; output: number }, { text: string; isAboutAll: boolean }>;
    comparison: About<{ module: string }, Exclude<ModuleCost, { obstacle: string }>>;
    tuning: About<{ module: string }, TuningTable>;
}

export type ViewMethod = keyof ViewRequests;
/** The requests that can be stopped with a result. */
export const STOPPABLE: readonly ViewMethod[] = ['circuit', 'array', 'map', 'form'];
export type ViewParameters<Method extends ViewMethod> = ViewRequests[Method]['parameters'];
export type ViewResult<Method extends ViewMethod> = ViewRequests[Method]['result'];
