import type { Design } from '../../logic/design.js';
import { LimitError } from '../../logic/errors.js';
import type { Formula } from '../../logic/formula.js';
import { counted } from '../../logic/wording.js';
import { binaryGraphs, graphOf, type Destination, type Test } from '../../programs/binary-graph.js';
import { programPaths, reorderProgram } from '../../programs/paths.js';
import { programLetters, writtenProgram, type Program } from '../../programs/program.js';
import {
    circle,
    label,
    path,
    rectangle,
    shape,
    shortened,
    SMALL_FONT_SIZE,
    textWidth,
    widestText,
} from '../picture.js';
import type { Picture, Point, Shape } from '../picture.js';
import type { DiagramKind } from './diagram.js';

const MOST_TESTS = 250;
const MARGIN = 16;
const NODE_HEIGHT = 26;
const GAP = 26;
const LANE = 14;
const ROW_GAP = 18;
/** How far from a node's middle an arc leaves, and enters. */
const PORT = 6;
const LEGEND = [
    { style: 'wire', meaning: 'the letter is true' },
    { style: 'wire dashed', meaning: 'the letter is false' },
];

export const binaryGraphDiagram: DiagramKind = {
    id: 'binary-graph',
    title: 'linear binary graph',
    summary: 'Short-circuit evaluation of the formula as written: one test for each letter, and no crossing edges.',
    menu: 'everyday',
    papers: ['binaryGraphs'],
    cost: 'bounded',
    async run(design) {
        let tests = 0;
        for (const { node } of design.outputs) {
            tests += programLetters(writtenProgram(design.network, node));
            if (tests <= MOST_TESTS) continue;
            const advice = design.outputs.length > 1 ? ' Choose a single output.' : '';
            throw new LimitError(`This graph has more than ${MOST_TESTS} tests, which is too many to draw.${advice}`);
        }
        const programs = binaryGraphs(design).map(({ program }) => program);
        const pathsOf = (all: readonly Program[]): bigint =>
            all.reduce((sum, each) => sum + programPaths(each).total, 0n);
        const [paths, fewest] = [pathsOf(programs), pathsOf(programs.map(reorderProgram))];
        const notes = [counted(tests, 'test'), counted(paths, 'path')];
        if (fewest < paths) notes.push(`${counted(fewest, 'path')} if reordered`);
        return { picture: new GraphDrawing(design).draw(programs), notes };
    },
};

/** Each formula is one row with its own two terminals, which keeps the whole planar. */
class GraphDrawing {
    private readonly edges: Shape[] = [];
    private readonly nodes: Shape[] = [];
    private right = 0;
    private bottom = MARGIN - ROW_GAP;

    constructor(private readonly design: Design) {}

    draw(programs: readonly Program[]): Picture {
        const names = this.design.outputs.map(({ name }) => shortened(name));
        const left = MARGIN + widestText(names);
        programs.forEach((program, output) => {
            const y = this.program(program, left + 6 + GAP);
            this.nodes.push(label(names[output], left, y, 'bold end'));
            this.arrow(`M${left + 6} ${y}`, { x: left + 6 + GAP, y }, true);
        });
        const key = LEGEND.flatMap(({ style, meaning }, index) => {
            const y = this.bottom + ROW_GAP + 16 * index;
            this.right = Math.max(this.right, MARGIN + 34 + textWidth(meaning, SMALL_FONT_SIZE));
            return [path(`M${MARGIN} ${y}h26`, style), label(meaning, MARGIN + 34, y, 'small faint')];
        });
        return {
            title: `linear binary graph of ${this.design.name}`,
            width: this.right + MARGIN,
            height: this.bottom + ROW_GAP + 16 + MARGIN,
            shapes: [...this.edges, ...this.nodes, ...key],
        };
    }

    /** Draws below all that is drawn, from `left` on, and gives the height at which it is entered. */
    private program(program: Program, left: number): number {
        if (program.op !== 'choice') return this.formula(program, left);
        const text = shortened(this.design.inputs[program.input]);
        const right = left + widthOf(text);
        const [y, below] = [program.whenTrue, program.whenFalse].map((branch) => this.program(branch, right + GAP));
        this.node(text, left, y, 'inner');
        this.arrow(`M${right} ${y}`, { x: right + GAP, y }, true);
        this.arrow(`M${(left + right) / 2} ${y + NODE_HEIGHT / 2}V${below}`, { x: right + GAP, y: below }, false);
        return y;
    }

    private formula(formula: Formula, left: number): number {
        const { entry, tests } = graphOf(formula);
        const texts = tests.map(
            ({ input, isNegated }) => (isNegated ? '!' : '') + shortened(this.design.inputs[input]),
        );
        const starts = [left];
        for (const text of texts) starts.push(starts[starts.length - 1] + widthOf(text) + GAP);
        const [above, below] = [true, false].map((holds) => lanesOf(tests, holds));
        const reach = (lane: number = 0): number => NODE_HEIGHT / 2 + LANE * lane;
        const clearance = (lanes: typeof above, value: boolean): number =>
            tests.length === 0 ? reach() : reach(lanes.get(value)?.lane) + NODE_HEIGHT / 2;
        const y = this.bottom + ROW_GAP + clearance(above, true);
        this.bottom = y + clearance(below, false);
        if (typeof entry === 'boolean') this.node(`${Number(entry)}`, left, y, 'leaf');

        const middleOf = (test: number): number => (starts[test] + starts[test + 1] - GAP) / 2;
        tests.forEach((test, position) => {
            this.node(texts[position], starts[position], y, 'inner');
            const end = { x: starts[position + 1], y };
            if (position < tests.length - 1)
                this.arrow(`M${end.x - GAP} ${y}`, end, exitOf(test, true) === position + 1);
        });
        for (const holds of [true, false]) {
            const side = holds ? -1 : 1;
            const edge = y + side * reach();
            for (const [to, { sources, lane }] of holds ? above : below) {
                const level = y + side * reach(lane);
                const [first, ...others] = sources.map((source) => middleOf(source) + PORT);
                for (const x of others) {
                    this.edges.push(
                        path(`M${x} ${edge}V${level}`, styleOf(holds)),
                        circle({ x, y: level }, 2.4, 'dot'),
                    );
                }
                const start = `M${first} ${edge}V${level}`;
                if (typeof to === 'number') {
                    const x = middleOf(to) - PORT;
                    this.edges.push(
                        path(`${start}H${x}V${edge}`, styleOf(holds)),
                        path(`M${x} ${edge}l-3 ${6 * side}h6z`, 'dot'),
                    );
                } else {
                    this.arrow(start, { x: starts[tests.length] - GAP / 2, y: level }, holds);
                    this.node(`${Number(to)}`, starts[tests.length] - GAP / 2, level, 'leaf');
                }
            }
        }
        return y;
    }

    /** An edge that ends going right. */
    private arrow(start: string, { x, y }: Point, holds: boolean): void {
        this.edges.push(path(`${start}H${x}`, styleOf(holds)), path(`M${x} ${y}l-6 -3v6z`, 'dot'));
    }

    private node(text: string, left: number, y: number, kind: 'inner' | 'leaf'): void {
        const width = kind === 'leaf' ? NODE_HEIGHT : widthOf(text);
        this.right = Math.max(this.right, left + width);
        this.nodes.push(
            shape('g', { class: `node ${kind}` }, [
                rectangle(left, y - NODE_HEIGHT / 2, width, NODE_HEIGHT, 'body', kind === 'leaf' ? 2 : 9),
                label(text, left + width / 2, y, 'middle'),
            ]),
        );
    }
}

function widthOf(text: string): number {
    return Math.max(32, 2 * Math.ceil(textWidth(text) / 2) + 14);
}

function styleOf(holds: boolean): string {
    return LEGEND[holds ? 0 : 1].style;
}

function exitOf({ isNegated, whenTrue, whenFalse }: Test, holds: boolean): Destination {
    return holds === isNegated ? whenFalse : whenTrue;
}

/** The arcs that skip tests where a letter holds, or does not, by their destination. They nest, so each has a lane. */
function lanesOf(tests: readonly Test[], holds: boolean): Map<Destination, { sources: number[]; lane: number }> {
    const arcs = new Map<Destination, { sources: number[]; lane: number }>();
    tests.forEach((test, position) => {
        const to = exitOf(test, holds);
        if (to !== position + 1) arcs.set(to, { sources: [...(arcs.get(to)?.sources ?? []), position], lane: 1 });
    });
    const innermostFirst = [...arcs].reverse();
    const placeOf = (to: Destination): number => (typeof to === 'number' ? to : tests.length);
    innermostFirst.forEach(([to, arc], index) => {
        for (const [other, { lane }] of innermostFirst.slice(0, index))
            if (placeOf(other) < placeOf(to)) arc.lane = Math.max(arc.lane, lane + 1);
    });
    return arcs;
}
