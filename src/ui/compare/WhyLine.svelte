<!-- One line on why the plan differs from the starting plan. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { describeReason } from '../../figures/compare/reasons';
  import { bindingLimit, evidentReason } from '../../insight/why-changed';
  import type { Solved } from '../../model/plan';
  import { formatMoney } from '../../figures/format';
  import { page, solving } from '../state';
  import { following } from '../state/task.svelte';

  /** Testing a limit takes a few short searches, which a larger case is not put through unasked. */
  const MOST_TRIPS_TESTED = 1000;

  const { from, to }: { from: Solved; to: Solved } = $props();
  // A bound that arrives late makes a new plan with the same cost, and must not start the tests again.
  const before = $derived(from.plan.cost);
  const after = $derived(to.plan.cost);
  const evident = $derived(evidentReason(from, to));
  const isTestable = $derived(evident.kind === 'unknown' && to.busCase.trips.length <= MOST_TRIPS_TESTED);
  const test = following(() => {
    const isDearer = before.total < after.total;
    const [cheap, dear] = untrack(() => (isDearer ? [from, to] : [to, from]));
    return isTestable && solving.isSettled && ((signal) => bindingLimit(cheap, dear, page.aside(signal), signal));
  });
  const isTesting = $derived(isTestable && (test.isBusy || !solving.isSettled));
  const reason = $derived(test.result ? { kind: 'limit' as const, ...test.result } : evident);
  const gain = $derived((page.start?.shownCost ?? before.total) - before.total);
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
