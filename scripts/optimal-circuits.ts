// Writes a smallest circuit of two-input gates for each of the 222 NPN classes of four inputs, by trying all
// circuits in order of size: `node scripts/run-typescript.mjs scripts/optimal-circuits.ts`.
import { writeFileSync } from 'node:fs';
import { npnCanonical } from '../server/src/logic/npn.js';
import { ROW_BIT_MASKS, tableFromWords } from '../server/src/logic/truth-table.js';

const FILE = 'server/src/synthesis/gates/optimal-circuits.ts';
const LETTERS = 'abcdefghijk';
/** Inverters are free, so every signal may be taken as 0 on row 0. These five gates keep it so. */
const GATES = [
    { apply: (a, b) => a & b, spell: (a, b) => `${a}&${b}` },
    { apply: (a, b) => a & ~b, spell: (a, b) => `${a}>${b}` },
    { apply: (a, b) => ~a & b, spell: (a, b) => `${b}>${a}` },
    { apply: (a, b) => a | b, spell: (a, b) => `${a}|${b}` },
    { apply: (a, b) => a ^ b, spell: (a, b) => `${a}^${b}` },
];

const classes = Uint16Array.from(
    { length: 2 ** 16 },
    (_, bits) => npnCanonical(tableFromWords(4, () => bits)).canonical.words[0],
);
const signals = ROW_BIT_MASKS.slice(0, 4).map((mask) => mask & 0xffff);
const isOpen = new Uint8Array(2 ** 16);
for (const canonical of classes) isOpen[canonical] = 1;
isOpen[classes[0]] = isOpen[classes[signals[0]]] = 0;
const classCount = isOpen.reduce((sum, flag) => sum + flag, 0);
const circuits = [];

/** The functions that one more gate can give, in the order in which they became possible. */
const reachable = [];
const isListed = new Uint8Array(2 ** 16);
for (const signal of [0, ...signals]) isListed[signal] = 1;

function spell(chain) {
    const spellGate = (value, index) => {
        for (let b = 1; b < index; b++) {
            for (let a = 0; a < b; a++) {
                const gate = GATES.find(({ apply }) => apply(chain[a], chain[b]) === value);
                if (gate) return gate.spell(LETTERS[a], LETTERS[b]);
            }
        }
    };
    return chain.map(spellGate).slice(4).join(' ');
}

function offer(value) {
    if (isListed[value]) return;
    isListed[value] = 1;
    reachable.push(value);
    if (!isOpen[classes[value]]) return;
    isOpen[classes[value]] = 0;
    circuits.push(spell([...signals, value]));
}

function offerGatesOn(index) {
    const b = signals[index];
    for (let other = 0; other < index; other++) {
        const a = signals[other];
        offer(a & b);
        offer(a & ~b);
        offer(~a & b);
        offer(a | b);
        offer(a ^ b);
    }
}

/** Adds `value` and then up to `gates` more. Taking them in list order visits each set of functions once. */
function extend(value, from, gates) {
    const listed = reachable.length;
    offerGatesOn(signals.push(value) - 1);
    for (let next = from; gates > 1 && next < reachable.length && circuits.length < classCount; next++) {
        if (reachable[next] !== signals[4]) extend(reachable[next], next + 1, gates - 1);
    }
    while (reachable.length > listed) isListed[reachable.pop()] = 0;
    signals.pop();
}

[1, 2, 3].forEach(offerGatesOn);
for (let gates = 2; circuits.length < classCount; gates++) {
    // Within a class, the first gate may as well be one of these.
    for (const first of [signals[0] & signals[1], signals[0] ^ signals[1]]) extend(first, 0, gates - 1);
    console.log(`${circuits.length} classes with up to ${gates} gates`);
}

const lines = [''];
for (const circuit of circuits) {
    if (lines.at(-1).length + circuit.length > 116) lines.push('');
    lines[lines.length - 1] += `${lines.at(-1) ? ' ' : ''}${circuit},`;
}
writeFileSync(
    FILE,
    `// Written by scripts/optimal-circuits.ts. Do not edit.

/**
 * A smallest circuit for one function of each NPN class that needs a gate. The inputs are a to d, the gates
 * are e, f and so on, and \`a>b\` is \`a & !b\`.
 */
export const OPTIMAL_CIRCUITS = \`
${lines.join('\n')}
\`;
`,
);
