<!-- For a newcomer: what this is, the answer in brief, and where to begin. -->
<script lang="ts">
  import { holds } from '../../../analysis/bad-day/risk';
  import { paybackFinding } from '../../../figures/plan/cash';
  import { toasts, view, type Solved } from '../../state';
  import Icon from '../../widgets/Icon.svelte';
  import AgainstDiesel from '../AgainstDiesel.svelte';
  import { followVerdict } from '../verdict.svelte';

  const { solved, hasDiesel }: { solved: Solved; hasDiesel: boolean } = $props();
  const verdict = followVerdict(() => solved);
  const { business, risk } = $derived(verdict.now);

  async function startFirstLesson() {
    try {
      const [{ lessons }, { BUILT_IN }] = await Promise.all([
        import('../../lessons'),
        import('../../lessons/catalogue'),
      ]);
      await lessons.begin(BUILT_IN[0]);
    } catch {
      toasts.show('The lesson could not be loaded. Check the network, and reload the page.', { tone: 'error' });
    }
  }
</script>

{#if !view.lesson}
  <p class="muted">Busbar finds the cheapest buses, chargers and solar power that the grid can carry.</p>
{/if}
{#if hasDiesel}
  <div class="card answer">
    <AgainstDiesel {...solved} {verdict}>
      {#if business && risk}
        <button class="payback" onclick={() => view.showPart('explore', 'payback')}>
          {paybackFinding(business, holds(risk))}
        </button>
      {/if}
    </AgainstDiesel>
  </div>
{/if}
{#if !view.lesson}
  <button class="button primary" onclick={startFirstLesson}><Icon name="play" />Start lesson 1</button>
  <p class="muted hint">Or move a slider, press play, or click a stop on the map.</p>
{/if}

<style>
  p {
    padding-inline: var(--space-1);
  }

  .answer :global(h3) {
    font-size: var(--text-md);
  }

  .payback {
    min-height: 1.5rem;
    padding: 0;
    border: 0;
    background: none;
    color: var(--accent);
    font: inherit;
    font-size: var(--text-sm);
    font-weight: 600;
    text-align: left;
    text-decoration: underline;
    cursor: pointer;
  }

  .button {
    flex: none;
    min-height: 2.5rem;
    font-size: var(--text-md);
  }

  /* Beside the map on a low screen, it would be cut off. */
  @media (min-width: 960px) and (max-height: 820px) {
    .hint {
      display: none;
    }
  }

  /* Under the map, the answer comes first. */
  @media (max-width: 959px) {
    .answer,
    .button {
      order: -1;
    }
  }
</style>
