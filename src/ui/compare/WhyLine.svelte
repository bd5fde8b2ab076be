<!-- One line on why the plan differs from the starting plan. -->
<script lang="ts">
  import { getAbortSignal, untrack } from 'svelte';
  import { describeReason } from '../../figures/compare/reasons';
  import { bindingLimit, evidentReason, type Reason } from '../../insight/why-changed';
  import type { Solved } from '../../model/plan';
  import { formatMoney } from '../../figures/format';
  import { solving } from '../state';
  import { solveAside } from '../state/planner';

  /** Testing a limit takes a few short searches, which a larger case is not put through unasked. */
  const MOST_TRIPS_TESTED = 1000;

  const { from, to }: { from: Solved; to: Solved } = $props();
  // A bound that arrives late makes a new plan with the same cost, and must not start the tests again.
  const before = $derived(from.plan.cost);
  const after = $derived(to.plan.cost);
  const evident = $derived(evidentReason(from, to));
  const isUnknown = $derived(evident.kind === 'unknown');
  let tested = $state.raw<Reason>();
  let isTesting = $state(false);

  async function testLimits(signal: AbortSignal) {
    const [cheap, dear] = before.total < after.total ? [from, to] : [to, from];
    const binding = await bindingLimit(cheap, dear, solveAside, signal).catch(() => undefined);
    if (!signal.aborted) [tested, isTesting] = [binding && { kind: 'limit', ...binding }, false];
  }

  $effect.pre(() => {
    void [before, after, isUnknown];
    const isWaiting = !solving.isSettled;
    const signal = getAbortSignal();
    untrack(() => {
      [tested, isTesting] = [undefined, isUnknown && to.busCase.trips.length <= MOST_TRIPS_TESTED];
      if (isTesting && !isWaiting) void testLimits(signal);
    });
  });

  const reason = $derived(tested ?? evident);
  const gain = $derived(solving.start.gainPerDay);
</script>

<p class="why" role="status" data-reason={isTesting ? 'testing' : reason.kind}>
  {describeReason(reason, from, to)}
  {#if isTesting}<span class="muted">Testing which limit binds…</span>{/if}
  {#if gain >= 0.005}
    <span class="muted">
      The starting plan has learnt from this one, and now costs {formatMoney(gain, from.busCase.currency)} less.
    </span>
  {/if}
</p>

<style>
  .why {
    padding-bottom: var(--space-1);
    font-size: var(--text-sm);
    line-height: 1.3;
  }

  .muted {
    font-size: inherit;
  }

  @container (max-width: 34rem) {
    .why {
      font-size: 0.6875rem;
      line-height: 1.2;
    }
  }
</style>
