import { expect, test } from 'vitest';
import { boolsmith } from '../support/environment.js';

test("atpg's test block keeps to the design's own ports and cared-for rows", () => {
    const text = 'f(a, b, c) = a & b | c dontcare a & c\n';
    const { stdout, stderr } = boolsmith(['atpg', '-', '--from', 'bool', '--onto', 'pprm-array'], { input: text });
    expect(stderr).toContain('hidden in normal use');
    expect(stdout).toContain('test f onto pprm-array {');
    expect(boolsmith(['check', '-'], { input: text + stdout }).status).toBe(0);
});
