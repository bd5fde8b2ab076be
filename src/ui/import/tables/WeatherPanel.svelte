<script lang="ts">
  import { formatQuantity } from '../../../figures/format';
  import { workbench } from '../../state';
  import Facts from '../Facts.svelte';
  import type { ImportSession } from '../session.svelte';
  import Questions from './Questions.svelte';

  const { session }: { session: ImportSession } = $props();
  let answers = $state.raw({});
  const { value: result, question } = $derived(session.preview);

  $effect(() => {
    const into = workbench.draft?.busCase;
    const options = { ...answers, into };
    const intent = { action: 'Use these temperatures', step: 'Import temperatures', into };
    session.show(intent, (reader) => reader.table('weather', options));
  });
</script>

<Questions {question} onanswers={(all) => (answers = all)} />
{#if result?.case.days}
  <Facts facts={result.case.days.map(({ id, celsius = 0 }) => [id, formatQuantity(celsius, '°C')])} />
{/if}
