<script lang="ts" module>
  import type { Case } from '../../model/case';
  import type { SiteDesign } from './design';

  /** Outlives the view, so that a look at another tab loses nothing. It is void once the case's pins or sites change. */
  let sketch = $state.raw<{ key: string; design: SiteDesign[] } | null>(null);
  const keyOf = ({ sites, chargerTypes, fixed }: Case) =>
    JSON.stringify([sites, chargerTypes.map(({ id }) => id), fixed]);
</script>

<script lang="ts">
  import { total } from '../../analysis/series';
  import { pinsEverySite, withPins } from '../../model/pins';
  import { isSameData } from '../../model/same-case';
  import { formatMoney } from '../format';
  import { solving, workbench } from '../state';
  import Icon from '../widgets/Icon.svelte';
  import { designCostPerDay, pinnedDesign, withoutDesign } from './design';
  import { Rival } from './rival.svelte';
  import Scorecard from './Scorecard.svelte';
  import SiteCard from './SiteCard.svelte';

  const { busCase } = $derived(workbench);
  const { status } = $derived(solving);
  const pinned = $derived(pinnedDesign(busCase));
  const design = $derived(sketch?.key === keyOf(busCase) ? sketch.design : pinned);
  const isEntered = $derived(pinsEverySite(busCase));
  const isRedrawn = $derived(!isSameData(design, pinned));
  const isJudged = $derived(isEntered && ['solved', 'impossible', 'not-found'].includes(status));
  const rival = new Rival(() => (isJudged ? withoutDesign(busCase) : null));
  const costPerDay = $derived(total(design, (site) => designCostPerDay(busCase, site)));
  let result = $state<HTMLElement>();

  function run() {
    workbench.edit('Run my design', (edited) => withPins(edited, () => design), { cold: true });
    result?.focus();
    result?.scrollIntoView({ block: 'nearest' });
  }
</script>

<div class="stack">
  <div>
    <h2>Beat the planner</h2>
    <p class="muted">
      You decide what to build. The solver then runs your design as well as it can, with as many buses as it takes. The
      lower daily cost wins.
    </p>
  </div>

  <section
    class:card={isEntered}
    class:visually-hidden={!isEntered}
    aria-label="Score"
    aria-busy={isEntered && (solving.busy || (isJudged && rival.current === 'solving'))}
    tabindex="-1"
    bind:this={result}
  >
    {#if !isEntered}
      No design has been run.
    {:else if solving.busy}
      <p>Running your design…</p>
    {:else if !isJudged}
      <p>Your design has no score, as its solve did not finish.</p>
    {:else if rival.current === 'solving'}
      <p>The planner is making its own design…</p>
    {:else if rival.current === 'failed'}
      <p class="row">The planner broke down. <button class="button" onclick={() => rival.retry()}>Try again</button></p>
    {:else if rival.current === 'no-plan'}
      <p>
        {status === 'solved'
          ? 'You win: the planner found no plan of its own.'
          : 'The planner finds no plan for this case either.'}
      </p>
    {:else}
      <Scorecard own={status === 'solved' ? workbench.shown : null} planner={rival.current} />
    {/if}
    {#if isEntered && typeof rival.current === 'string'}
      {#each solving.causes as { message }, index (index)}<p class="muted">{message}</p>{/each}
    {/if}
  </section>

  <div class="sites">
    {#each busCase.sites as site, index (index)}
      <SiteCard
        {busCase}
        {site}
        design={design[index]}
        onchange={(changed) => (sketch = { key: keyOf(busCase), design: design.with(index, changed) })}
      />
    {/each}
  </div>

  <div class="card row bar">
    <button class="button primary" onclick={run}><Icon name="play" />Run my design</button>
    <p>
      <strong>{formatMoney(costPerDay, busCase.currency)} a day</strong>
      <span class="muted">{isEntered && isRedrawn ? 'Changed since the score' : 'before buses and power'}</span>
    </p>
    {#if isEntered}
      <button class="button quiet" onclick={() => workbench.edit('Take my design away', withoutDesign)}>
        Take my design away
      </button>
    {/if}
  </div>
</div>

<style>
  section {
    outline: none;
    scroll-margin: 4rem;
  }

  .sites {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 19rem), 1fr));
    gap: var(--space-3);
  }

  .bar {
    gap: var(--space-1) var(--space-3);
    padding: var(--space-2) var(--space-3);
  }

  .bar p {
    flex: 1 1 8rem;
  }

  @media (min-height: 600px) {
    .bar {
      position: sticky;
      bottom: 0;
      box-shadow: var(--shadow-raised);
    }
  }
</style>
