import { untrack } from 'svelte';
import { businessCase } from '../../analysis/appraisal';
import { againstDiesel, footprintOf } from '../../analysis/footprint';
import type { Swing } from '../../analysis/sensitivity';
import { verdict } from '../../figures/plan/against-diesel';
import { dieselOnlyCase } from '../../model/diesel-only';
import { caseKey } from '../../model/same-case';
import { fuelTurn, swingsOf } from '../../formats/town/decision';
import { inSlices } from '../charts/in-turn';
import { page, solving, view, type Solved } from '../state';
import { dieselPlan } from '../state/diesel';
import { following } from '../state/task.svelte';
import { followRisk } from './holding.svelte';

/** A plan against diesel, for as long as its component lives. Each part comes as it is ready, and none holds up a what-if. */
export function followVerdict(solved: () => Solved) {
  const busCase = $derived(solved().busCase);
  // A late bound makes a new plan with the same cost, which changes nothing here.
  const cost = $derived(solved().plan.cost);
  const plan = $derived((void cost, untrack(solved).plan));
  const dieselCase = $derived(dieselOnlyCase(busCase));
  const own = $derived(footprintOf(busCase, plan));
  /** Most what-ifs leave it as it is. */
  const key = $derived(dieselCase && Boolean(own.electricBuses || busCase.rules.recoveryShare) && caseKey(dieselCase));
  const planning = following(() => {
    const asked = key && untrack(() => dieselCase);
    return asked ? (signal) => dieselPlan(asked, signal) : undefined;
  });
  const diesel = $derived(key ? planning.result : undefined);
  const dieselFootprint = $derived(diesel && footprintOf(diesel.busCase, diesel.plan));
  const comparison = $derived(dieselFootprint && againstDiesel(own, dieselFootprint));
  const rivals = $derived(diesel && own.electricBuses ? { own: { busCase, plan }, diesel } : undefined);
  const replaying = followRisk(() => dieselCase && { busCase, plan });
  const pricing = following(() => {
    const asked = rivals;
    if (!asked) return undefined;
    return (signal) =>
      new Promise<Swing[]>((resolve) => signal.addEventListener('abort', inSlices(swingsOf(asked), resolve)));
  });
  // A first answer may cost more than a fresh solve would, so a turning value waits for the search.
  const searched = $derived(solving.busy ? undefined : rivals);
  const turning = following(() => {
    const asked = searched;
    return asked && ((signal) => fuelTurn(asked, page.aside(signal)));
  });

  const now = $derived.by(() => {
    const [risk, swings] = [replaying.result, pricing.result];
    const sureness = swings && { swings, turn: turning.result };
    return {
      hasDiesel: dieselCase !== undefined,
      ...{ own, comparison, rivals, risk, swings },
      answer: comparison && risk && !pricing.isBusy ? verdict(comparison, risk, busCase, sureness) : undefined,
      business: rivals && businessCase(rivals, view.terms),
      error: planning.error,
      isBusy: [planning, replaying, pricing, turning].some(({ isBusy }) => isBusy),
    };
  });
  return {
    get now() {
      return now;
    },
    /** The two plans, once the search has ended. */
    get searched() {
      return searched;
    },
  };
}
