<!-- The ways to bring something in: a file, a paste, or nothing at all. -->
<script lang="ts">
  import Icon from '../widgets/Icon.svelte';
  import { importing } from './importing.svelte';

  const SOURCES = [
    ['Your town’s buses', 'A GTFS zip, as transit agencies publish it, or its loose files'],
    ['A timetable', 'CSV or XLSX: a trip a row, a scheduler’s blocks, or a printed matrix'],
    ['A feeder', 'MATPOWER, pandapower, PyPSA, or node and line tables'],
    ['Prices, sun or demand', 'ENTSO-E, PVGIS, EPW and more, a tariff, or any times and values'],
  ];
  const EXAMPLE = 'route, from, to, start, end, km\n1, Centre, Hospital, 06:00, 06:22, 8.1';

  const { onbuild }: { onbuild: () => void } = $props();
  let picker: HTMLInputElement;
  let pasted = $state('');

  const readText = (text: string) => text.trim() && importing.open([new File([text], '')]);

  function onpaste(event: ClipboardEvent) {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (pasted.trim() || !text.trim().includes('\n')) return;
    event.preventDefault();
    readText(text);
  }
</script>

<div class="zone" class:active={importing.isDragging}>
  <Icon name="upload" />
  <p><strong>Drop a file anywhere</strong>, and Busbar works out what it is.</p>
  <button class="button primary" onclick={() => picker.click()}>Choose files</button>
  <input
    type="file"
    multiple
    hidden
    bind:this={picker}
    onchange={() => picker.files?.length && importing.open([...picker.files])}
  />
  <p class="muted">It stays on this device. Saved cases and backups open here too.</p>
</div>

<dl>
  {#each SOURCES as [name, formats] (name)}
    <div>
      <dt>{name}</dt>
      <dd class="muted">{formats}</dd>
    </div>
  {/each}
</dl>

<label class="field">
  Or paste a table from a spreadsheet
  <textarea rows="3" wrap="off" spellcheck="false" placeholder={EXAMPLE} bind:value={pasted} {onpaste}></textarea>
</label>
<div class="row ways">
  <button class="button" disabled={!pasted.trim()} onclick={() => readText(pasted)}>Read the table</button>
  <button class="button" onclick={onbuild}><Icon name="edit" /> No file? Build a route</button>
</div>

<style>
  .zone {
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    padding: var(--space-4);
    border: 2px dashed var(--line-strong);
    border-radius: var(--radius);
    text-align: center;
  }

  .zone.active {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  .zone > :global(svg) {
    width: 2rem;
    height: 2rem;
    color: var(--accent);
  }

  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(13rem, 1fr));
    gap: var(--space-2) var(--space-4);
  }

  dt {
    font-size: var(--text-sm);
    font-weight: 600;
  }

  .field textarea {
    font-family: var(--font-mono);
  }

  .ways {
    justify-content: space-between;
  }
</style>
