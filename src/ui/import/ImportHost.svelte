<!-- Mounted once. Takes a file that is dropped anywhere, and loads the import dialog when it is first needed. -->
<script lang="ts">
  import { toasts } from '../state';
  import Icon from '../widgets/Icon.svelte';
  import { droppedFiles } from './dropped-files';
  import { importing } from './importing.svelte';

  /** Entering a child comes before leaving its parent, so the drag has left the page only when this is 0. */
  let elementsEntered = 0;

  const holdsFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files');

  function track(event: DragEvent, change: number) {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    elementsEntered = Math.max(0, elementsEntered + change);
    importing.isDragging = elementsEntered > 0;
  }

  async function ondrop(event: DragEvent) {
    if (!event.dataTransfer || !holdsFiles(event)) return;
    track(event, -Infinity);
    const files = await droppedFiles(event.dataTransfer).catch(() => []);
    if (files.length) importing.open(files);
    else toasts.show('There was no file to read in what was dropped.', { tone: 'warning' });
  }

  async function loadDialog() {
    try {
      return (await import('./ImportDialog.svelte')).default;
    } catch {
      importing.close();
      toasts.show('Importing could not be loaded. Check the network, and reload the page.', { tone: 'error' });
    }
  }
</script>

<svelte:window
  ondragenter={(event) => track(event, 1)}
  ondragover={(event) => track(event, 0)}
  ondragleave={(event) => track(event, -1)}
  {ondrop}
/>

{#if importing.isDragging && !importing.request}
  <div class="veil" aria-hidden="true">
    <div>
      <Icon name="upload" />
      <strong>Drop it anywhere</strong>
      <span>A GTFS feed, a timetable, a feeder, prices, sun, or a saved case</span>
    </div>
  </div>
{/if}

{#key importing.request}
  {#if importing.request}
    {@const { files } = importing.request}
    {#await loadDialog() then ImportDialog}{#if ImportDialog}<ImportDialog {files} />{/if}{/await}
  {/if}
{/key}

<style>
  .veil {
    position: fixed;
    z-index: 100;
    inset: 0;
    padding: var(--space-5);
    background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
    pointer-events: none;
  }

  .veil div {
    display: grid;
    place-content: center;
    justify-items: center;
    gap: var(--space-2);
    height: 100%;
    border: 3px dashed var(--accent);
    border-radius: var(--space-5);
    color: var(--accent);
    text-align: center;
  }

  .veil :global(svg) {
    width: 3rem;
    height: 3rem;
  }

  strong {
    font-size: var(--text-xl);
  }
</style>
