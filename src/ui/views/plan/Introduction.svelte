<!-- For a newcomer: what this is, the answer in brief, and where to begin. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { toasts, view } from '../../state';
  import Icon from '../../widgets/Icon.svelte';

  /** The answer. It is empty for a case with no diesel bus to compare with. */
  const { children }: { children: Snippet } = $props();

  async function startFirstLesson() {
    try {
      const [{ lessons }, { BUILT_IN }] = await Promise.all([
        import('../../lessons/lessons.svelte'),
        import('../../lessons/catalogue'),
      ]);
      await lessons.begin(BUILT_IN[0]);
    } catch {
      toasts.show('The lesson could not be loaded. Check the network, and reload the page.', { tone: 'error' });
    }
  }
</script>

<p class="muted">
  Busbar finds the buses, chargers and solar power that run a timetable at least cost, without overloading the grid.
</p>
<div class="card answer">{@render children()}</div>
{#if !view.lesson}
  <button class="button primary" onclick={startFirstLesson}><Icon name="play" />Start lesson 1</button>
{/if}
<p class="muted">Or move a slider, press play, or click a stop on the map.</p>

<style>
  p {
    padding-inline: var(--space-1);
  }

  .answer:not(:has(:global(*))) {
    display: none;
  }

  .answer :global(h3) {
    font-size: var(--text-md);
  }

  .button {
    flex: none;
    min-height: 2.5rem;
    font-size: var(--text-md);
  }
</style>
