import { popcount } from '../../../server/src/logic/bits.js';
import { designOfFunction } from '../../support/functions.js';

const ofWords = (outputs, valueOf) => () => designOfFunction(8, outputs, (row) => valueOf(row >> 4, row & 15));
const of = (inputs, outputs, valueAt) => () => designOfFunction(inputs, outputs, valueAt);

/** The functions of Sasao's Table 6.1, with the printed sizes of their minimum SOPs. For sqr8 it prints 178. */
export const MINIMUM_SOPS = [
    ['SB(8,1)', 128, of(8, 1, (row) => popcount(row) & 1)],
    ['SB(9,1)', 256, of(9, 1, (row) => popcount(row) & 1)],
    ['SB(9,4)', 126, of(9, 1, (row) => (popcount(row) >> 2) & 1)],
    ['Test1', 9, of(9, 1, (row) => Number(row >> 1 === 255) ^ (row & 1))],
    ['Test2', 2, of(8, 1, (row) => row === 0 || row === 255)],
    ['Test3', 4, of(8, 1, (row) => (row & (row >> 1) & 0x55) !== 0)],
    ['adr4', 75, ofWords(5, (a, b) => a + b)],
    ['inc8', 37, of(8, 9, (x) => x + 1)],
    ['log8', 123, of(8, 8, (x) => Math.floor((255 * Math.log2(x + 1)) / 8))],
    ['mlp4', 121, ofWords(8, (a, b) => a * b)],
    ['nrm4', 120, ofWords(5, (a, b) => Math.round(Math.hypot(a, b)))],
    ['rdm8', 76, of(8, 8, (x) => (5 * x + 1) % 256)],
    ['rot8', 57, of(8, 5, (x) => Math.round(Math.sqrt(x)))],
    ['sqr8', 170, of(8, 16, (x) => x * x)],
    ['wgt8', 255, of(8, 4, popcount)],
    ['sym9', 84, of(9, 1, (row) => popcount(row) >= 3 && popcount(row) <= 6)],
];
