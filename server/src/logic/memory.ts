/** The parts of a RAM that its address selects. */
export const ADDRESS_ROLES = ['block', 'subblock', 'bitline', 'row'] as const;
export type AddressRole = (typeof ADDRESS_ROLES)[number];

/** A memory of one-bit cells. */
export interface Memory {
    name: string;
    /** From the highest address bits to the lowest. Each role occurs at most once. */
    fields: readonly { role: AddressRole; width: number }[];
}
