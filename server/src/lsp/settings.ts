import type { LangiumSharedServices } from 'langium/lsp';
import { PROGRAM_CODES } from '../checks/codes.js';
import { DEFAULT_SETTINGS, EFFORTS, type Effort } from '../logic/context.js';

export interface EditorSettings {
    effort: Effort;
    seed: number;
    /** The name of an operator spelling for rewrites, or `as-written`. */
    spelling: string;
    /** By diagnostic code in camel case. A hint that is not listed is on, unless it is about programs. */
    hints: Readonly<Record<string, unknown>>;
}

const SECTION = 'boolsmith';
const DEFAULTS: EditorSettings = {
    effort: DEFAULT_SETTINGS.effort,
    seed: DEFAULT_SETTINGS.seed,
    spelling: 'as-written',
    hints: {},
};

export function isHintEnabled(settings: EditorSettings, code: string): boolean {
    const value = settings.hints[code.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())];
    return PROGRAM_CODES.has(code) ? value === true : value !== false;
}

/** Follows the client's settings, whether it sends them at the start, pushes them, or answers when asked. */
export class LiveSettings {
    current = DEFAULTS;

    constructor(shared: LangiumSharedServices, onChange: () => void) {
        const provider = shared.workspace.ConfigurationProvider;
        let initial: Record<string, unknown> = {};
        const refresh = async (): Promise<void> => {
            const values = { ...initial };
            for (const key of Object.keys(DEFAULTS))
                values[key] = (await provider.getConfiguration(SECTION, key)) ?? initial[key];
            const settings = settingsFrom(values);
            if (JSON.stringify(settings) === JSON.stringify(this.current)) return;
            this.current = settings;
            onChange();
        };
        shared.lsp.LanguageServer.onInitialize(({ initializationOptions: options }) => {
            initial = options?.[SECTION] ?? options ?? {};
            this.current = settingsFrom(initial);
        });
        shared.lsp.LanguageServer.onInitialized(() => void refresh());
        provider.onConfigurationSectionUpdate(() => void refresh());
    }
}

/** Settings are typed by hand in most editors, so a value of the wrong kind falls back to the default. */
function settingsFrom({ effort, seed, spelling, hints }: Record<string, unknown>): EditorSettings {
    return {
        effort: EFFORTS.find((each) => each === effort) ?? DEFAULTS.effort,
        seed: Number.isSafeInteger(seed) ? (seed as number) : DEFAULTS.seed,
        spelling: typeof spelling === 'string' ? spelling : DEFAULTS.spelling,
        hints: typeof hints === 'object' ? { ...hints } : DEFAULTS.hints,
    };
}
