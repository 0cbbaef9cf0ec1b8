import { LIMITS, checkLimit } from '../../logic/limits.js';
import { ADDRESS_ROLES, type AddressRole, type Memory } from '../../logic/memory.js';
import { listed } from '../../logic/wording.js';
import type { Reporter } from '../problems.js';
import type { MemoryStatement } from '../syntax/tree.js';
import { numeralValue } from './integers.js';

export function lowerMemory({ name, body }: MemoryStatement, reporter: Reporter): Memory {
    const fields: Memory['fields'][number][] = [];
    for (const { role, width } of body.items) {
        if (!ADDRESS_ROLES.includes(role.text as AddressRole)) {
            const message = `'${role.text}' is no address field. Choose among ${listed(ADDRESS_ROLES)}.`;
            throw reporter.mistake('bad-memory', role, message, {
                fixes: reporter.respellings(role, role.text, ADDRESS_ROLES),
            });
        }
        if (fields.some((field) => field.role === role.text))
            throw reporter.mistake('bad-memory', role, `The address has a ${role.text} field already.`);
        if (numeralValue(width) < 1n)
            throw reporter.mistake(
                'bad-memory',
                width,
                'A field has at least one bit. Leave out one that the memory lacks.',
            );
        fields.push({ role: role.text as AddressRole, width: Number(numeralValue(width)) });
    }
    if (fields.length === 0)
        throw reporter.mistake(
            'bad-memory',
            name,
            `A memory needs at least one address field: ${listed(ADDRESS_ROLES, 'or')}.`,
        );
    checkLimit(
        LIMITS.truthTable,
        fields.reduce((sum, field) => sum + field.width, 0),
        'The address of this memory',
    );
    return { name: name.text, fields };
}
