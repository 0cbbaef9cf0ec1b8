/** Thousands are separated by commas; counts too large to read get an exponent. */
export function formatCount(count: number | bigint): string {
    const value = Number(count);
    if (value >= 1e15 && Number.isFinite(value)) return `about ${value.toExponential(1).replace('e+', 'e')}`;
    return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 product", "2,048 products". */
export function counted(count: number | bigint, noun: string, plural: string = `${noun}s`): string {
    return `${formatCount(count)} ${Number(count) === 1 ? noun : plural}`;
}

/** "a", "a and b", "a, b and c"; a long list ends in "and 7 more". */
export function listed(items: readonly string[], conjunction: 'and' | 'or' = 'and', most: number = 12): string {
    if (items.length > most) return `${items.slice(0, most).join(', ')} ${conjunction} ${items.length - most} more`;
    if (items.length <= 1) return items.join('');
    return `${items.slice(0, -1).join(', ')} ${conjunction} ${items[items.length - 1]}`;
}
