import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { range } from '../../../server/src/logic/bits.js';
import { LIMITS } from '../../../server/src/logic/limits.js';
import { counted } from '../../../server/src/logic/wording.js';
import { Counts } from '../controls.js';
import { rowDigits, useInputs } from '../inputs.js';
import { useScoped } from '../store.js';
import { useRowEditing } from '../use-row-editing.js';
import type { TabProps } from './tab.js';
import { headingsOf } from './truth-table-headings.js';
import { usePages } from './truth-table-pages.js';

/** As in the style sheet. */
const ROW_HEIGHT = 22;
/** Browsers cannot make an element much taller. A longer table moves further for each pixel of scrolling. */
const TALLEST = 8_000_000;
const MOST_OUTPUTS = 256;

export function TruthTableTab(props: TabProps): JSX.Element {
    const { name, inputs } = props.subject;
    const most = LIMITS.truthTable.maximum;
    if (inputs.length <= most) return <TruthTable {...props} />;
    return (
        <p class="message">{`${name} has ${counted(inputs.length, 'input')}. A truth table has at most ${most}.`}</p>
    );
}

/** Only the rows in sight exist. They stay put in the frame, while an empty track gives the scroll bar its length. */
function TruthTable(props: TabProps): JSX.Element {
    const { subject } = props;
    const inputCount = subject.inputs.length;
    const outputs = subject.outputs.slice(0, MOST_OUTPUTS);
    const rowCount = 2 ** inputCount;
    const frame = useRef<HTMLDivElement>(null);
    const [height, setHeight] = useState(0);
    const [storedTop, setTop] = useScoped('tableTop', subject.name, 0);
    const [column, setColumn] = useState(0);
    const [inputs, setInputs] = useInputs(subject);
    const editing = useRowEditing(props);

    const headings = [...headingsOf(subject.inputs, 'input'), ...headingsOf(outputs, 'output')];
    const headingRows = headings.some(({ indices }) => indices.length > 0) ? 2 : 1;
    const inSight = Math.max(1, height / ROW_HEIGHT - headingRows);
    const lastTop = Math.max(0, rowCount - inSight);
    const top = Math.min(storedTop, lastTop);
    const travel = Math.min(TALLEST, Math.ceil(lastTop * ROW_HEIGHT));
    const first = Math.floor(top);
    const last = Math.min(rowCount - 1, Math.ceil(top + inSight));
    const { valueAt, error } = usePages(subject, first, last);
    const current = parseInt(`0${inputs}`, 2);
    const scrollOf = (row: number): number => (lastTop === 0 ? 0 : (row / lastTop) * travel);

    useLayoutEffect(() => {
        const target = frame.current as HTMLDivElement;
        const observer = new ResizeObserver(() => setHeight(target.clientHeight));
        observer.observe(target);
        return () => observer.disconnect();
    }, []);
    useLayoutEffect(() => {
        if (frame.current && Math.abs(frame.current.scrollTop - scrollOf(top)) > 1)
            frame.current.scrollTop = scrollOf(top);
    }, [top, travel]);

    const onScroll = (): void => {
        const scrolled = frame.current?.scrollTop ?? 0;
        // The scroll bar is too coarse to say again exactly where `goTo` has put the table.
        if (travel > 0 && Math.abs(scrolled - scrollOf(top)) > 1) setTop((scrolled / travel) * lastTop);
    };
    const goTo = (wanted: number): void => {
        const row = Math.max(0, Math.min(rowCount - 1, wanted));
        setInputs(rowDigits(row, inputCount));
        setTop(Math.max(row + 1 - inSight, Math.min(row, top)));
    };
    const press = (output: number, row: number, key: string, withShift: boolean): void => {
        const value = valueAt(output, row);
        if (value !== undefined) editing.press(output, row, value, key, withShift);
    };
    const onKeyDown = (event: KeyboardEvent): void => {
        if (event.ctrlKey || event.metaKey || event.altKey) return;
        const page = Math.floor(inSight);
        const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -rowCount, End: rowCount }[
            event.key
        ];
        const sideways = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
        if (step) goTo(current + step);
        else if (sideways) setColumn(Math.max(0, Math.min(outputs.length - 1, column + sideways)));
        else return press(column, current, event.key, event.shiftKey);
        event.preventDefault();
    };

    const widths = [Math.max(3, `${rowCount}`.length), ...headings.flatMap(({ widths }) => widths)].map(
        (width) => `calc(${width}ch + 12px)`,
    );
    const columns = { gridTemplateColumns: widths.join(' ') };
    const drawRow = (row: number): JSX.Element => (
        <div
            key={row - first}
            id={`row-${row}`}
            role="row"
            aria-rowindex={row + 2}
            aria-selected={row === current}
            style={columns}
            onClick={() => goTo(row)}
        >
            <span role="rowheader">{row}</span>
            {[...rowDigits(row, inputCount)].map((digit, input) => (
                <span key={input} role="gridcell" class={`input value${digit}`}>
                    {digit}
                </span>
            ))}
            {outputs.map((_, output) => {
                const value = valueAt(output, row);
                const style = `output value${value} ${editing.isEditable(output) ? 'editable' : ''} ${output === column ? 'current' : ''}`;
                return (
                    <span
                        key={`y${output}`}
                        role="gridcell"
                        class={style}
                        onClick={(event) => press(output, row, 'Enter', event.shiftKey)}
                    >
                        {value === '-' ? 'X' : value}
                    </span>
                );
            })}
        </div>
    );

    return (
        <>
            <div class="toolbar">
                <label>
                    Row{' '}
                    <input
                        type="number"
                        min={0}
                        max={rowCount - 1}
                        value={current}
                        onChange={(event) => goTo(Math.floor(Number(event.currentTarget.value)))}
                    />
                </label>
                <Counts
                    items={[
                        counted(rowCount, 'row'),
                        subject.outputs.length > MOST_OUTPUTS ? `the first ${MOST_OUTPUTS} outputs` : undefined,
                        outputs.some((_, output) => editing.isEditable(output))
                            ? 'click an output to change it'
                            : undefined,
                        error,
                    ]}
                />
            </div>
            {editing.refusal}
            <div
                ref={frame}
                class="truth-table"
                role="grid"
                aria-label={`Truth table of ${subject.name}`}
                aria-rowcount={rowCount + 1}
                aria-activedescendant={`row-${current}`}
                tabIndex={0}
                onScroll={onScroll}
                onKeyDown={onKeyDown}
            >
                <div style={{ height: `${travel + height}px` }}>
                    <div class="in-sight" style={{ height: `${height}px` }}>
                        <div role="row" class="heading" style={{ ...columns, height: `${headingRows * ROW_HEIGHT}px` }}>
                            <span role="columnheader">Row</span>
                            {headings.map(({ name, side, indices }) => (
                                <span
                                    key={`${side} ${name}`}
                                    role="columnheader"
                                    class={side}
                                    aria-colspan={indices.length || 1}
                                    style={{ gridColumn: `span ${indices.length || 1}` }}
                                >
                                    {indices.length === 0 ? name : <span class="word">{name}</span>}
                                    {indices.map((index) => (
                                        <span key={index} class="faint">
                                            {index}
                                        </span>
                                    ))}
                                </span>
                            ))}
                        </div>
                        <div
                            role="rowgroup"
                            style={{ transform: `translateY(${Math.round((first - top) * ROW_HEIGHT)}px)` }}
                        >
                            {range(last - first + 1).map((index) => drawRow(first + index))}
                        </div>
                    </div>
                </div>
            </div>
        </>
    );
}
