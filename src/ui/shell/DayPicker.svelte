<!-- Chooses the day type of a year, and on a timed page one of its scenarios. -->
<script lang="ts">
  import { formatPercent } from '../../figures/format';
  import { view } from '../state';
  import Term from '../widgets/Term.svelte';

  const { withScenario = false }: { withScenario?: boolean } = $props();
  const { dayTypes, scenarios } = $derived(view);
  const hasDays = $derived(dayTypes.length > 1);
  const hasScenarios = $derived(withScenario && scenarios.length > 1);
  const areEquallyLikely = $derived(scenarios.every(({ probability }) => probability === scenarios[0].probability));
</script>

{#if hasDays || hasScenarios}
  <div class:tight={withScenario} class:both={hasScenarios && hasDays}>
    {#if hasDays}
      <span class="muted"><Term name="day type">Day type</Term></span>
      <select aria-label="Day type" bind:value={view.day}>
        {#each dayTypes as { id }, index (index)}<option value={index}>{id}</option>{/each}
      </select>
    {:else}
      <span class="muted"><Term name="scenario">Scenario</Term></span>
    {/if}
    {#if hasScenarios}
      <select aria-label="Scenario" bind:value={view.scenario}>
        {#each scenarios as { name, probability }, index (index)}
          <option value={index}>{name}{areEquallyLikely ? '' : ` (${formatPercent(probability)})`}</option>
        {/each}
      </select>
    {/if}
  </div>
{/if}

<style>
  div {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-width: 0;
    white-space: nowrap;
  }

  select {
    min-width: 0;
    max-width: 14rem;
  }

  .tight select {
    max-width: min(14rem, 29vw);
  }

  .both select {
    max-width: min(14rem, 22vw);
  }

  @media (max-width: 999px) {
    .tight span {
      display: none;
    }
  }

  /* Two pickers take a line of their own on a phone. */
  @media (max-width: 499px) {
    .both {
      flex-basis: 100%;
    }

    .both select {
      flex: 1;
      max-width: none;
    }
  }
</style>
