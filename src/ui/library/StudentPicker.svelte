<!-- Hands a shared computer on, or back to a student who has had it. -->
<script lang="ts">
  import { formatWhen } from '../../figures/format';
  import { page, store, students, toasts } from '../state';

  const all = $derived(store.list('student'));

  async function handTo(id?: string) {
    await page.handTo(id);
    if (!id) toasts.show('Ready for a new student. The last one’s answers and notes are kept apart, under their name.');
  }
</script>

{#if all.length > 1}
  <select aria-label="Student" value={students.id} onchange={({ currentTarget }) => handTo(currentTarget.value)}>
    {#each all as { id, name, savedAt } (id)}
      <option value={id}>{name || (id === students.id ? 'You' : `No name, ${formatWhen(savedAt)}`)}</option>
    {/each}
  </select>
{/if}
<button type="button" class="button" onclick={() => handTo()}>New student</button>
