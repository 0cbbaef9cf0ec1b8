import { CircuitTab } from './circuit.js';
import { DiagramTab } from './diagram.js';
import { FormsTab } from './forms.js';
import { MapTab } from './map.js';
import { ModulesTab } from './modules.js';
import { ReportTab } from './report.js';
import { SpectrumTab } from './spectrum.js';
import type { Tab } from './tab.js';
import { TruthTableTab } from './truth-table.js';

export const TABS: readonly Tab[] = [
    { id: 'circuit', title: 'Circuit', Content: CircuitTab },
    { id: 'table', title: 'Table', Content: TruthTableTab },
    { id: 'map', title: 'Map', Content: MapTab },
    { id: 'diagram', title: 'Diagram', Content: DiagramTab },
    { id: 'spectrum', title: 'Spectrum', Content: SpectrumTab },
    { id: 'forms', title: 'Forms', Content: FormsTab },
    { id: 'modules', title: 'Modules', Content: ModulesTab },
    { id: 'report', title: 'Report', Content: ReportTab },
];
