import { describe, expect, it } from 'vitest';
import { popcount } from '../../server/src/logic/bits.js';
import { columnsOf } from '../support/functions.js';
import { cleanModel, columnsIn, rows, valuesIn } from './support.js';

const reversed = (value, width) => parseInt([...value.toString(2).padStart(width, '0')].reverse().join(''), 2);

describe('words', () => {
    it.each([
        ['a & b | !a ^ 5', (a, b) => (a & b) | ((~a & 7) ^ 5)],
        ['add(a, b)', (a, b) => a + b],
        ['add(a, b, c)', (a, b, c) => a + b + c],
        ['add(a, a, b, 9)', (a, b) => 2 * a + b + 9],
        ['sub(a, b)', (a, b) => (a - b) & 15],
        ['sub(2, b[1..0])', (a, b) => (2 - (b & 3)) & 7],
        ['mul(a, b)', (a, b) => a * b],
        ['mul(a, 5)', (a) => a * 5],
        ['count(a, b, c)', (a, b, c) => popcount(a) + popcount(b) + c],
        ['concat(parity(a, c), any(a), all(b))', (a, b, c) => 4 * ((popcount(a) + c) & 1) + 2 * (a > 0) + (b === 7)],
        ['maj(concat(a, b, c))', (a, b, c) => popcount(a) + popcount(b) + c > 3],
        ['maj(a, b, 6)', (a, b) => (a & b) | (a & 6) | (b & 6)],
        ['mux(a[1:0], b, a, 7, !b)', (a, b) => [b, a, 7, 7 - b][a & 3]],
        ['c ? a : b', (a, b, c) => (c ? a : b)],
        ['c ? 1 : 2', (a, b, c) => (c ? 1 : 2)],
        [
            'concat(a < b, a <= b, a > b, a >= b, a == b, a != b)',
            (a, b) => (a < b ? 0b110001 : a > b ? 0b001101 : 0b010110),
        ],
        ['concat(a < 8, 3 < a, a >= 2, a == 0)', (a) => 8 + 4 * (3 < a) + 2 * (a >= 2) + (a === 0)],
        ['a in {0, 3..5, 7}', (a) => [0, 3, 4, 5, 7].includes(a)],
        ['concat(a[0..2], reverse(b))', (a, b) => 8 * reversed(a, 3) + reversed(b, 3)],
        ['concat(0b01, repeat(c, 2), resize(a, 2), resize(-1, 2))', (a, b, c) => 64 + 48 * c + 4 * (a & 3) + 3],
        ['concat(a, c)[b[1..0]]', (a, b, c) => ((2 * a + c) >> (b & 3)) & 1],
        ['lookup(a, [3, 0, 0xA, 1..5])', (a) => [3, 0, 10, 1, 2, 3, 4, 5][a]],
        ['lookup(c, [a, b])', (a, b, c) => (c ? b : a)],
        ['truth(a[0], c, "0010")', (a, b, c) => a & 1 & ~c],
        ['minterms(3, 20..100)', (a, b, c) => ((row) => row === 3 || (row >= 20 && row <= 100))(16 * a + 2 * b + c)],
        [
            'maxterms(3, 20..100, 126..127)',
            (a, b, c) => ((row) => row !== 3 && (row < 20 || row > 100) && row < 126)(16 * a + 2 * b + c),
        ],
        ['RippleAdder(a, b, c)', (a, b, c) => 2 * ((a + b + c) & 7) + ((a + b + c) >> 3)],
        ['AddSubtract(a, b, c)', (a, b, c) => 2 * ((c ? a - b : a + b) & 7) + (c ? a >= b : a + b > 7)],
        ['Comparator(a, b)', (a, b) => (a < b ? 4 : a === b ? 2 : 1)],
        ['Decoder(a, c)', (a, b, c) => c << a],
        ['PriorityEncoder(concat(a, b))', (a, b) => (a + b === 0 ? 0 : 2 * (31 - Math.clz32(8 * a + b)) + 1)],
        ['concat(ToGray(a), FromGray(ToGray(b)), ToGray(c))', (a, b, c) => 16 * (a ^ (a >> 1)) + 2 * b + c],
        ['FullAdder(a)', (a) => 2 * (popcount(a) & 1) + (popcount(a) >> 1)],
    ])('%s', async (formula, model) => {
        expect(await valuesIn(`f(a[3], b[3], c) = ${formula}`)).toEqual(
            rows(7, (row) => model(row >> 4, (row >> 1) & 7, row & 1)),
        );
    });

    it.each([
        ['1 + 1', 2],
        ['2 + 3 * 4', 14],
        ['10 - 3 - 2', 5],
        ['7 / 2', 3],
        ['(0 - 1) % 5', 4],
        ['2 ** 3 ** 0', 2],
        ['5 + -2 ** 2', 1],
        ['6 ^ 6 >> 1', 5],
        ['1 << 3 | 1', 9],
        ['N > 2 ? N : 1 / 0', 3],
        ['2(N + 1)', 8],
        ['log2(5) + log2(4) + log2(1)', 5],
        ['width(T) + T[1]', 10],
        ['0b110[1] + T[0][2]', 2],
        ['(N in {1, 3}) && 2', 1],
        ['!N + (~N & 7)', 4],
    ])('works out the constant %s', async (formula, value) => {
        expect(await valuesIn(`const K = ${formula}\nconst N = 3\nconst T = [4, 8]\nf() = resize(K, 6)`)).toEqual([
            value,
        ]);
    });

    it('names bits highest first, and keeps the names of lets and the paths of instances', async () => {
        const { definitions } = await cleanModel(
            'module M(a[2], b[2]) -> (s[2], y) {\n let t = a[0] & b[1]\n (s, y) = RippleAdder(a, b, t) }',
        );
        const { inputs, outputs, network } = definitions[0].design;
        expect([...inputs, ...outputs.map(({ name }) => name)]).toEqual([
            'a[1]',
            'a[0]',
            'b[1]',
            'b[0]',
            's[1]',
            's[0]',
            'y',
        ]);
        expect(network.nodes.filter((node) => node.span && !node.instance).map((node) => node.name)).toEqual(['t']);
        expect(new Set(network.nodes.flatMap((node) => node.instance ?? []))).toEqual(
            new Set(['RippleAdder#1/FullAdder#1', 'RippleAdder#1/FullAdder#2']),
        );
    });
});

describe('modules', () => {
    it('take statements in any order, and see no loop between different bits of a word', async () => {
        const text = `module M(a[3], b[3]) -> (cout, s[3]) {
            (cout, s) = concat(c[3], p ^ c[W - 1..0])
            c[W..1] = g | p & c[2..0]
            let g = a & b & mask; let mask = repeat(1, W); let p = a ^ b
            const W = width(p)
            let c[W + 1]; c[0] = 0
        }`;
        expect(await valuesIn(text)).toEqual(rows(6, (row) => (row >> 3) + (row & 7)));
    });

    it('generate Walsh functions in sequency order, chosen by a constant', async () => {
        const text = `module Walsh(k[N], t[N], const SEQUENCY) -> (w) {
            if SEQUENCY == 0 { w = !parity(k & t) }
            else if SEQUENCY == 1 { w = !parity(reverse(ToGray(k)) & t) } else { w = 1 / 0 }
        }
        f(k[3], t[3]) = Walsh(k, t, 1)`;
        const [column] = await columnsIn(text);
        const transitions = column.match(/.{8}/g).map((wave) => wave.match(/0(?=1)|1(?=0)/g)?.length ?? 0);
        expect(transitions).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    });

    it('generate an adder-subtractor tree over 2 ** N values', async () => {
        const text = `module Tree(f[2 ** N], w[N]) -> (s[N + 2]) {
            const W = N + 2
            let node[2 ** (N + 1) * W]
            for leaf in 0..2 ** N - 1 { node[(2 ** N + leaf + 1) * W - 1..(2 ** N + leaf) * W] = resize(f[leaf], W) }
            for i in 1..2 ** N - 1 {
                let (result, _) = AddSubtract(node[(2i + 1) * W - 1..2i * W], node[(2i + 2) * W - 1..(2i + 1) * W], w[N - log2(i + 1)])
                node[(i + 1) * W - 1..i * W] = result
            }
            s = node[2W - 1..W]
        }
        f(f[4], w[2]) = Tree(f, w)`;
        const coefficient = (row) =>
            [0, 1, 2, 3].reduce((sum, x) => sum + ((row >> (2 + x)) & 1) * (-1) ** popcount(x & row), 0) & 15;
        expect(await valuesIn(text)).toEqual(rows(6, coefficient));
    });

    it("carry don't-cares through lets, instances and gates that they do not settle", async () => {
        const text = `g(a, b) = truth("0-01")
        module M(a, b, c) -> (same, masked, forced, chosen, both) {
            let t = g(a, b)
            same = !t; masked = t & c; forced = t | c; chosen = t ? c : 1
            both = t dontcare minterms(7)
        }`;
        expect(await columnsIn(text)).toEqual(['11--1100', '000-0001', '01-10111', '11-11101', '00--001-']);
    });

    it('make a claim of each assertion, once for each width in use', async () => {
        const text = `module Same(x[N]) -> (y[N]) { y = x; assert y == x }
        f(a[2]) = concat(Same(a), Same(!a), Same(a[0]), FullAdder(a, 0))
        g(p, q) = p & q; h(r, s) = r | s
        assert g == h; assert g == p & q; assert u | !u`;
        const { claims } = await cleanModel(text);
        expect(claims.map(({ about, design }) => [about, design.inputs.join(), ...columnsOf(design)])).toEqual([
            ['Same', 'x[1],x[0]', '1111'],
            ['Same', 'x[0]', '11'],
            ['g', 'p,q', '1001'],
            ['g', 'p,q', '1111'],
            [undefined, 'u', '11'],
        ]);
    });
});
