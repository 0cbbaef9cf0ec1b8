import { range } from '../../logic/bits.js';
import { innerContext, type Context } from '../../logic/context.js';
import { writtenCover, type Cover } from '../../logic/cover.js';
import { hasDontCares, outputNodes, type Design, type Output } from '../../logic/design.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { sumOf } from '../../logic/lists.js';
import { FALSE, inputNode, NetworkBuilder, type NodeId } from '../../logic/network.js';
import { satisfy } from '../../logic/satisfiability.js';
import type { Subject, WriteResult } from '../format.js';
import { NameScope, numberedNames, plainWord } from '../names.js';
import type { Interface } from '../port-names.js';
import { patternOf } from '../rows.js';
import { coverOf, dontCareDesign, subjectDesign, subjectPorts, withoutDontCares } from '../subject.js';
import { joinLines } from '../text.js';
import { UNNAMED_PREFIXES } from './read.js';

/** A cover for each mark that an output column can hold. */
interface Matrix {
    type?: 'esop' | 'fr';
    covers: { mark: string; cover: Cover }[];
    /** Set where a two-level form had to be derived. */
    isDerived?: boolean;
}

export function writePla(subject: Subject, context: Context): WriteResult {
    const design = subjectPorts(subject);
    const { generatedNames } = subject.design;
    const matrix = matrixOf(subject, context);
    const rows = rowsOf(matrix, design);
    const scope = new NameScope(plainWord);
    const names = scope.keep([...design.inputs, ...design.outputs.map(({ name }) => name)]);
    const content = joinLines([
        `.i ${design.inputs.length}`,
        `.o ${design.outputs.length}`,
        ...labelLine('.ilb', names.slice(0, design.inputs.length), generatedNames?.inputs),
        ...labelLine('.ob', names.slice(design.inputs.length), generatedNames?.outputs),
        ...(matrix.type ? [`.type ${matrix.type}`] : []),
        `.p ${rows.length}`,
        ...rows,
        '.e',
    ]);
    const warnings = scope.warnings('a PLA');
    if (matrix.isDerived && (subject.form || subject.netlist)) {
        warnings.push({ message: 'A PLA holds sums of products, so this result was converted to one.' });
    }
    return { content, warnings };
}

function labelLine(keyword: '.ilb' | '.ob', names: string[], areGenerated: boolean = false): string[] {
    const defaults = numberedNames(UNNAMED_PREFIXES[keyword], names.length);
    const isImplied = names.length === 0 || (areGenerated && names.every((name, index) => name === defaults[index]));
    return isImplied ? [] : [`${keyword} ${names.join(' ')}`];
}

function matrixOf(subject: Subject, context: Context): Matrix {
    const plain = (cover: Cover): Matrix => ({
        type: cover.kind === 'esop' ? 'esop' : undefined,
        covers: [{ mark: '1', cover }],
    });
    const expression = subject.netlist ? undefined : subject.form?.expression;
    if (expression?.kind === 'cover' && expression.cover.kind !== 'pos') return plain(expression.cover);

    const design = subjectDesign(subject);
    const written = (kind: Cover['kind']): Cover | undefined => writtenCover(design.network, outputNodes(design), kind);
    const sop = written('sop');
    if (!hasDontCares(design)) {
        const cover = sop ?? written('esop');
        return cover ? plain(cover) : { ...plain(coverOf(design, 'sop', context)), isDerived: true };
    }
    const on = { mark: '1', cover: sop ?? coverOf(withoutDontCares(design), 'sop', context) };
    const offSets = design.outputs.map((each) => writtenOffSet(design, each));
    const off = offSets.every((node) => node !== undefined) && writtenCover(design.network, offSets, 'sop');
    if (off && areDisjoint(design, offSets, context)) return { type: 'fr', covers: [on, { mark: '0', cover: off }] };
    return { covers: [on, { mark: '-', cover: coverOf(dontCareDesign(design), 'sop', context) }] };
}

/** The OFF-set of an output whose don't-cares are "neither ON nor OFF", as in a PLA of type fr. */
function writtenOffSet({ network: { nodes } }: Design, { node, dontCare = FALSE }: Output): NodeId | undefined {
    if (nodes[dontCare].op !== 'not') return undefined;
    const { op, operands } = nodes[nodes[dontCare].operands[0]];
    return op === 'or' && operands.length === 2 && operands[0] === node ? operands[1] : undefined;
}

function areDisjoint(design: Design, offSets: readonly NodeId[], context: Context): boolean {
    const builder = new NetworkBuilder(design.inputs.length, { unlimited: true });
    const sets = builder.copy(
        design.network,
        [...outputNodes(design), ...offSets],
        range(builder.inputCount).map(inputNode),
    );
    const overlaps = offSets.map((_, index) => builder.and([sets[index], sets[offSets.length + index]]));
    return satisfy(builder.build(), overlaps, innerContext(context)).answer === 'no';
}

/** A don't-care or OFF cube joins the ON row that has the same inputs. */
function rowsOf({ type, covers }: Matrix, design: Interface): string[] {
    const cubeCount = sumOf(covers, ({ cover }) => cover.cubes.length);
    checkLimit(
        LIMITS.fileSize,
        (cubeCount / covers.length) * (design.inputs.length + design.outputs.length),
        'This PLA',
    );
    const rows: { inputs: string; outputs: string[] }[] = [];
    const byInputs = new Map<string, string[]>();
    for (const { mark, cover } of covers) {
        for (const cube of cover.cubes) {
            const inputs = patternOf(cube.literals, cover.inputCount);
            let outputs = mark === '1' ? undefined : byInputs.get(inputs);
            if (!outputs) {
                outputs = new Array<string>(cover.outputCount).fill(type === 'fr' ? '~' : '0');
                rows.push({ inputs, outputs });
                byInputs.set(inputs, outputs);
            }
            for (const output of cube.outputs) outputs[output] = mark;
        }
    }
    return rows.map(({ inputs, outputs }) => `${inputs} ${outputs.join('')}`.trimStart());
}
