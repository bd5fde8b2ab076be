<!-- The first thing that a newcomer reads: what is asked here, and where to begin. -->
<script lang="ts">
  import { toasts, view } from '../../state';
  import Icon from '../../widgets/Icon.svelte';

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

<section aria-labelledby="question">
  <h2 id="question">Should this town's buses go electric?</h2>
  <p class="muted">
    Busbar plans the buses, chargers and solar power that run a timetable at least cost, without overloading the grid.
  </p>
  {#if !view.lesson}
    <button class="button primary" onclick={startFirstLesson}><Icon name="play" />Start lesson 1</button>
  {/if}
</section>

<style>
  section {
    display: grid;
    justify-items: start;
    gap: var(--space-2);
  }

  h2 {
    font-size: 1.3rem;
    line-height: 1.2;
  }
</style>
