/** The procedure of Yau and Tang, "Universal logic circuits and their modular realizations", for locating faulty modules. */
import { range } from '../logic/bits.js';
import type { Design } from '../logic/design.js';
import { InputError } from '../logic/errors.js';
import { cellSignal, type Signal } from '../logic/netlist.js';
import { getRow, rowToAssignment } from '../logic/truth-table.js';
import { listed } from '../logic/wording.js';
import { circuitOf } from './circuit.js';
import { responses, testOf } from './fault-simulation.js';
import { findFault, signalNames, type Fault } from './fault.js';
import { buildTrees, treeObstacle, type ModuleTree } from './testable/module-tree.js';

/** What happened on one level of a tree, the root's first. */
export interface LocationStep {
    output: string;
    /** The terminals that did not reach the output unchanged. */
    marks: number[];
    /** The modules above them. Each is tested in full, except on the last level, where the marks decide. */
    suspects: string[];
    faulty: string[];
}

/** A tree on the test bench, real or simulated. */
export interface TreeUnderTest {
    markedTerminals(): number[];
    passesFullTest(module: Signal): boolean;
    replace(module: Signal): void;
}

export function locateModules(
    tree: ModuleTree,
    bench: TreeUnderTest,
): { marks: number[]; suspects: Signal[]; faulty: Signal[] }[] {
    const terminalCount = 2 ** (tree.inputs.length - 1);
    return tree.levels.map((modules, level) => {
        const marks = bench.markedTerminals();
        const suspects = [
            ...new Set(marks.map((terminal) => modules[Math.floor((terminal * modules.length) / terminalCount)])),
        ];
        const faulty =
            level === tree.levels.length - 1 ? suspects : suspects.filter((module) => !bench.passesFullTest(module));
        faulty.forEach((module) => bench.replace(module));
        return { marks, suspects, faulty };
    });
}

/** Runs the procedure on a design's module trees, with the named faults present. */
export function locateInjectedFaults(design: Design, faultNames: readonly string[]): LocationStep[] {
    const { netlist, trees } = checkedTrees(design);
    const circuit = circuitOf(netlist);
    const moduleOf = ({ line }: Fault): Signal => {
        const { signal, reader } = circuit.lines[line];
        return reader && 'cell' in reader ? cellSignal(netlist, reader.cell) : signal;
    };
    let present = faultNames.map((name) => findFault(circuit.faults, name));
    const modules = new Set(trees.flatMap((tree) => tree.levels.flat()));
    const outside = present.find((fault) => !modules.has(moduleOf(fault)));
    if (outside)
        throw new InputError(
            `${outside.name} is not in a module. The procedure assumes that the inputs and the wiring are good.`,
        );

    return runOnTrees(design, { netlist, trees }, (tree, output) => {
        const tests = range(2 ** tree.inputs.length).map((row) => {
            const values = rowToAssignment(tree.inputs.length, row);
            return testOf(design.inputs.map((_, input) => values[tree.inputs.indexOf(input)] ?? false));
        });
        return {
            markedTerminals() {
                const seen = responses(circuit, tests, present, [circuit.outputs[output]]);
                return [
                    ...new Set(
                        range(tests.length)
                            .filter((row) => (seen[row] === '1') !== getRow(tree.table, row))
                            .map((row) => row >>> 1),
                    ),
                ];
            },
            passesFullTest: (module) => present.every((fault) => moduleOf(fault) !== module),
            replace: (module) => void (present = present.filter((fault) => moduleOf(fault) !== module)),
        };
    });
}

/** For a real tree: which modules to test, given the marked terminals. It holds until a module is replaced. */
export function suspectsOfMarks(design: Design, marks: readonly number[]): LocationStep[] {
    if (design.outputs.length !== 1)
        throw new InputError(`Marks belong to one tree, but ${design.name} has ${design.outputs.length} outputs.`);
    const built = checkedTrees(design);
    const terminalCount = Math.floor(2 ** (built.trees[0].inputs.length - 1));
    const stray = marks.find((terminal) => terminal >= terminalCount);
    if (stray !== undefined)
        throw new InputError(`There is no terminal ${stray}: this tree has ${terminalCount}, counted from 0.`);
    return runOnTrees(design, built, () => ({
        markedTerminals: () => [...marks],
        passesFullTest: () => true,
        replace: () => undefined,
    }));
}

function checkedTrees(design: Design): ReturnType<typeof buildTrees> {
    const obstacle = treeObstacle(design);
    if (obstacle) throw new InputError(obstacle);
    return buildTrees(design);
}

function runOnTrees(
    design: Design,
    { netlist, trees }: ReturnType<typeof buildTrees>,
    benchOf: (tree: ModuleTree, output: number) => TreeUnderTest,
): LocationStep[] {
    const names = signalNames(netlist);
    const named = (modules: Signal[]): string[] => modules.map((module) => names[module]);
    return trees.flatMap((tree, output) =>
        locateModules(tree, benchOf(tree, output)).map(({ marks, suspects, faulty }) => ({
            output: design.outputs[output].name,
            marks,
            suspects: named(suspects),
            faulty: named(faulty),
        })),
    );
}

/** One line per step that had a mark. */
export function describeLocation(steps: readonly LocationStep[]): string[] {
    const lines = steps.flatMap(({ output, marks, suspects, faulty }, index) => {
        if (marks.length === 0) return [];
        const marked = `${output}: marked ${listed(marks.map((terminal) => `P${terminal}`))}`;
        if (steps[index + 1]?.output !== output)
            return `${marked}; with the modules above them good, these are faulty: ${listed(faulty, 'and', Infinity)}`;
        return `${marked}; test ${listed(suspects, 'and', Infinity)} in full${faulty.length > 0 ? `; replace ${listed(faulty, 'and', Infinity)}` : ''}`;
    });
    return lines.length > 0 ? lines : ['No terminal is marked.'];
}
