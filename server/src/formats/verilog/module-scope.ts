import { range } from '../../logic/bits.js';
import { InputError, type Place } from '../../logic/errors.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { bitName } from '../../logic/ports.js';
import { quoted } from '../text.js';
import { Evaluator, type Signal } from './evaluate.js';
import { isParameter } from './parse.js';
import type { Declaration, Expression, Module, Reference } from './syntax.js';
import type { Position } from './tokens.js';
import { wordValue, type Word, type WordLogic } from './words.js';

/** A parameter's value in an instance, to be evaluated in the scope around it. */
export interface Override {
    value: Expression;
    evaluator: Evaluator;
}

/** The nets and parameters of one instance of a module. */
export class ModuleScope {
    readonly evaluator: Evaluator;
    /** In the order of the module's header. */
    readonly ports = new Map<string, Signal>();
    private readonly signals = new Map<string, Signal>();
    private readonly vectors = new Set<string>();
    private isDeclaring = true;

    constructor(
        module: Module,
        private readonly logic: WordLogic,
        private readonly file: string,
        overrides: ReadonlyMap<string, Override> = new Map(),
    ) {
        this.evaluator = new Evaluator(
            logic,
            (reference) => this.signalOf(reference),
            (position) => this.place(position),
        );
        for (const declaration of module.declarations) {
            if (isParameter(declaration.kind)) this.declareParameter(declaration, overrides.get(declaration.name));
        }
        for (const declaration of module.declarations) if (!isParameter(declaration.kind)) this.declareNet(declaration);
        this.isDeclaring = false;
        for (const port of module.ports) {
            const signal = this.signals.get(port.text);
            if (signal?.kind !== 'input' && signal?.kind !== 'output')
                throw this.error(`The port ${quoted(port.text)} is not declared as input or output.`, port);
            if (this.ports.has(port.text)) throw this.error(`The port ${quoted(port.text)} is listed twice.`, port);
            this.ports.set(port.text, signal);
        }
        for (const declaration of module.declarations) {
            if ((declaration.kind === 'input' || declaration.kind === 'output') && !this.ports.has(declaration.name))
                throw this.error(
                    `${quoted(declaration.name)} is missing from the module's list of ports.`,
                    declaration,
                );
        }
    }

    /** The names of a signal's bits, lowest bit first. */
    bitNames(name: string, left: number, right: number): string[] {
        if (!this.vectors.has(name)) return [name];
        return range(Math.abs(left - right) + 1).map((offset) =>
            bitName(name, right + (left >= right ? offset : -offset)),
        );
    }

    /** The wires that the left side of an assignment stands for. */
    targets(expression: Expression): Word {
        if (expression.kind === 'concatenation' && !expression.count) {
            // Its type is checked against the word width limit.
            this.evaluator.typeOf(expression);
            return expression.parts.toReversed().flatMap((part) => this.targets(part));
        }
        if (expression.kind !== 'name') throw this.error('Only a net can be driven, not an expression.', expression);
        const { kind } = this.signalOf(expression);
        if (kind === 'input' || kind === 'parameter') {
            const role = kind === 'input' ? 'an input' : 'a parameter';
            throw this.error(`${quoted(expression.name)} is ${role}, so nothing may drive it.`, expression);
        }
        return this.evaluator.selected(expression);
    }

    place({ line, column }: Position): Place {
        return { file: this.file, line, column };
    }

    /** An undeclared name is a one-bit wire, as in Verilog. Reading it is an error only if nothing drives it. */
    private signalOf(reference: Reference): Signal {
        const { name } = reference;
        const known = this.signals.get(name);
        if (known) return known;
        if (reference.select || this.isDeclaring) throw this.error(`${quoted(name)} is not declared.`, reference);
        const bits = [this.logic.wiring.wire(name, reference)];
        const signal: Signal = { kind: 'wire', bits, left: 0, right: 0, signed: false };
        this.signals.set(name, signal);
        return signal;
    }

    private declareParameter(declaration: Declaration, override: Override | undefined): void {
        const { name, range: bounds } = declaration;
        if (this.signals.has(name)) throw this.error(`${quoted(name)} is declared twice.`, declaration);
        const { value, evaluator } = override ?? { value: declaration.value as Expression, evaluator: this.evaluator };
        const type = evaluator.typeOf(value);
        const [left, right] = bounds ? this.boundsOf(declaration) : [type.width - 1, 0];
        const bits = evaluator.assigned(value, Math.abs(left - right) + 1);
        if (wordValue(bits, false) === undefined) throw this.error('This must be a constant.', value);
        const signed = declaration.signed || (!bounds && type.signed);
        this.signals.set(name, { kind: 'parameter', bits, left, right, signed });
    }

    private declareNet(declaration: Declaration): void {
        const { name, signed } = declaration;
        const kind = declaration.kind as Signal['kind'];
        const [left, right] = this.boundsOf(declaration);
        const earlier = this.signals.get(name);
        if (!earlier) {
            if (declaration.range) this.vectors.add(name);
            const bits = this.bitNames(name, left, right).map((bit) => this.logic.wiring.wire(bit, declaration));
            this.signals.set(name, { kind, bits, left, right, signed });
            return;
        }
        // A port may be declared once more, as a wire.
        if (earlier.kind === 'parameter' || (earlier.kind === 'wire') === (kind === 'wire'))
            throw this.error(`${quoted(name)} is declared twice.`, declaration);
        if (earlier.left !== left || earlier.right !== right)
            throw this.error(`${quoted(name)} was declared with another range.`, declaration);
        earlier.signed ||= signed;
        if (kind !== 'wire') earlier.kind = kind;
    }

    private boundsOf(declaration: Declaration): number[] {
        const [left, right] = declaration.range?.map((bound) => this.evaluator.integer(bound)) ?? [0, 0];
        if (!Number.isSafeInteger(left) || !Number.isSafeInteger(right))
            throw this.error(`The range of ${quoted(declaration.name)} is too large.`, declaration);
        checkLimit(LIMITS.wordWidth, Math.abs(left - right) + 1, quoted(declaration.name), this.place(declaration));
        return [left, right];
    }

    private error(message: string, position: Position): InputError {
        return new InputError(message, this.place(position));
    }
}
