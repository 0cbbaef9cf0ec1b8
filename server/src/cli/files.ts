import { createReadStream } from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import writeFileAtomic from 'write-file-atomic';
import type { SourceFile } from '../formats/format.js';
import { InputError } from '../logic/errors.js';
import { checkLimit, LIMITS } from '../logic/limits.js';

export const STANDARD_STREAM = '-';

const CAUSES: Record<string, string> = {
    ENOENT: 'there is no such file or folder',
    ENOTDIR: 'part of the path is not a folder',
    EISDIR: 'it is a folder',
    EACCES: 'permission is denied',
    EPERM: 'permission is denied',
    EROFS: 'the file system is read-only',
    ENOSPC: 'the disk is full',
};

function fileError(action: string, file: string, error: unknown): unknown {
    const { code, message } = error as NodeJS.ErrnoException;
    return code ? new InputError(`Cannot ${action} the file: ${CAUSES[code] ?? message}.`, { file }) : error;
}

/** Reads a file or standard input, and gives up as soon as it passes the size limit. */
export async function readSource(path: string): Promise<SourceFile> {
    const isStandardInput = path === STANDARD_STREAM;
    const name = isStandardInput ? '<stdin>' : path;
    try {
        if (!isStandardInput) checkLimit(LIMITS.fileSize, (await stat(path)).size, 'This file', { file: name });
        const chunks: Buffer[] = [];
        let size = 0;
        for await (const chunk of isStandardInput ? process.stdin : createReadStream(path)) {
            chunks.push(chunk);
            checkLimit(LIMITS.fileSize, (size += chunk.length), 'What has come of this file', { file: name });
        }
        return { name, bytes: Buffer.concat(chunks) };
    } catch (error) {
        throw fileError('read', name, error);
    }
}

/** Writes a file whole or not at all. Without a path, writes to standard output. */
export async function writeResult(path: string | undefined, content: string | Uint8Array): Promise<void> {
    if (path === undefined || path === STANDARD_STREAM) return void process.stdout.write(content);
    try {
        const existing = await stat(path).catch(() => undefined);
        // Renaming over a device or a pipe would replace it.
        const write = existing && !existing.isFile() ? writeFile : writeFileAtomic;
        await write(path, Buffer.from(content));
    } catch (error) {
        throw fileError('write', path, error);
    }
}

export function writeJson(path: string | undefined, value: unknown): Promise<void> {
    return writeResult(path, `${JSON.stringify(value, undefined, 2)}\n`);
}
