import type { NodeId } from '../../../logic/network.js';
import { draftModule, numberedNames, widthOf, type DesignMethod } from './draft.js';

const MOST_VARIABLES = 5;
const RULES = { constants: true, bridging: true, notIn: false, notOut: true };

/** Shay, "Universal Logic Blocks": two blocks for j variables, a multiplexer and an XOR make one for j + 1. */
export const DOUBLING: DesignMethod = {
    id: 'doubling',
    title: "Shay's doubling",
    summary: 'Doubles a three-pin block until it gives every function of that many variables, with no negated input.',
    menu: 'more',
    papers: ['shay'],
    propose(targets) {
        const width = widthOf(targets);
        if (width > MOST_VARIABLES) return [];
        const pins = 5 * 2 ** (width - 2) - 2;
        return [
            draftModule(numberedNames('x', pins), [], RULES, (builder, inputs) => {
                const take = (): NodeId => inputs.shift() as NodeId;
                const block = (variables: number): NodeId =>
                    variables === 2
                        ? builder.mux(take(), take(), builder.not(take()))
                        : builder.mux(take(), block(variables - 1), builder.xor([block(variables - 1), take()]));
                return block(width);
            }),
        ];
    },
};
