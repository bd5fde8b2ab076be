import type { Case } from './case';

/**
 * The case with the number that it is written under: 2 where a Busbar that knows only version 1 would drop a field and
 * plan something else. Either number is read alike.
 */
export function withVersion(busCase: Case): Case {
  const { days, spareShare, gridConnection, routeChangeCost, routeGroups, rules, trips } = busCase;
  const later = [days, spareShare, gridConnection, routeChangeCost, routeGroups, rules.recoveryShare, rules.keepBlocks];
  const version = later.some(Boolean) || trips.some(({ services }) => services) ? 2 : 1;
  return version === busCase.version ? busCase : { ...busCase, version };
}
