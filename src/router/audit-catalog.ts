import { createContext } from '../executor/context.js';
import type { Options } from '../executor/options.js';
import { refusingOnErrno } from '../executor/refusal.js';
import { manifestFromObject } from '../manifest/load.js';
import { createPlan, type Plan } from '../planner/plan.js';
import { audit as auditPlan, auditOf, type Audit } from './audit.js';
import { splitCatalog } from './catalog.js';
import type { Declarations } from './declarations.js';
import type { Catalog } from './keys.js';

/** Reports on the keys of a plan, or of a catalog that has its own stores. It opens no store and writes nothing. */
export function audit(subject: Plan | Catalog, options: Options = {}): Promise<Audit> {
  if ('operations' in subject) return auditPlan(subject, options);
  return refusingOnErrno(async () => {
    const context = createContext(options);
    const { system } = context;
    const { document, code } = splitCatalog(subject);
    const manifest = await manifestFromObject(document, { directory: system.machine.cwd(), system });
    return auditOf(createPlan(manifest), context, code);
  });
}

/** Reports on a router's keys, or on one catalog as it would be if the router registered it. */
export async function auditDeclared(declarations: Declarations, catalog: Catalog | undefined): Promise<Audit> {
  const own = catalog && splitCatalog(catalog).code;
  const isRegistered =
    !declarations.adopts && [...(own?.keys() ?? [])].every((id) => declarations.registry.keys.has(id));
  const { registry } = catalog && !isRegistered ? await declarations.registering(catalog) : declarations;
  const report = auditOf(registry.plan, registry.context, registry.code);
  const isWanted = ({ id }: { readonly id: string }) => own?.has(id) ?? true;
  return { ...report, keys: report.keys.filter(isWanted), findings: report.findings.filter(isWanted) };
}
