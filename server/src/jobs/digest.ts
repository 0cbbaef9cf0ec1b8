import { createHash } from 'node:crypto';

/** A short key for a long text, of 132 bits. */
export function digest(text: string): string {
    return createHash('sha256').update(text).digest('base64url').slice(0, 22);
}
