/** After an edit, a declaration is lowered again only if its text changed, or that of something it uses. */
import type { Design } from '../../logic/design.js';
import type { NetworkNode, Span } from '../../logic/network.js';
import type { SourceFile, Unit } from '../source-file.js';
import type { Lowered } from './circuit.js';
import { withOperands } from './draft.js';
import { noteMove } from './origins.js';
import { isTraced } from './trace.js';
import { spend } from './work.js';

/** Each width that is tried while typing leaves a result behind. With more than this many, all are dropped. */
const MOST_KEPT_WIDTHS = 16;

/** Gives units of `file` the results of their twins in `previous`. `units` lists each after those that it uses. */
export function reuseLowered(file: SourceFile, previous: SourceFile, units: readonly Unit[]): void {
    if (isTraced(file) !== isTraced(previous)) return;
    const [before, after] = [previous.syntax.text, file.syntax.text];
    const shorter = Math.min(before.length, after.length);
    let head = 0;
    while (head < shorter && before[head] === after[head]) head++;
    let tail = 0;
    while (head + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
    const growth = after.length - before.length;
    const move = mover(file.syntax.source, before.length - tail, growth);

    const twins = new Map<Unit, Unit>();
    for (const unit of units) {
        const { start, end } = unit.declaration;
        if (unit.file !== file || (end > head && start < after.length - tail)) continue;
        const shift = end > head ? growth : 0;
        const twin = previous.unitAt(start - shift);
        if (twin?.declaration.start !== start - shift || twin.declaration.end !== end - shift || !isReusable(twin))
            continue;
        const [uses, used] = [unit.binding.dependencies, twin.binding.dependencies];
        if (
            !isSound(unit) ||
            uses.size !== used.size ||
            [...uses.keys()].some((each) => !used.has(twins.get(each) ?? each))
        )
            continue;
        twins.set(unit, twin);
        for (const [key, lowered] of twin.lowered) {
            // Whether a file passes a limit must not depend on how it was typed.
            spend(lowered.steps);
            unit.lowered.set(key, move(lowered));
        }
    }
}

function isSound({ binding, isRecursive }: Unit): boolean {
    return !binding.reporter.hasErrors && !binding.isIncomplete && !isRecursive;
}

function isReusable(twin: Unit): boolean {
    const succeeded = ({ circuit, value, claims }: Lowered): boolean =>
        circuit !== undefined || value !== undefined || claims.length > 0;
    return (
        twin.lowered.size > 0 &&
        twin.lowered.size <= MOST_KEPT_WIDTHS &&
        [...twin.lowered.values()].every(succeeded) &&
        isSound(twin)
    );
}

/** Copies plain data with the spans from `from` on moved by `growth`. What holds no such span is shared, not copied. */
function mover(source: string, from: number, growth: number): <T>(value: T) => T {
    const copies = new Map<object, unknown>();
    const moveSpan = (span: Span): Span =>
        span.start < from || span.source !== source
            ? span
            : { source, start: span.start + growth, end: span.end + growth };
    const moveArray = (items: unknown[]): unknown[] => {
        let moved = items;
        if (typeof items[0] !== 'object') return items;
        for (let index = 0; index < items.length; index++) {
            const item = move(items[index]);
            if (item === items[index]) continue;
            if (moved === items) moved = items.slice();
            moved[index] = item;
        }
        return moved;
    };
    const moveFields = (fields: Record<string, unknown>): object => {
        let moved = fields;
        for (const key in fields) {
            const item = move(fields[key]);
            if (item === fields[key]) continue;
            if (moved === fields) moved = { ...fields };
            moved[key] = item;
        }
        if (moved !== fields && 'network' in fields) noteMove(fields as unknown as Design, moved as unknown as Design);
        return moved;
    };
    const move = <T>(value: T): T => {
        if (growth === 0 || typeof value !== 'object' || value === null) return value;
        if ('op' in value) {
            const node = value as unknown as NetworkNode;
            const span = node.span && moveSpan(node.span);
            return (span === node.span ? node : withOperands(node, node.operands, span)) as T;
        }
        if ('source' in value) return moveSpan(value as unknown as Span) as T;
        let moved = copies.get(value);
        if (!moved) {
            moved = Array.isArray(value) ? moveArray(value) : moveFields(value as Record<string, unknown>);
            copies.set(value, moved);
        }
        return moved as T;
    };
    return move;
}
