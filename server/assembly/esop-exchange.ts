// A search for functions of few inputs, with at most 64 outputs. The cover's products are extended to a basis of all
// functions, in which every product has a coefficient: the outputs that use it. Any other product is the XOR of some
// members, and can replace one of them if that member's coefficient is XORed into the others. The cover shrinks where
// two members have equal coefficients, however far apart they lie, so this finds what links between pairs cannot.
import { HASH_FACTOR } from './bit-patterns';
import { ABSENT, cubeBytes, inputBytes, inputCount, NEGATED } from './esop-cube';
import { poolAddress, poolCount, setPoolCount } from './esop-pool';
import { allocateZeros, happens, intAt, randomBelow, randomWord, setInt, spend, steps } from './esop-run';

/** An exchange revives each unused member in the XOR. Only a rare one makes up for more than this. */
const MOST_UNUSED = 5;
/** How often an unused member is exchanged where it can be. That keeps the cover and changes which moves exist. */
const IDLE_CHANCE = 0.03;

let size = 0;
/** A set of members has one bit for each. */
let setBytes = 0;
/** Per row of the truth table, the members whose XOR is that row's minterm. */
let rowSets: usize = 0;
/** Per member, its inputs as in a cube. */
let products: usize = 0;
let coefficients: usize = 0;
let unused: usize = 0;
let adopted: usize = 0;
/** The members whose XOR is the product on trial. */
let trial: usize = 0;
/** The used ones among them, as a list. */
let listed: usize = 0;
let listedCount = 0;
/** A hash table that counts equal coefficients. Per entry: the coefficient, the trial that wrote it, the count. */
let tally: usize = 0;
let trialNumber = 0;
let commonestCount = 0;

export function prepareBasis(): void {
    size = 1 << inputCount;
    setBytes = max(16, size >> 3);
    rowSets = allocateZeros(size * setBytes);
    products = allocateZeros(4 * size);
    coefficients = allocateZeros(8 * size);
    unused = allocateZeros(setBytes);
    adopted = allocateZeros(setBytes);
    trial = allocateZeros(setBytes);
    listed = allocateZeros(4 * size);
    tally = allocateZeros(16 * 4 * size);
    trialNumber = 0;
}

/** Writes the pool's function over the basis of minterms. */
export function openBasis(): void {
    memory.fill(rowSets, 0, size * setBytes);
    memory.fill(coefficients, 0, 8 * size);
    memory.fill(unused, 0xff, setBytes);
    for (let row = 0; row < size; row++) {
        flip(rowSets + row * setBytes, row);
        let product = 0;
        for (let input = 0; input < inputCount; input++) product |= (NEGATED + ((row >> input) & 1)) << (2 * input);
        setInt(products, row, product);
    }
    for (let place = 0; place < poolCount(); place++) {
        const cube = poolAddress() + place * cubeBytes;
        express(load<i32>(cube));
        addToTrialMembers(load<u64>(cube + inputBytes));
    }
}

/** Exchanges the pool's cubes in, which leaves no other member in use. One that depends on earlier ones drops out. */
export function adoptPool(): void {
    memory.fill(adopted, 0, setBytes);
    for (let place = 0; place < poolCount(); place++) {
        const product = load<i32>(poolAddress() + place * cubeBytes);
        express(product);
        let leaving = size;
        // Unused minterms stay where they can: most products then need few of them.
        for (let member = nextIn(trial, 0); member < size; member = nextIn(trial, member + 1))
            if (!has(adopted, member) && (leaving === size || !has(unused, member))) leaving = member;
        if (leaving === size) continue;
        replace(leaving, product);
        flip(adopted, leaving);
    }
}

export function usedCount(): i32 {
    let count = 0;
    for (let member = 0; member < size; member++) count += <i32>!has(unused, member);
    return count;
}

/** Replaces the pool by the used members, for which it must have room. */
export function closeBasis(): void {
    let count = 0;
    for (let member = 0; member < size; member++) {
        if (coefficientOf(member) === 0) continue;
        const cube = poolAddress() + count++ * cubeBytes;
        store<u64>(cube, <u64>intAt(products, member));
        store<u64>(cube + inputBytes, coefficientOf(member));
    }
    setPoolCount(count);
}

/** Tries random products. One that keeps the size passes by chance, and less often the more connections it adds. */
export function exchange(stepCount: i32, sidewaysChance: f64, connectionColdness: f64): void {
    const lastStep = steps + stepCount;
    while (steps < lastStep) {
        const product = randomProduct();
        express(product);
        const revived = countUnusedInTrial();
        if (revived > MOST_UNUSED) continue;
        const member = commonestUsedMember();
        const growth = 1 + revived - commonestCount;
        let passes = growth < 0;
        if (growth === 0 && listedCount > 1 && (revived > 0 || happens(sidewaysChance)))
            passes = happens(Math.exp(-connectionColdness * connectionsAdded(coefficientOf(member), revived)));
        if (passes) replace(member, product);
        else if (revived === 1 && happens(IDLE_CHANCE)) {
            let idle = nextIn(trial, 0);
            while (!has(unused, idle)) idle = nextIn(trial, idle + 1);
            replace(idle, product);
        }
    }
}

function randomProduct(): i32 {
    let product = 0;
    let digits = <u64>randomWord();
    for (let input = 0; input < inputCount; input++) {
        digits = (digits & 0xffffffff) * 3;
        product |= (1 + <i32>(digits >> 32)) << (2 * input);
    }
    return product;
}

/** Sets `trial` to the XOR of the sets of the product's rows. */
function express(product: i32): void {
    let first = 0;
    let free = 0;
    for (let input = 0; input < inputCount; input++) {
        const value = (product >> (2 * input)) & 3;
        free |= (<i32>(value === ABSENT)) << input;
        first |= (<i32>(value === ABSENT - NEGATED)) << input;
    }
    const stride = setBytes;
    for (let at = 0; at < stride; at += 16) {
        const column = rowSets + at;
        let sum = v128.load(column + first * stride);
        for (let part = free; part !== 0; part = (part - 1) & free)
            sum = v128.xor(sum, v128.load(column + (first | part) * stride));
        v128.store(trial + at, sum);
    }
    spend(40 + (((stride >> 4) * 3) << popcnt(free)) / 4);
}

function countUnusedInTrial(): i32 {
    let count: u64 = 0;
    for (let at = 0; at < setBytes; at += 8) count += popcnt(load<u64>(trial + at) & load<u64>(unused + at));
    return <i32>count;
}

/** Lists the used members of the trial, and picks one whose coefficient is the most frequent among them. */
function commonestUsedMember(): i32 {
    const number = ++trialNumber;
    const lastEntry = 4 * size - 1;
    let count = 0;
    let commonest = 0;
    let most = 0;
    for (let at = 0; at < setBytes; at += 8) {
        for (let bits = load<u64>(trial + at) & ~load<u64>(unused + at); bits !== 0; bits &= bits - 1) {
            const member = 8 * at + <i32>ctz(bits);
            const coefficient = coefficientOf(member);
            setInt(listed, count++, member);
            let place = (<i32>((coefficient * HASH_FACTOR) >> 48)) & lastEntry;
            while (intAt(tally + 16 * place, 2) === number && load<u64>(tally + 16 * place) !== coefficient)
                place = (place + 1) & lastEntry;
            const entry = tally + 16 * place;
            const seen = intAt(entry, 2) === number ? intAt(entry, 3) + 1 : 1;
            store<u64>(entry, coefficient);
            setInt(entry, 2, number);
            setInt(entry, 3, seen);
            if (seen > most) {
                most = seen;
                commonest = member;
            }
        }
    }
    listedCount = count;
    commonestCount = most;
    spend(setBytes / 2 + 3 * count);
    return most === 1 ? intAt(listed, randomBelow(count)) : commonest;
}

function connectionsAdded(coefficient: u64, revived: i32): i32 {
    let added = (revived + 1) * <i32>popcnt(coefficient);
    for (let place = 0; place < listedCount; place++) {
        const old = coefficientOf(intAt(listed, place));
        added += <i32>popcnt(old ^ coefficient) - <i32>popcnt(old);
    }
    spend(20 + listedCount);
    return added;
}

/** The product on trial takes the member's place, and its coefficient. */
function replace(member: i32, product: i32): void {
    flip(trial, member);
    setInt(products, member, product);
    let changed = 0;
    for (let set = rowSets, end = rowSets + size * setBytes; set < end; set += setBytes) {
        if (!has(set, member)) continue;
        for (let at = 0; at < setBytes; at += 16)
            v128.store(set + at, v128.xor(v128.load(set + at), v128.load(trial + at)));
        changed++;
    }
    spend(size + changed * (4 + (setBytes >> 4)));
    if (coefficientOf(member) !== 0) addToTrialMembers(coefficientOf(member));
}

function addToTrialMembers(outputs: u64): void {
    for (let member = nextIn(trial, 0); member < size; member = nextIn(trial, member + 1)) {
        const coefficient = coefficientOf(member) ^ outputs;
        store<u64>(coefficients + 8 * member, coefficient);
        if (has(unused, member) !== (coefficient === 0)) flip(unused, member);
        spend(4);
    }
}

function coefficientOf(member: i32): u64 {
    return load<u64>(coefficients + 8 * member);
}

/** The lowest member of a set from `first` on, or `size`. */
function nextIn(set: usize, first: i32): i32 {
    for (let member = first; member < size; member = (member | 63) + 1) {
        const bits = load<u64>(set + ((member >> 6) << 3)) >> (<u64>member);
        if (bits !== 0) return member + <i32>ctz(bits);
    }
    return size;
}

function has(set: usize, member: i32): bool {
    return (((<i32>load<u8>(set + (member >> 3))) >> (member & 7)) & 1) !== 0;
}

function flip(set: usize, member: i32): void {
    store<u8>(set + (member >> 3), (<i32>load<u8>(set + (member >> 3))) ^ (1 << (member & 7)));
}
