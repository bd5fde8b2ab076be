<script lang="ts" module>
  import type { Way } from '../../../analysis/hosting';

  let way = $state<Way>('draw');
</script>

<script lang="ts">
  import { MOST_HOSTING_NODES } from '../../../analysis/hosting';
  import { formatCount } from '../../../figures/format';
  import { hostingMap, WAYS } from '../../../figures/grid/hosting-map';
  import Awaited from '../../method/Awaited.svelte';
  import { Inquiry } from '../../method/inquiry.svelte';
  import { view, type Solved } from '../../state';
  import Choice from '../../widgets/Choice.svelte';
  import LinkedChart from '../LinkedChart.svelte';

  const { busCase, plan, scenario }: Solved & { scenario: number } = $props();
  const isTooLarge = $derived(busCase.grid.nodes.length > MOST_HOSTING_NODES);
  const hosting = new Inquiry('hosting', () => {
    const asked = scenario;
    return isTooLarge ? undefined : { busCase, plan, key: String(asked), isEager: true, input: () => asked };
  });
</script>

{#if isTooLarge}
  <p class="card muted">
    The feeder has {formatCount(busCase.grid.nodes.length, 'node')}, and hosting capacity is worked out for
    {MOST_HOSTING_NODES} at most.
  </p>
{:else if hosting.answer}
  <LinkedChart figure={hostingMap(busCase, scenario, hosting.answer, way, view.selection)}>
    {#snippet controls()}
      <Choice label="Room to" options={WAYS} value={way} onchange={(chosen) => (way = chosen as Way)} />
    {/snippet}
  </LinkedChart>
{:else}
  <Awaited inquiry={hosting} doing="Finding what each node can still take" />
{/if}
