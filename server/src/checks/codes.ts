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
} as const;

export type CheckCode = keyof typeof CHECK_CODES;
