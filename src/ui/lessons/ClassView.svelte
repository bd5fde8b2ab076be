<!-- A teacher's view of the files that a class has handed in. -->
<script lang="ts">
  import { formatCount } from '../../figures/format';
  import Icon from '../widgets/Icon.svelte';
  import ClassTable from './ClassTable.svelte';
  import { handedIn } from './handed-in.svelte';

  const { lessons, passedOver } = $derived(handedIn);
  let picker: HTMLInputElement;

  async function load() {
    await handedIn.add([...(picker.files ?? [])]);
    picker.value = '';
  }
</script>

<div class="stack">
  <div class="row top">
    <div>
      <h2>Your class’s answers</h2>
      <p class="muted">They are read on this device, and forgotten when you close the page.</p>
    </div>
    <div class="row">
      {#if lessons.length}<button class="button quiet" onclick={() => handedIn.clear()}>Clear</button>{/if}
      <button class="button" class:primary={!lessons.length} onclick={() => picker.click()}>
        <Icon name="upload" />Choose files
      </button>
    </div>
    <input type="file" multiple aria-label="Files of answers" hidden bind:this={picker} onchange={load} />
  </div>

  {#if passedOver.length}
    <div class="notice warning" role="alert">
      <strong>{formatCount(passedOver.length, 'file was', 'files were')} passed over.</strong>
      <ul>
        {#each passedOver as { fileName, reason }, index (index)}<li><b>{fileName}</b>: {reason}</li>{/each}
      </ul>
    </div>
  {/if}

  {#each lessons as handIns, index (index)}
    <ClassTable {handIns} />
  {:else}
    <ol class="card steps">
      <li>Give the class a lesson’s link. Its card under <strong>Guided lessons</strong> has one, with a QR code.</li>
      <li>
        At the end, each student types their name, presses <strong>Save my answers</strong>, and sends you the file.
      </li>
      <li>Drop all the files here, loose or as a zip, for one table of predictions, answers and scores.</li>
    </ol>
  {/each}
</div>

<style>
  .top {
    justify-content: space-between;
  }

  ul {
    margin: var(--space-1) 0 0;
    padding-left: var(--space-4);
    overflow-wrap: anywhere;
  }

  .steps {
    display: grid;
    gap: var(--space-2);
    margin: 0;
    padding-left: 2.5rem;
  }
</style>
