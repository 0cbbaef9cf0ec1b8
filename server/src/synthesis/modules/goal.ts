import type { PartialTable } from '../../logic/design.js';
import {
    andTables,
    cofactor,
    isZero,
    notTable,
    orTables,
    ROW_BIT_MASKS,
    tablesEqual,
    tableToHex,
    type TruthTable,
} from '../../logic/truth-table.js';

/** A function to be built: true on `on`, false on `off`, and free on the other rows. */
export interface Goal {
    on: TruthTable;
    off: TruthTable;
}

export function goalOf(table: TruthTable): Goal {
    return { on: table, off: notTable(table) };
}

export function partialGoal({ value, dontCare }: PartialTable): Goal {
    return { on: andTables(value, notTable(dontCare)), off: notTable(orTables(value, dontCare)) };
}

export function isComplete({ on, off }: Goal): boolean {
    return tablesEqual(on, notTable(off));
}

export function goalKey({ on, off }: Goal): string {
    return `${on.inputCount} ${tableToHex(on)} ${tableToHex(off)}`;
}

export function goalCofactor({ on, off }: Goal, variable: number, value: boolean): Goal {
    return { on: cofactor(on, variable, value), off: cofactor(off, variable, value) };
}

/** Whether every function that meets the goal depends on the variable. */
function needsVariable({ on, off }: Goal, variable: number): boolean {
    const bit = on.inputCount - 1 - variable;
    for (let index = 0; index < on.words.length; index++) {
        const word = on.words[index];
        if (bit >= 5) {
            if (word & off.words[index ^ (1 << (bit - 5))]) return true;
        } else {
            const mask = ROW_BIT_MASKS[bit];
            if ((((word & mask) >>> (1 << bit)) | ((word & ~mask) << (1 << bit))) & off.words[index]) return true;
        }
    }
    return false;
}

export function neededVariables(goal: Goal): number[] {
    const needed: number[] = [];
    for (let variable = 0; variable < goal.on.inputCount; variable++)
        if (needsVariable(goal, variable)) needed.push(variable);
    return needed;
}

/** The goal tightened until it ignores each variable that it can do without, tried in order. */
export function withFewVariables(goal: Goal): Goal {
    for (let variable = 0; variable < goal.on.inputCount; variable++) {
        if (needsVariable(goal, variable)) continue;
        const [low, high] = [goalCofactor(goal, variable, false), goalCofactor(goal, variable, true)];
        goal = { on: orTables(low.on, high.on), off: orTables(low.off, high.off) };
    }
    return goal;
}

export function meets(table: TruthTable, { on, off }: Goal): boolean {
    return isZero(andTables(table, off)) && isZero(andTables(notTable(table), on));
}
