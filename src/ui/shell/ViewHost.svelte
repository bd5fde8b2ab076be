<!-- Loads a page, and keeps a fault in it from taking the page down. -->
<script lang="ts">
  import { withTrueNotes } from '../../formats/town/assumptions';
  import type { Component } from 'svelte';
  import { solving, workbench, type Solved } from '../state';
  import { chosenDay } from '../state/chosen-day';
  import { describeDay } from '../../figures/plan/day-type';
  import { PAGE_CONTENTS } from './page-contents';
  import type { Page } from './tabs';

  const { page }: { page: Page } = $props();
  const { needsPlan, isOfDay, load } = $derived(PAGE_CONTENTS[page.label]);
  const loading = $derived(load());
</script>

{#snippet broken(message: string, label: string, retry: () => void)}
  <div class="notice error row" role="alert">
    <p>{message}</p>
    <button class="button" onclick={retry}>{label}</button>
  </div>
{/snippet}

{#await loading then { default: View }}
  <svelte:boundary onerror={(error) => console.error(error)}>
    {#if !needsPlan}
      {@const FreeView = View as Component}
      {#if workbench.draft}<FreeView />{/if}
    {:else if workbench.shown}
      {@const PlanView = View as Component<Solved>}
      {@const day = isOfDay ? chosenDay(workbench.shown) : undefined}
      {@const { busCase, plan } = day ?? workbench.shown}
      <div class="stack">
        {#if day?.id !== undefined}<p class="muted">{describeDay(day)}</p>{/if}
        {#if page.heading}<h2 class="heading">{page.heading}</h2>{/if}
        <PlanView {busCase} {plan} />
      </div>
    {:else if solving.busy}
      <div class="waiting">
        <h2>Planning{workbench.draft ? ` ${workbench.busCase.name}` : ''}…</h2>
        <p class="muted">{workbench.draft && withTrueNotes(workbench.busCase).description}</p>
      </div>
    {/if}
    {#snippet failed(error, reset)}
      {@render broken(`This view could not be drawn (${error}). Your work is unharmed.`, 'Try again', reset)}
    {/snippet}
  </svelte:boundary>
{:catch}
  {@render broken('This view could not be loaded. Check the network.', 'Reload', () => location.reload())}
{/await}

<style>
  .heading {
    font-size: 1.25rem;
  }

  .stack :global(.lead-in) {
    max-width: 68rem;
    color: var(--ink-soft);
  }

  .waiting {
    display: grid;
    gap: var(--space-2);
    max-width: 34rem;
    margin: 12vh auto;
    text-align: center;
  }
</style>
