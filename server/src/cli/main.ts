#!/usr/bin/env node
import { runCommandLine } from './program.js';

// A reader such as `head` may leave early, which is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.stderr.write(`boolsmith: error: Cannot write the result: ${error.message}\n`);
    process.exit(error.code === 'EPIPE' ? process.exitCode : 1);
});

process.exitCode = await runCommandLine(process.argv.slice(2));
