/** The diagnostics that need the meaning of a formula. Those of syntax, names and wiring are in language/. */
export const CHECK_CODES = {
    'assertion-failed': 'An assertion is false for the inputs given in the message.',
    'not-realized': 'A module misses some of the functions that it is claimed to realize.',
    'impossible-mapping': 'No circuit of this module, under its wiring rules, computes the function.',
    'test-failed': 'A test vector expects other outputs than the definition gives.',
    undecided: 'A claim was neither proved nor refuted within the effort.',
    'check-failed': 'A check ended in an internal error.',
    'irrelevant-input': 'No output depends on this input.',
    'constant-subformula': 'A subformula has the same value for all inputs.',
    'redundant-term': 'The formula is the same without this term.',
    'redundant-literal': 'The formula is the same without this literal.',
    'shorter-form': 'The formula has a much shorter form.',
    'same-function': 'A definition is an earlier one with its inputs permuted or negated, or its output negated.',
    'repeated-read': 'As branching code, a path of the formula reads an input twice. Reported on request.',
    'fewer-paths': 'As branching code, the formula has fewer paths in another order. Reported on request.',
} as const;

/** These matter only to those who turn formulas into code, so they are off unless asked for. */
export const PROGRAM_CODES: ReadonlySet<string> = new Set<CheckCode>(['repeated-read', 'fewer-paths']);

export type CheckCode = keyof typeof CHECK_CODES;
