import type { JSX } from 'preact';
import { permutations } from '../../../server/src/logic/lists.js';
import type { Choice, TernarySubject } from '../../../server/src/lsp/view/protocol.js';
import { Counts, Picker, Status } from '../controls.js';
import { PictureView } from '../picture-view.js';
import { useScoped } from '../store.js';
import { useRequest } from '../use-request.js';

const MOST_LISTED_INPUTS = 4;
const METHODS: Choice[] = [
    { id: 'best', title: 'best order', summary: 'All orders are tried where that is quick.', menu: 'everyday' },
    { id: 'kim', title: "order by Kim's score", summary: 'Each level takes the best input for it.', menu: 'everyday' },
];

/** A ternary function on modules U_h. It takes the place of all tabs, which show Boolean functions. */
export function TernaryCircuit({ subject: { key, name, inputs } }: { subject: TernarySubject }): JSX.Element {
    const scope = JSON.stringify([name, inputs]);
    const [chosen, choose] = useScoped('ternaryOrder', scope, METHODS[0].id);
    const [digits, setDigits] = useScoped(
        'ternaryInputs',
        scope,
        inputs.map(() => 0),
    );
    const isListed = inputs.length > 1 && inputs.length <= MOST_LISTED_INPUTS;
    const orders = (isListed ? permutations(inputs.map((_, input) => input)) : []).map((order): Choice => ({
        id: order.join(),
        title: `order ${order.map((input) => inputs[input]).join(', ')}`,
        summary: 'The first input controls the level next to the constants.',
        menu: 'more',
    }));
    const order = chosen === 'best' || chosen === 'kim' ? chosen : chosen.split(',').map(Number);
    const answer = useRequest('ternaryCircuit', { key, order, inputs: digits });

    const press = (id: string, pressed: string): void => {
        const [kind, input] = id.split(':');
        if (kind !== 'input' || !/^(Enter|[012])$/.test(pressed)) return;
        setDigits(digits.with(Number(input), pressed === 'Enter' ? (digits[Number(input)] + 1) % 3 : Number(pressed)));
    };
    return (
        <>
            <div class="toolbar">
                <Picker label="Order" value={chosen} choices={[...METHODS, ...orders]} onPick={choose} />
                <Counts items={answer.value?.notes ?? []} />
                <Status answer={answer} />
            </div>
            {answer.value && (
                <PictureView
                    picture={answer.value.picture}
                    name="ternary"
                    scope={`${scope} ${chosen}`}
                    onPress={press}
                />
            )}
        </>
    );
}
