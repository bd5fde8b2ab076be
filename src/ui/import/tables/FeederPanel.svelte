<script lang="ts">
  import { workbench } from '../../state';
  import Facts from '../Facts.svelte';
  import type { ImportSession } from '../session.svelte';
  import { feederFacts } from '../../../figures/import/feeder-preview';
  import SiteNodes from '../SiteNodes.svelte';
  import Questions from './Questions.svelte';

  const { session, name }: { session: ImportSession; name?: string } = $props();
  let answers = $state.raw({});
  /** By stop. */
  let nodes = $state.raw(new Map<string, string>());

  $effect(() => {
    const siteNode = [...nodes].map(([stop, node]) => `${stop}=${node}`);
    const options = { ...answers, siteNode, name, into: workbench.draft?.busCase };
    const intent = { action: 'Use this feeder', step: 'Import feeder', into: options.into };
    session.show(intent, (reader) => reader.table('feeder', options));
  });
</script>

<Questions question={session.preview.question} onanswers={(all) => ([answers, nodes] = [all, new Map()])} />
{#if session.preview.value}
  {@const busCase = session.preview.value.case}
  <SiteNodes {busCase} onanswer={(stop, node) => (nodes = new Map([...nodes, [stop, node]]))} />
  <Facts facts={feederFacts(busCase)} />
{/if}
