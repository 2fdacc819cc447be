// `within` leads into a document that is kept as one value of another, such as JSON in a string. In a key's path, one
// special step stands for decoding that value: [prefs, <json>, theme]. All else treats such a path like any other.
import { DecampError, refused } from '../errors/error.js';
import type { Document, Edit, Format, KeyPlace, Members } from '../formats/format.js';
import { loadFormat } from '../formats/index.js';
import type { KeyLocation, KeyPath } from '../manifest/model.js';
import { binaryOf } from '../stores/embedding.js';
import type { Container } from '../stores/index.js';
import type { Value } from '../values/value.js';
import type { Parse } from './content.js';

const steps = { json: '\0json', plist: '\0plist' } as const;
const formats = new Map<string, Format>();

/** Whether a step of a path decodes the value before it. */
export const isDecodingStep = (step: string): boolean => step === steps.json || step === steps.plist;

/** The steps that a place's `within` adds to its key. */
export function embeddedSteps({ within, serializer }: Pick<KeyLocation, 'within' | 'serializer'>): KeyPath {
  return within ? [serializer === 'plist' ? steps.plist : steps.json, ...within] : [];
}

/** Loads the format that a place's `within` needs. Call it before the place is read. */
export async function loadEmbedded({ within, serializer }: KeyLocation): Promise<void> {
  const name = serializer === 'plist' ? 'plist' : 'json';
  if (within && !formats.has(steps[name])) formats.set(steps[name], await loadFormat(name));
}

/** The key of the value that a path decodes, or the path itself if it decodes none. */
export function outerKeyOf(key: KeyPath): KeyPath {
  const at = key.findIndex(isDecodingStep);
  return at < 0 ? key : key.slice(0, at);
}

function bytesOf(stored: Value, step: string): Uint8Array | undefined {
  if (typeof stored !== 'string') return binaryOf(stored);
  return (step === steps.plist ? binaryOf(stored) : undefined) ?? Buffer.from(stored);
}

function parseEmbedded(stored: Value | undefined, step: string, name: string): Document {
  const bytes = stored === undefined ? undefined : bytesOf(stored, step);
  if (stored !== undefined && !bytes) {
    const hint = 'If the value is an object already, put the whole path into `key` and remove `within`.';
    throw refused('VALUE_UNREADABLE', `${name} is neither text nor data, so \`within\` cannot decode it`, hint);
  }
  return (formats.get(step) as Format).parse(bytes, { name });
}

/** A value with edits made inside it. It stays text, base64 or data, as it was. `isData` decides for a new one. */
function editEmbedded(
  stored: Value | undefined,
  step: string,
  inner: Document,
  edits: readonly Edit[],
  isData = false,
) {
  const bytes = inner.edit(edits);
  if (bytes === undefined) return stored;
  if (stored === undefined ? isData : typeof stored !== 'string') return bytes;
  const isBase64 = step === steps.plist && (stored === undefined || binaryOf(stored) !== undefined);
  const text = Buffer.from(bytes).toString(isBase64 ? 'base64' : 'utf8');
  // A new document would get a line for each member, which an INI file cannot hold. JSON strings hold no line breaks.
  return stored === undefined || stored === '{}' ? text.replace(/\r?\n\s*/g, '') : text;
}

const plannedName = 'a value that this run writes';
let lastDecoded: { readonly stored: Value; readonly step: string; readonly value: Value | undefined } | undefined;

/** What a value holds once it is decoded. */
export function decoded(stored: Value | undefined, step: string): Value | undefined {
  if (stored === undefined) return undefined;
  if (lastDecoded?.stored !== stored || lastDecoded.step !== step) {
    lastDecoded = { stored, step, value: parseEmbedded(stored, step, plannedName).get([]) };
  }
  return lastDecoded.value;
}

/** A value with one member set or removed inside it. */
export function withEmbeddedMember(stored: Value | undefined, step: string, edit: Edit): Value | undefined {
  return editEmbedded(stored, step, parseEmbedded(stored, step, plannedName), [edit]);
}

/** For each document that follows decoding steps: the document, and the key in it, that a path ends in. */
const resolvers = new WeakMap<Document, (key: KeyPath) => KeyPlace>();

/** A place as the document that really holds it knows it. That is a decoded one if its path has a decoding step. */
export function innermost(place: KeyPlace): KeyPlace {
  const { document, key } = place;
  if (!key.some(isDecodingStep)) return place;
  return resolvers.get(document instanceof SingleValue ? document.extended() : document)?.(key) ?? place;
}

/** Makes a container's documents follow decoding steps. */
export function withEmbedded(parse: Parse, container: Container, containerName: string): Parse {
  if (container.format === 'raw' || container.format === 'row')
    return (content) => new SingleValue(parse(content), container, containerName);
  return (content) => {
    const document = parse(content);
    // The formats know a document by its identity, so it is extended and not wrapped.
    return resolvers.has(document)
      ? document
      : Object.assign(document, extensionOf(document, container, containerName));
  };
}

/** The document of a container with one value. A run may have very many, so it is extended only when a path needs that. */
class SingleValue implements Document {
  readonly text = undefined;
  #extended: Document | undefined;

  constructor(
    private readonly plain: Document,
    private readonly container: Container,
    private readonly containerName: string,
  ) {}

  get(key: KeyPath): Value | undefined {
    return this.#for(key).get(key);
  }

  members(key: KeyPath): Members | undefined {
    return this.#for(key).members?.(key);
  }

  fit(key: KeyPath, value: Value): Value {
    return this.#for(key).fit(key, value);
  }

  edit(edits: readonly Edit[]): Uint8Array | undefined {
    return (edits.some(({ key }) => key.length > 0) ? this.extended() : this.plain).edit(edits);
  }

  extended(): Document {
    if (this.#extended) return this.#extended;
    const { plain } = this;
    const copy: Document = {
      text: undefined,
      get: (key) => plain.get(key),
      fit: (key, value) => plain.fit(key, value),
      edit: (edits) => plain.edit(edits),
    };
    return (this.#extended = Object.assign(copy, extensionOf(copy, this.container, this.containerName)));
  }

  #for(key: KeyPath): Document {
    return key.length > 0 ? this.extended() : this.plain;
  }
}

function extensionOf(document: Document, { format }: Container, containerName: string): Partial<Document> {
  const plain = { ...document };
  const inners = new Map<string, Document>();
  const nameOf = (outer: KeyPath) => `${outer.length > 0 ? `"${outer.join('.')}" in ` : ''}${containerName}`;

  function resolve(key: KeyPath): KeyPlace {
    const at = key.findIndex(isDecodingStep);
    if (at < 0) return { document: plain, key };
    const [outer, id] = [key.slice(0, at), JSON.stringify(key.slice(0, at + 1))];
    const inner = inners.get(id) ?? parseEmbedded(plain.get(outer), key[at] ?? '', nameOf(outer));
    inners.set(id, inner);
    return { document: inner, key: key.slice(at + 1) };
  }
  resolvers.set(document, resolve);

  /** Turns all edits inside one value into one edit of that value. */
  function edit(all: readonly Edit[]): Uint8Array | undefined {
    const edits: Edit[] = [];
    const groups = new Map<string, { key: KeyPath; step: string; edits: Edit[] }>();
    for (const one of all) {
      const key = outerKeyOf(one.key);
      if (key.length === one.key.length) edits.push(one);
      else {
        const group = groups.get(JSON.stringify(key)) ?? { key, step: one.key[key.length] ?? '', edits: [] };
        groups.set(JSON.stringify(key), group);
        group.edits.push({ ...one, key: one.key.slice(key.length + 1) });
      }
    }
    if (groups.size === 0) return plain.edit(edits);
    const wholes = new Map(edits.map((whole) => [JSON.stringify(whole.key), whole]));
    const merged: Edit[] = [];
    for (const [id, { key, step, edits: inside }] of groups) {
      const around = key.map((_, length) => wholes.get(JSON.stringify(key.slice(0, length)))).find(Boolean);
      const whole = wholes.get(id) ?? around;
      if (whole && whole.value === undefined) continue;
      const stored = whole ? partOf(whole.value, key.slice(whole.key.length)) : plain.get(key);
      const inner = whole ? parseEmbedded(stored, step, nameOf(key)) : resolve([...key, step]).document;
      const isData = format === 'raw' || (format === 'plist' && step === steps.plist);
      merged.push({ key, value: editEmbedded(stored, step, inner, inside, isData) });
    }
    return plain.edit([...edits, ...merged]);
  }

  return {
    edit,
    get(path) {
      const { document: holder, key } = resolve(path);
      return holder.get(key);
    },
    fit(path, value) {
      const { document: holder, key } = resolve(path);
      return holder.fit(key, value);
    },
    members(path) {
      try {
        const { document: holder, key } = resolve(path);
        return holder.members?.(key);
      } catch (error) {
        if (error instanceof DecampError && isDecodingStep(path.at(-1) ?? '') && !looksEmbedded(path)) return undefined;
        throw error;
      }
    },
    canonical(path) {
      const outer = outerKeyOf(path);
      const spelt = plain.canonical?.(outer) ?? outer;
      return outer === path ? spelt : [...spelt, ...path.slice(outer.length)];
    },
  };

  /** A pattern passes over values that are plainly something else, but not over a document that is damaged. */
  function looksEmbedded(path: KeyPath): boolean {
    const stored = plain.get(outerKeyOf(path));
    const start = stored === undefined ? undefined : bytesOf(stored, path.at(-1) ?? '')?.subarray(0, 64);
    return /^\s*([{[<]|bplist)/.test(Buffer.from(start ?? []).toString());
  }
}

function partOf(value: Value | undefined, path: KeyPath): Value | undefined {
  return path.reduce(
    (part, name) => (part instanceof Map ? part.get(name) : (part as Value[] | undefined)?.[+name]),
    value,
  );
}
