// Artyukhov, Kopeikin and Shalyto, "Tunable modules for logic control devices", chapter 7: a series chain of relay
// contacts with a pin at every joint. Jumpers fold it into any circuit along whose contacts an Euler trail runs.
import { range } from '../../../logic/bits.js';
import { buildFormula, type Formula } from '../../../logic/formula.js';
import { cheapest } from '../../../logic/lists.js';
import { inputNode, NetworkBuilder, type NodeId } from '../../../logic/network.js';
import { counted, listed } from '../../../logic/wording.js';
import type { Wire } from '../../../logic/xag.js';
import type { Target } from '../../target.js';
import { writtenNetlist } from '../../written.js';
import { describeWire } from '../wiring.js';
import { conduction, contactGraph, type Contact } from './contact-graph.js';
import { lettersOf, treesFor, type Tree } from './normal-formula.js';

interface Chain {
    /** Contact i lies between pins i and i + 1. A spare one has the letter 0. */
    letters: Wire[];
    /** Sets of pins to be joined. */
    jumpers: number[][];
    terminals: number[];
}

function chainOf(tree: Tree): Chain {
    const contacts = contactGraph(tree);
    const meeting: Contact[][] = [];
    const attach = (contact: Contact): void => contact.joints.forEach((joint) => (meeting[joint] ??= []).push(contact));
    contacts.forEach(attach);
    const odd = range(meeting.length).filter((joint) => meeting[joint].length % 2 === 1);
    for (let first = 2; first < odd.length; first += 2) attach({ letter: 0, joints: [odd[first], odd[first + 1]] });
    const busiest = cheapest(range(meeting.length), (joint) => -meeting[joint].length);

    // Hierholzer's walk, which leaves the trail behind it backwards.
    const walked = new Set<Contact>();
    const path = [{ joint: odd[1] ?? busiest, letter: 0 }];
    const trail: typeof path = [];
    while (path.length > 0) {
        const { joint } = path[path.length - 1];
        const contact = meeting[joint].pop();
        if (contact === undefined) trail.push(path.pop() as (typeof path)[0]);
        else if (!walked.has(contact)) {
            walked.add(contact);
            path.push({ joint: contact.joints[0] + contact.joints[1] - joint, letter: contact.letter });
        }
    }
    const pinsAt = meeting.map((): number[] => []);
    trail.forEach(({ joint }, pin) => pinsAt[joint].push(pin));
    return {
        letters: trail.slice(0, -1).map(({ letter }) => letter),
        jumpers: pinsAt.filter((pins) => pins.length > 1).sort((a, b) => a[0] - b[0]),
        terminals: [pinsAt[0][0], pinsAt[1][0]].sort((a, b) => a - b),
    };
}

/** Read back from the jumper list alone, so that the proof of the netlist is a proof of that list. */
function chainLogic({ letters, jumpers, terminals }: Chain): Formula {
    const jointAt = range(letters.length + 1);
    for (const pins of jumpers) for (const pin of pins) jointAt[pin] = pins[0];
    const contacts = letters.map((letter, pin): Contact => ({ letter, joints: [jointAt[pin], jointAt[pin + 1]] }));
    return conduction(
        contacts,
        terminals.map((pin) => jointAt[pin]),
    );
}

function describeChain({ letters, jumpers, terminals }: Chain, name: string, inputs: readonly string[]): string[] {
    const contacts = letters.map((letter) =>
        letter === 0 ? '(spare)' : describeWire(letter, (input) => inputs[input]),
    );
    const joined = jumpers.map((pins) => pins.map((pin) => pin + 1).join('-'));
    return [
        `${name}: ${counted(letters.length, 'contact')} from pin 1 to pin ${letters.length + 1}: ${contacts.join(', ')}`,
        `${name}: jumpers ${joined.join(', ') || 'none'}; terminals ${listed(terminals.map((pin) => `${pin + 1}`))}`,
    ];
}

export const RELAY_CHAIN: Target = {
    id: 'relay-chain',
    title: 'relay contact chain',
    summary: 'A series chain of contacts with its jumper list, and the gates that the jumpered chain acts as.',
    menu: 'more',
    cost: 'search',
    papers: ['tunableModules'],
    run(design, context) {
        const builder = new NetworkBuilder(design.inputs.length);
        const inputs = range(design.inputs.length).map(inputNode);
        const notes: string[] = [];
        const outputs = design.outputs.map(({ name }, output) => {
            const trees = treesFor(design, output, context, false);
            const fixed = trees.find((tree) => lettersOf(tree) === 0);
            if (fixed !== undefined) {
                notes.push(`${name}: no contacts; the terminals are ${fixed === 1 ? 'joined' : 'left apart'}`);
                return { name, node: fixed as NodeId };
            }
            const chain = cheapest(trees.map(chainOf), ({ letters }) => letters.length);
            notes.push(...describeChain(chain, name, design.inputs));
            return { name, node: buildFormula(builder, chainLogic(chain), inputs) };
        });
        return { netlist: writtenNetlist({ ...design, outputs, network: builder.build() }), cellNoun: 'gate', notes };
    },
};
