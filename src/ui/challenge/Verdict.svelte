<!-- How the design that was run has fared: its score, or what is awaited. -->
<script lang="ts">
  import { pageText } from '../../model/cures';
  import { pinsEverySite } from '../../model/pins';
  import { solving, workbench } from '../state';
  import { following } from '../state/task.svelte';
  import { withoutDesign } from './design';
  import { meetRival } from './rival';
  import Scorecard from './Scorecard.svelte';

  const { busCase } = $derived(workbench);
  const { status } = $derived(solving);
  const isEntered = $derived(pinsEverySite(busCase));
  const isJudged = $derived(isEntered && ['solved', 'impossible', 'not-found'].includes(status));
  const rival = following(() => {
    const problem = withoutDesign(busCase);
    return isJudged && ((signal) => meetRival(problem, signal));
  });
  let section: HTMLElement;

  export function enter() {
    section.focus();
    section.scrollIntoView({ block: 'nearest' });
  }
</script>

<section
  class:card={isEntered}
  class:visually-hidden={!isEntered}
  aria-label="Score"
  aria-busy={isEntered && (solving.busy || rival.isBusy)}
  tabindex="-1"
  bind:this={section}
>
  {#if !isEntered}
    No design has been run.
  {:else if solving.busy}
    <p>Running your design…</p>
  {:else if !isJudged}
    <p>Your design has no score, as its solve did not finish.</p>
  {:else if rival.error}
    <p class="row">
      The planner broke down. {rival.error}
      <button class="button" onclick={() => rival.retry()}>Try again</button>
    </p>
  {:else if !rival.result}
    <p>The planner is making its own design…</p>
  {:else if rival.result === 'no-plan'}
    <p>
      {status === 'solved'
        ? 'You win: the planner found no plan of its own.'
        : 'The planner finds no plan for this case either.'}
    </p>
  {:else}
    <Scorecard own={status === 'solved' ? workbench.shown : null} planner={rival.result} />
  {/if}
  {#if isEntered && typeof rival.result !== 'object'}
    {#each solving.causes as cause, index (index)}<p class="muted">{pageText(cause)}</p>{/each}
  {/if}
</section>

<style>
  section {
    outline: none;
    scroll-margin: var(--gutter);
  }
</style>
