<!-- Saves the whole of Busbar as one file, which opens on what a link would. -->
<script lang="ts">
  import type { Link } from '../../formats/files/link/link';
  import { writeOneFile } from '../../formats/files/one-file';
  import { newId } from '../../persistence/records';
  import { Task } from '../state/task.svelte';
  import { fileStem, saveFile } from '../widgets/files';
  import Icon from '../widgets/Icon.svelte';

  const { link, disabled }: { link: Link; disabled: boolean } = $props();
  const saving = new Task();

  async function read(path: string): Promise<Blob> {
    const response = await fetch(path, { cache: 'no-cache' });
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    return response.blob();
  }

  async function save() {
    const { case: draft, lesson } = link;
    // The case on screen also holds students' notes, which stay here.
    const sent = { ...link, case: draft && { origin: draft.origin, base: draft.base, levels: draft.levels } };
    const name = draft?.base.name ?? (typeof lesson === 'object' && 'id' in lesson ? lesson.id : lesson);
    saveFile(`${fileStem(`Busbar ${name}`)}.html`, await writeOneFile(read, { id: newId(), link: sent }), 'text/html');
  }
</script>

<section aria-label="One file">
  <p>
    <strong>Or hand out one file.</strong>
    It is the whole of Busbar, and opens on this {link.case ? 'case' : 'lesson'} from a disk or a memory stick, with no network.
  </p>
  <button class="button" disabled={disabled || saving.isBusy} onclick={() => saving.run(save)}>
    <Icon name="download" />Save as one file
  </button>
  {#if saving.error}
    <p class="notice error" role="alert">The file could not be made. Check the network, and try again.</p>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2) var(--space-4);
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }

  p {
    flex: 1 1 20rem;
  }

  .notice {
    flex-basis: 100%;
  }
</style>
