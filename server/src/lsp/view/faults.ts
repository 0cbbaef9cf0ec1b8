import { explanationLead } from '../../faults/explanation.js';
import { faultsByStatus, type FaultStatus } from '../../faults/fault-sites.js';
import { describeCoverage } from '../../faults/test-report.js';
import { moduleTree } from '../../faults/testable/module-tree.js';
import { BoolsmithError, InputError } from '../../logic/errors.js';
import { counted } from '../../logic/wording.js';
import { targetName, vectorsKey, vectorsOf } from '../testing/suites.js';
import { circuitOf, drawnSignals } from './circuits.js';
import type { Handlers } from './session.js';

/** A longer list of faults is cut short. */
const MOST_LISTED = 100;

export const FAULT_REQUESTS: Handlers<'faults' | 'simulateFault' | 'faultDetails' | 'explainResponses'> = {
    async faults(session, { circuit }, options) {
        const { results, pool } = session.server;
        const { design, tests } = session.subject(circuit.key);
        const { netlist, scene, testPlan, key } = await circuitOf(session, circuit, options);
        const own = tests.filter((block) => targetName(block) === circuit.onto);
        const vectors = vectorsOf(own.length > 0 ? own : tests);
        const input = { netlist, vectors, use: { design, normalMode: testPlan?.normalMode } };
        const report = await results
            .lazyJob('faultCoverage', `${key} ${vectorsKey(vectors)}`, input, {}, ({ faults }) => faults)
            .get(options);
        return {
            summary:
                vectors.length > 0
                    ? describeCoverage(report)
                    : `${counted(report.faults, 'fault')}; ${design.name} has no test vectors`,
            groups: Object.entries(faultsByStatus(report)).map(([status, names]) => ({
                status: status as FaultStatus,
                count: names.length,
                names: names.slice(0, MOST_LISTED),
            })),
            sites: await pool.run('faultSites', { netlist, report, signals: drawnSignals(scene) }, options),
            ports: { inputs: netlist.inputs, outputs: netlist.outputs.map(({ name }) => name) },
        };
    },

    async simulateFault(session, { circuit, fault, inputs }, options) {
        const { netlist, scene } = await circuitOf(session, circuit, options);
        return session.server.pool.run(
            'simulateFault',
            { netlist, fault, inputs, signals: drawnSignals(scene) },
            options,
        );
    },

    async faultDetails(session, { circuit, fault }, options) {
        const { design, modules } = session.subject(circuit.key);
        const { netlist, key } = await circuitOf(session, circuit, options);
        const isTree = circuit.onto === moduleTree.id && !modules.some(({ name }) => name === circuit.onto);
        return session.server.results
            .lazyJob('faultDetails', `${key} ${fault}`, { netlist, fault, tree: isTree ? design : undefined })
            .get(options);
    },

    async explainResponses(session, { circuit, responses }, options) {
        const { netlist } = await circuitOf(session, circuit, options);
        try {
            const file = { name: 'responses', bytes: Buffer.from(responses) };
            const explanation = await session.server.pool.run('explainResponses', { netlist, file }, options);
            return {
                lead: explanationLead(explanation),
                count: explanation.faults.length,
                names: explanation.faults.slice(0, MOST_LISTED),
            };
        } catch (error) {
            if (error instanceof BoolsmithError && error.place?.line)
                throw new InputError(`Line ${error.place.line}: ${error.message}`);
            throw error;
        }
    },
};
