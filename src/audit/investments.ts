import type { Case, SitePin } from '../model/case';
import { quote } from '../model/input-error';
import type { Plan } from '../model/plan';
import { differs, exceeds, indexBy, rounded, TOLERANCE, type Findings } from './findings';

const SIZES = [
  { size: 'pvKw', limit: 'pvMaxKw', rule: 'pv', unit: 'kW of PV' },
  { size: 'storageKwh', limit: 'storageMaxKwh', rule: 'storage', unit: 'kWh of storage' },
] as const;

function checkPin(busCase: Case, plan: Plan, pin: SitePin, findings: Findings): void {
  const blame = (has: string, pinned: number) =>
    findings.add('pin', `Site ${quote(pin.stop)} has ${has}, but the case pins ${pinned}.`);
  const built = plan.sites.find((site) => site.stop === pin.stop);
  for (const { size, unit } of SIZES) {
    const [actual, pinned] = [built?.[size] ?? 0, pin[size]];
    if (pinned !== undefined && differs(actual, pinned, TOLERANCE.kw)) blame(`${rounded(actual)} ${unit}`, pinned);
  }
  if (!pin.chargers) return;
  const pinnedCounts = new Map(Object.entries(pin.chargers));
  for (const { id } of busCase.chargerTypes) {
    const actual = plan.chargers.filter((charger) => charger.site === pin.stop && charger.type === id).length;
    const pinned = pinnedCounts.get(id) ?? 0;
    if (actual !== pinned) blame(`${actual} of the charger type ${quote(id)}`, pinned);
  }
}

/** What is built stands at a site, fits there (rules 10 and 18) and is as pinned. */
export function auditInvestments(busCase: Case, plan: Plan, findings: Findings): void {
  const sites = indexBy(busCase.sites, (site) => site.stop);
  const chargerIds = new Set<string>();
  for (const { id, site, type } of plan.chargers) {
    const blame = (message: string) => findings.add('charger', `Charger ${quote(id)} ${message}.`);
    if (chargerIds.has(id)) blame('is listed twice');
    chargerIds.add(id);
    if (!sites.has(site)) blame(`stands at ${quote(site)}, which is not a site`);
    const known = busCase.chargerTypes.find((each) => each.id === type);
    const place = busCase.depots.includes(site) ? 'depot' : 'terminal';
    if (!known) blame(`is of the unknown type ${quote(type)}`);
    else if (known.onlyAt && known.onlyAt !== place)
      blame(`stands at the ${place} ${quote(site)}, but its type has "onlyAt": "${known.onlyAt}"`);
  }

  const builtStops = new Set<string>();
  for (const built of plan.sites) {
    const site = sites.get(built.stop);
    const name = `Site ${quote(built.stop)}`;
    if (builtStops.has(built.stop)) findings.add('site-limit', `${name} is listed twice.`);
    builtStops.add(built.stop);
    if (!site) findings.add('site-limit', `${name} is not a site of the case.`);
    else
      for (const { size, limit, rule, unit } of SIZES)
        if (built[size] < 0 || exceeds(built[size], site[limit], TOLERANCE.kw))
          findings.add(rule, `${name} has ${rounded(built[size])} ${unit}, where 0 to ${site[limit]} fit.`);
  }

  for (const pin of busCase.fixed?.sites ?? []) checkPin(busCase, plan, pin, findings);
}
