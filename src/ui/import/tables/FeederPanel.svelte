<script lang="ts">
  import { Chart } from '../../charts';
  import { workbench } from '../../state';
  import Facts from '../Facts.svelte';
  import type { ImportSession } from '../session.svelte';
  import { feederPreview } from '../../../figures/import/feeder-preview';
  import Questions from './Questions.svelte';

  const { session, name }: { session: ImportSession; name?: string } = $props();
  let answers = $state.raw({});

  $effect(() => {
    const options = { ...answers, name, into: workbench.draft?.busCase };
    const intent = { action: 'Use this feeder', step: 'Import feeder', into: options.into };
    session.show(intent, (reader) => reader.table('feeder', options));
  });
</script>

<Questions question={session.preview.question} onanswers={(all) => (answers = all)} />
{#if session.preview.value}
  {@const { figure, minute, facts } = feederPreview(session.preview.value.case)}
  <Chart {figure} {minute} />
  <Facts {facts} />
{/if}
