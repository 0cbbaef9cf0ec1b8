import { programLetters, writtenProgram } from '../programs/program.js';
import { pathBounds, programPaths, reorderProgram } from '../programs/paths.js';
import { countText, countValue, type Count } from './counting.js';
import type { Fact } from './fact.js';

type Paths = {
    /** The nodes of the graph, without its terminals. */
    tests: number;
    paths: Count;
    toOne: Count;
    toZero: Count;
    /** The tests on all paths together. */
    length: Count;
    /** The paths in the best order of the operands. */
    reordered: Count;
    /** The least and the most for a formula of that many letters. A choice by `?:` has none. */
    bounds: { paths: readonly Count[]; length: readonly Count[] } | null;
};

export const paths: Fact<Paths> = {
    id: 'paths',
    title: 'paths',
    summary: 'The paths of short-circuit evaluation as written, and their summed length, against the possible ranges.',
    menu: 'more',
    papers: ['binaryGraphs'],
    scope: 'output',
    cost: 'bounded',
    structural: true,
    run(design) {
        const program = writtenProgram(design.network, design.outputs[0].node);
        const { toOne, toZero, total, length } = programPaths(program);
        const tests = programLetters(program);
        const bounds = program.op === 'choice' ? null : pathBounds(tests);
        return {
            tests,
            paths: countValue(total),
            toOne: countValue(toOne),
            toZero: countValue(toZero),
            length: countValue(length),
            reordered: countValue(programPaths(reorderProgram(program)).total),
            bounds: bounds && { paths: bounds.paths.map(countValue), length: bounds.length.map(countValue) },
        };
    },
    describe({ paths: total, toOne, length, reordered, bounds }) {
        const within = (ends?: readonly Count[]): string =>
            ends ? ` (possible: ${ends.map(countText).join(' to ')})` : '';
        return [
            `${countText(total)}${within(bounds?.paths)}, ${countText(toOne)} to 1`,
            `summed length ${countText(length)}${within(bounds?.length)}`,
            reordered === total ? 'in the best order' : `${countText(reordered)} if reordered`,
        ].join('; ');
    },
};
