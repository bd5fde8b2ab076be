<!-- Asks where each site meets a real feeder. It is answered on the feeder's diagram, or in the list under it. -->
<script lang="ts">
  import { stopNamer } from '../../analysis/investments';
  import { feederPreview } from '../../figures/import/feeder-preview';
  import type { Reading } from '../../figures/kit/figure';
  import { selectedNode, siteLetter } from '../../figures/names';
  import type { Case } from '../../model/case';
  import { isNodeGuessed } from '../../model/made-up-feeder';
  import { Chart } from '../charts';

  const { busCase, onanswer }: { busCase: Case; onanswer: (stop: string, node: string) => void } = $props();
  const id = $props.id();
  let chosenStop = $state<string>();

  const { sites, grid } = $derived(busCase);
  const nameOf = $derived(stopNamer(busCase));
  const guessed = $derived(sites.filter(isNodeGuessed));
  /** The site that the next click places. */
  const placing = $derived(sites.find(({ stop }) => stop === chosenStop) ?? guessed.at(0));
  const { figure, minute } = $derived(feederPreview(busCase, placing && { kind: 'site', id: placing.stop }));

  function place(stop: string, node: string) {
    chosenStop = undefined;
    onanswer(stop, node);
  }

  function onpick({ selection }: Reading) {
    const node = selectedNode(busCase, selection);
    if (placing && node !== undefined) place(placing.stop, node);
  }
</script>

<div class="stack" role="group" aria-labelledby={id}>
  <p class="notice" class:warning={guessed.length > 0} role="status">
    <strong {id}>Where does each site meet the feeder?</strong>
    {#if placing}Click the node of {nameOf(placing.stop)}.{:else}Every site has its node.{/if}
    {#if guessed.length}Until all have theirs, every voltage rests on a guess.{/if}
  </p>
  <Chart {figure} {minute} {onpick} />
  <div class="sites">
    {#each sites as site, index (site.stop)}
      <div class="site">
        <label>
          <input type="radio" name={id} checked={site === placing} onchange={() => (chosenStop = site.stop)} />
          <span><strong>{siteLetter(index)}</strong> {nameOf(site.stop)}</span>
        </label>
        <select
          aria-label="Node of {nameOf(site.stop)}"
          value={isNodeGuessed(site) ? '' : site.node}
          onchange={({ currentTarget }) => place(site.stop, currentTarget.value)}
        >
          {#if isNodeGuessed(site)}<option value="" disabled>{site.node}, a guess</option>{/if}
          {#each grid.nodes as node (node.id)}<option>{node.id}</option>{/each}
        </select>
      </div>
    {/each}
  </div>
</div>

<style>
  .sites {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(19rem, 100%), 1fr));
    gap: var(--space-1) 3rem;
  }

  .notice,
  .sites {
    font-size: var(--text-sm);
  }

  .site {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 8rem;
    align-items: center;
    gap: var(--space-2);
    overflow-wrap: anywhere;
  }

  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
</style>
