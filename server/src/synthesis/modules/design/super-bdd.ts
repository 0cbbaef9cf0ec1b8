// Zilic and Vranesic, "Using BDDs to Design ULMs for FPGAs": lay the targets' decision diagrams over each other, put a
// switch wherever an edge has several ends, and decode the switches from as few bits as tell the targets apart.
import { codeWidth, range } from '../../../logic/bits.js';
import { buildFormula } from '../../../logic/formula.js';
import { FALSE, TRUE, type NodeId } from '../../../logic/network.js';
import { Random } from '../../../logic/random.js';
import {
    getRow,
    halves,
    notTable,
    tableFromRows,
    tablesEqual,
    tableToHex,
    type TruthTable,
} from '../../../logic/truth-table.js';
import { shortFormula } from '../short-formula.js';
import { draftModule, numberedNames, widthOf, type DesignMethod } from './draft.js';
import { onePerNpnClass } from './fragment-merging.js';
import { variantsOf, withFewestParts } from './representatives.js';

const RULES = { constants: true, bridging: false, notIn: true, notOut: false };
const MOST_VARIABLES = 6;
const ROOT = 'root';

/**
 * Where each edge of a diagram ends. A node is "level slot", its edges are "level slot 0" and "level slot 1", and the
 * ends at the bottom are "0", "1", and "x" and "!x" for the last variable.
 */
type Edges = Map<string, string>;

function diagramOf(table: TruthTable): Edges {
    const edges: Edges = new Map();
    const nodes = range(table.inputCount).map(() => new Map<string, string>());
    const endOf = (part: TruthTable): string => {
        if (part.inputCount === 0) return `${Number(getRow(part, 0))}`;
        const children = halves(part);
        if (tablesEqual(...children)) return endOf(children[0]);
        if (part.inputCount === 1) return getRow(part, 0) ? '!x' : 'x';
        const level = table.inputCount - part.inputCount;
        const known = nodes[level].get(tableToHex(part));
        if (known) return known;
        const node = `${level} ${nodes[level].size}`;
        nodes[level].set(tableToHex(part), node);
        children.forEach((child, branch) => edges.set(`${node} ${branch}`, endOf(child)));
        return node;
    };
    return edges.set(ROOT, endOf(table));
}

export const SUPER_BDD: DesignMethod = {
    id: 'super-bdd',
    title: "Zilic's Super BDD",
    summary:
        'One pin per variable, and program bits that a decoder turns into the switches of overlaid decision diagrams.',
    menu: 'everyday',
    papers: ['zilic'],
    propose(targets, context) {
        const width = widthOf(targets);
        if (width > MOST_VARIABLES) return [];
        const classes = onePerNpnClass(targets);
        const codeBits = codeWidth(classes.length);
        const hasPolarityBit = codeBits < codeWidth(targets.length);
        const random = new Random(context.seed);
        const variants = variantsOf(hasPolarityBit ? classes : targets, width, 'all', random).map((own) =>
            (hasPolarityBit ? [...own, ...own.map(notTable)] : own).map(diagramOf),
        );
        const [diagrams] = withFewestParts(variants, (edges) => [...edges].map(String), random, context);
        // Similar diagrams get neighbouring codes, which shortens the decoder.
        diagrams.sort((a, b) => ([...a].join() < [...b].join() ? -1 : 1));

        const bits = [...numberedNames('b', codeBits), ...(hasPolarityBit ? ['polarity'] : [])];
        const module = draftModule(numberedNames('x', width), bits, RULES, (builder, inputs) => {
            const last = inputs[width - 1];
            const built = new Map<string, NodeId>([
                ['0', FALSE],
                ['1', TRUE],
                ['x', last],
                ['!x', builder.not(last)],
            ]);
            const decoded = (edge: string, ifOff: readonly string[], ifOn: readonly string[]): NodeId => {
                const [off, on] = [ifOff, ifOn].map((ends) =>
                    tableFromRows(codeBits, (code) => ends.includes(diagrams[code]?.get(edge) ?? '')),
                );
                return buildFormula(builder, shortFormula({ on, off }), inputs.slice(width));
            };
            const switched = (edge: string, ends: readonly string[]): NodeId => {
                if (ends.length === 1) return nodeOf(ends[0]);
                const [low, high] = [ends.slice(0, ends.length >>> 1), ends.slice(ends.length >>> 1)];
                return builder.select(decoded(edge, low, high), switched(edge, low), switched(edge, high));
            };
            const edgeOf = (edge: string): NodeId =>
                switched(edge, [...new Set(diagrams.flatMap((own) => own.get(edge) ?? []))].sort());
            const nodeOf = (node: string): NodeId => {
                if (!built.has(node))
                    built.set(node, builder.select(inputs[parseInt(node)], edgeOf(`${node} 0`), edgeOf(`${node} 1`)));
                return built.get(node) as NodeId;
            };
            return builder.xor([...inputs.slice(width + codeBits), edgeOf(ROOT)]);
        });
        return [module];
    },
};
