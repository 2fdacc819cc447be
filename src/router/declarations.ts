import { resolve } from 'node:path';
import type { Context } from '../executor/context.js';
import { loadManifest, manifestFromObject, type Manifest } from '../manifest/load.js';
import { loadPlan } from '../planner/plan-file.js';
import { createPlan } from '../planner/plan.js';
import { splitCatalog } from './catalog.js';
import type { AnyKey, Catalog, KeyDeclaration } from './keys.js';
import type { RouterOptions } from './options.js';
import { Registry } from './registry.js';

/**
 * Everything declared to a router: its manifest or plan, its options and its catalogs. Adding to it returns a new
 * object, or throws.
 */
export class Declarations {
  private constructor(
    readonly registry: Registry,
    private readonly options: RouterOptions,
    /**
     * The manifest, or the path of a file. The file may be a plan, so it is read as a manifest only when something is
     * added to it.
     */
    private readonly manifest: Manifest | string,
    /** The declarations as they were before any key was adopted. Absent once a catalog has been registered. */
    private readonly bare?: Declarations,
  ) {}

  static async open(file: string | undefined, options: RouterOptions, context: Context): Promise<Declarations> {
    const { machine } = context.system;
    const system = options.manifestSystem ?? context.system;
    const { stores, defaults, vars } = options;
    const own = { ...(stores && { stores }), ...(defaults && { defaults }) };
    const path = file === undefined ? undefined : resolve(machine.cwd(), file);
    if (file !== undefined && path && !stores && !defaults) {
      return new Declarations(new Registry(await loadPlan(file, { system }), new Map(), context, vars), options, path);
    }
    const onto = path ? await loadManifest(path, { system }) : undefined;
    const manifest = await manifestFromObject(own, { directory: machine.cwd(), onto, system });
    const opened = new Declarations(new Registry(createPlan(manifest), new Map(), context, vars), options, manifest);
    return path ? opened : new Declarations(opened.registry, options, manifest, opened);
  }

  /** Whether a key that is defined in code may still be used without a catalog. */
  get adopts(): boolean {
    return this.bare !== undefined;
  }

  /** Adds a key that belongs to no catalog. This is called adopting the key. */
  adopting(key: AnyKey): Promise<Declarations> {
    return this.#with({ keys: [key] }, this.bare);
  }

  /**
   * Adds a catalog, or a manifest file as a catalog. The first catalog drops the adopted keys, and no more are adopted
   * after it.
   */
  registering(catalog: Catalog | string): Promise<Declarations> {
    return (this.bare ?? this).#with(catalog, undefined);
  }

  /** Replaces the named members of `defaults`. One that is undefined is removed. */
  async withDefaults(defaults: NonNullable<Catalog['defaults']>): Promise<Declarations> {
    return this.#with({ defaults, keys: [] }, await this.bare?.withDefaults(defaults), Object.keys(defaults));
  }

  async #with(
    catalog: Catalog | string,
    bare: Declarations | undefined,
    withoutDefaults?: readonly string[],
  ): Promise<Declarations> {
    const { context } = this.registry;
    const system = this.options.manifestSystem ?? context.system;
    const { document, code } =
      typeof catalog === 'string'
        ? { document: { include: [catalog] }, code: new Map<string, KeyDeclaration>() }
        : splitCatalog(catalog);
    const onto = typeof this.manifest === 'string' ? await loadManifest(this.manifest, { system }) : this.manifest;
    const manifest = await manifestFromObject(document, {
      directory: context.system.machine.cwd(),
      onto,
      withoutDefaults,
      system,
    });
    const registry = new Registry(
      createPlan(manifest),
      new Map([...this.registry.code, ...code]),
      context,
      this.options.vars,
    );
    return new Declarations(registry, this.options, manifest, bare);
  }
}
