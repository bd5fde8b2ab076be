<!-- The open case's name, and the ways to another: a few examples, the easiest first, or a town of one's own. -->
<script lang="ts">
  import { importing } from '../import/importing.svelte';
  import { cases, view, workbench } from '../state';
  import { EXAMPLES, type Example } from '../../model/examples';
  import Menu from '../widgets/Menu.svelte';
  import MenuItem from '../widgets/MenuItem.svelte';

  const FIRST_IDS = ['village', EXAMPLES[0].id, 'skovde'];
  const FIRST = FIRST_IDS.flatMap((id) => EXAMPLES.filter((example) => example.id === id));
  const OTHERS = EXAMPLES.filter((example) => !FIRST.includes(example));

  const { draft } = $derived(workbench);
  let showsOthers = $state(false);

  function toggleOthers(event: Event) {
    // The menu closes on any click that reaches it.
    event.stopPropagation();
    showsOthers = !showsOthers;
  }
</script>

{#snippet items(examples: Example[])}
  {#each examples as { id, title, hint } (id)}
    <MenuItem label={title} {hint} aria-current={draft?.origin.example === id} onclick={() => cases.openExample(id)} />
  {/each}
{/snippet}

<Menu label={draft?.busCase.name || 'Examples'}>
  <p class="eyebrow">Examples</p>
  {@render items(FIRST)}
  <MenuItem
    label={showsOthers ? 'Fewer examples' : `${OTHERS.length} more examples`}
    aria-expanded={showsOthers}
    onclick={toggleOthers}
  />
  {#if showsOthers}{@render items(OTHERS)}{/if}
  <p class="eyebrow own">Your own</p>
  <MenuItem
    label="New, drawn on the map"
    hint="Click a few routes, and plan them"
    onclick={() => (view.tab = 'draw')}
  />
  <MenuItem label="New, from a file" hint="A town's GTFS feed, or a timetable" onclick={() => importing.open()} />
</Menu>

<style>
  .eyebrow {
    padding: var(--space-2) var(--space-3) var(--space-1);
  }

  .own {
    margin-top: var(--space-1);
    border-top: 1px solid var(--line);
  }
</style>
