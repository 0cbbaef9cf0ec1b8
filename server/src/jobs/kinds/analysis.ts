import { drawCircuit } from '../../drawing/circuit/draw.js';
import { spectrumPicture } from '../../drawing/spectrum.js';
import { pictureToSvg } from '../../drawing/svg.js';
import { layOutTernary } from '../../drawing/ternary-circuit.js';
import { findFact } from '../../facts/findings.js';
import { FACTS } from '../../facts/table.js';
import type { Layout } from '../../formats/text.js';
import type { Design } from '../../logic/design.js';
import { InputError } from '../../logic/errors.js';
import { findEntry, runMethod } from '../../logic/method.js';
import type { TernaryFunction } from '../../logic/ternary-function.js';
import { simulateTernary, type TernaryCircuit } from '../../ternary/circuit.js';
import { mapTernary } from '../../ternary/mapping.js';
import { reportTernary } from '../../ternary/report.js';
import { ternarySource, type TernaryNotation } from '../../ternary/source.js';
import type { JobKinds } from '../job.js';

export const ANALYSIS_JOBS = {
    /** Without the value, which can be millions of numbers. */
    factText({ design, fact }: { design: Design; fact: string }, context) {
        const finding = findFact(findEntry(FACTS, fact, 'fact'), design, context);
        if ('unavailable' in finding) throw new InputError(finding.unavailable);
        return finding.text;
    },

    spectrum: ({ design }: { design: Design }, context) => runMethod(spectrumPicture, design, context),

    ternaryReport: ({ ternary, order }: { ternary: TernaryFunction; order: string }, context) =>
        reportTernary(ternary, order, context),

    ternarySource: ({
        ternary,
        notation,
        layout,
    }: {
        ternary: TernaryFunction;
        notation: TernaryNotation;
        layout?: Layout;
    }) => ternarySource(ternary, notation, layout),

    async ternaryScene(
        { ternary, order }: { ternary: TernaryFunction; order: 'best' | 'kim' | readonly number[] },
        context,
    ) {
        const mapping = mapTernary(ternary, order, context);
        return { mapping, scene: await layOutTernary(mapping.circuit) };
    },

    /** With `inputs`, the picture shows the value of each signal. */
    async ternarySvg({ circuit, inputs }: { circuit: TernaryCircuit; inputs?: readonly number[] }) {
        const values = inputs && simulateTernary(circuit, inputs);
        return pictureToSvg(drawCircuit(await layOutTernary(circuit), { values }));
    },
} satisfies JobKinds;
