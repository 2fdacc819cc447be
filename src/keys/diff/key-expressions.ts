import { DecampError, refused } from '../../errors/error.js';
import { loadExpressions } from '../../expressions/index.js';
import { textComparison } from '../../expressions/text-comparisons.js';
import { plainOf } from '../../stores/media/dconf-values.js';
import { typeOf, type Value } from '../../values/value.js';
import type { KeyPlace, PlannedKey, Slot } from '../model.js';
import { typedFormats } from './given-value.js';

/** What an expression is evaluated on. */
export interface Subject {
  readonly key: Pick<PlannedKey, 'entry' | 'sensitive' | 'match'>;
  /** The place that the value is at. Its surroundings are `parent`. */
  readonly place: KeyPlace;
  /** `value`, or the names in `combine`. */
  readonly values: ReadonlyMap<string, Value>;
}

/** Evaluates the `where`, `transform` and `expr` of keys. */
export class KeyExpressions {
  readonly #vars: Value;
  /** One entry's parents. All its matches see a parent as it was before the first of them changed it. */
  #parents = { id: '', values: new Map<Slot, Value>() };

  constructor(vars: Readonly<Record<string, string>>) {
    this.#vars = new Map(Object.entries(vars));
  }

  /** Whether a value meets its key's `where`. True if there is none. */
  async accepts(subject: Subject): Promise<boolean> {
    const { where } = subject.key.entry;
    if (where === undefined) return true;
    const { place, values } = subject;
    const { type, schema, serializer } = place.location;
    const isPlainText =
      !typedFormats.includes(place.container.format) && !type && !schema && !serializer && !place.sealed;
    const fault = isPlainText && textComparison(where, 'value', values.get('value'));
    if (fault) throw refused('TRANSFORMATION', `for ${place.label}, ${fault.message}`, fault.hint);
    const result = await this.evaluate('where', where, subject);
    if (typeof result === 'boolean') return result;
    const message = `\`where\` gives a value of type ${typeOf(result)} for ${subject.place.label}, not true or false`;
    throw refused('TRANSFORMATION', message, 'Compare it with something, as in `value != ""`.');
  }

  /** The name that an `expr` step computes. */
  async name(source: string, subject: Subject): Promise<string> {
    const result = await this.evaluate('expr', source, subject);
    if ((typeof result === 'string' && result !== '') || typeof result === 'bigint') return String(result);
    const found = result === '' ? 'an empty name' : `a value of type ${typeOf(result)}`;
    const hint = 'Make it give text, such as `string(value.id)`, or leave this value out with `where`.';
    throw refused('TRANSFORMATION', `\`expr\` gives ${found} for ${subject.place.label}`, hint);
  }

  /** The result of one of a key's expressions. */
  async evaluate(field: 'where' | 'transform' | 'expr', source: string, subject: Subject): Promise<Value> {
    const { key, place, values } = subject;
    const bindings = new Map<string, Value>([['vars', this.#vars], ...(key.match ?? []), ...values]);
    // Reading the parent costs time, and fails if any of its members cannot be read.
    if (!bindings.has('parent') && /\bparent\b/.test(source)) bindings.set('parent', await this.#parentOf(subject));
    // Any member of the parent may be a secret.
    const sensitive = key.sensitive || bindings.has('parent');
    try {
      return (await loadExpressions()).transform(source, bindings, { sensitive, field });
    } catch (error) {
      if (!key.match || !(error instanceof DecampError)) throw error;
      throw refused('TRANSFORMATION', `for ${place.label}, ${error.message}`, error.hint ?? '');
    }
  }

  async #parentOf({ key: { entry }, place: { slot } }: Subject): Promise<Value> {
    if (!slot.parent) return null;
    if (this.#parents.id !== entry.id) this.#parents = { id: entry.id, values: new Map() };
    const { values } = this.#parents;
    if (!values.has(slot.parent)) {
      const stored = slot.parent.valueIn((await slot.container.read()).document) ?? null;
      values.set(slot.parent, slot.container.named.format === 'dconf' ? plainOf(stored) : stored);
    }
    return values.get(slot.parent) ?? null;
  }
}
