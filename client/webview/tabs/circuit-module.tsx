import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { drawCircuit, type Marks } from '../../../server/src/drawing/circuit/draw.js';
import type { CircuitId } from '../../../server/src/lsp/view/protocol.js';
import { Status } from '../controls.js';
import { PictureView } from '../picture-view.js';
import { useRequest } from '../use-request.js';
import { useSimulation } from './circuit-simulation.js';

interface Props {
    circuit: CircuitId;
    cell: number;
    /** Those of the circuit around the module. */
    values: Marks['values'];
    onClose(): void;
}

/** The wiring, the program bits and the inside of one module or lookup table. */
export function ModuleDetails({ circuit, cell, values, onClose }: Props): JSX.Element {
    const answer = useRequest('module', { circuit, cell });
    const module = answer.value;
    const inputs = module?.wiring.map(({ signal }) => values?.[signal] ?? 0).join('') ?? '';
    const inside = useSimulation({ value: module?.inside, isPending: answer.isPending }, inputs);
    const picture = useMemo(() => inside.view && drawCircuit(inside.view.scene, inside), [inside.view, inside.values]);
    return (
        <aside aria-label="Selected module">
            <div class="toolbar">
                <b>{module?.title}</b>
                <Status answer={answer} />
                <button class="last" onClick={onClose}>
                    Close
                </button>
            </div>
            <div class="side-by-side">
                <div class="scrolling" tabIndex={0}>
                    <table aria-label="Wiring">
                        <thead>
                            <tr>
                                <th>Pin</th>
                                <th>Wired to</th>
                                <th class="number">Now</th>
                            </tr>
                        </thead>
                        <tbody>
                            {module?.wiring.map(({ pin, isProgramBit, source }, index) => (
                                <tr key={pin}>
                                    <th scope="row">
                                        <code>{pin}</code> {isProgramBit && <span class="faint">program bit</span>}
                                    </th>
                                    <td>
                                        <code>{source}</code>
                                    </td>
                                    <td class="number">{inputs[index]}</td>
                                </tr>
                            ))}
                        </tbody>
                    </table>
                </div>
                {picture && <PictureView picture={picture} name="inside" scope={picture.title} />}
            </div>
        </aside>
    );
}
