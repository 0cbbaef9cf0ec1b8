import type { ComponentChildren } from 'preact';
import type { RowValue } from '../../server/src/lsp/view/protocol.js';
import { useAction } from './controls.js';
import { request } from './host.js';
import type { TabProps } from './tabs/tab.js';
import { useRequest } from './use-request.js';

export interface RowEditing {
    isEditable(output: number): boolean;
    /** Enter turns the value over, or with Shift makes it a don't-care; 0, 1 and x set it. */
    press(output: number, row: number, current: string, key: string, withShift: boolean): void;
    refusal: ComponentChildren;
}

export function useRowEditing({ subject: { key }, text }: TabProps): RowEditing {
    const editable = useRequest('editable', text && { key, ...text }).value;
    const [run, refusal] = useAction();
    const isEditable = (output: number): boolean => editable?.[output] === true;
    return {
        isEditable,
        press(output, row, current, pressed, withShift) {
            const turned = withShift && current !== '-' ? '-' : current === '1' ? '0' : '1';
            const value = ({ Enter: turned, 0: '0', 1: '1', x: '-', X: '-' } as Record<string, RowValue | undefined>)[
                pressed
            ];
            if (!text || !isEditable(output) || value === undefined || value === current) return;
            run(request('editRow', { key, ...text, output, row, value }));
        },
        refusal,
    };
}
