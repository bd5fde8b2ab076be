<!-- What can be done at a stop: pin what a site builds, or make the stop a site or the depot. -->
<script lang="ts">
  import { stopNamer } from '../../../analysis/investments';
  import type { Case } from '../../../model/case';
  import { depotAt, withDepotAt } from '../../../model/edits/depots';
  import { withoutSite, withSite, withSiteFields } from '../../../model/edits/sites';
  import { pinAt, withSitePin, type Decision } from '../../../model/pins';
  import { pinsOfPlan, type SiteDesign } from '../../map/site-design';
  import SiteEditor from '../../map/SiteEditor.svelte';
  import { view, workbench, type Solved } from '../../state';
  import Icon from '../../widgets/Icon.svelte';
  import Term from '../../widgets/Term.svelte';

  const { solved, stop }: { solved: Solved; stop: string } = $props();
  // Sites and pins are read from the case as edited, so that they show before the new plan does.
  const { busCase } = $derived(workbench);
  const site = $derived(busCase.sites.find((each) => each.stop === stop));
  const depot = $derived(depotAt(busCase, stop));
  const pin = $derived(pinAt(busCase, stop));
  const planned = $derived(pinsOfPlan(solved.busCase, solved.plan).find((each) => each.stop === stop));
  const design = $derived<SiteDesign>({ stop, chargers: {}, pvKw: 0, storageKwh: 0, ...planned, ...pin });

  function edit(verb: string, change: (busCase: Case, stop: string) => Case) {
    const label = `${verb} ${stopNamer(busCase)(stop)}`;
    workbench.edit(label, (edited) => change(edited, stop), { mergeKey: label });
  }

  const setPin = (change: Partial<SiteDesign>, verb = 'Pin') =>
    edit(verb, (edited) => withSitePin(edited, stop, change));
</script>

{#snippet pinButton(decision: Decision, name: string)}
  {@const isPinned = pin?.[decision] !== undefined}
  <button
    class="button quiet pin"
    aria-label="Pin {name}"
    aria-pressed={isPinned}
    onclick={() => setPin({ [decision]: isPinned ? undefined : design[decision] }, isPinned ? 'Unpin' : 'Pin')}
  >
    <Icon name="pin" />{isPinned ? 'Pinned' : 'Pin'}
  </button>
{/snippet}

{#if site}
  <p class="muted">What you change is <Term name="pin">pinned</Term>, and the planner chooses the rest.</p>
  <SiteEditor {busCase} {site} {design} onchange={setPin} aside={pinButton} />
  <div class="row node">
    <strong>Fed by <Term name="node" /></strong>
    <select
      aria-label="Fed by node"
      value={site.node}
      onchange={({ currentTarget }) =>
        edit('Reconnect', (edited) => withSiteFields(edited, stop, { node: currentTarget.value }))}
    >
      {#each busCase.grid.nodes as { id }, index (index)}<option value={id}>{id}</option>{/each}
    </select>
  </div>
{:else}
  <p class="muted">Nothing can be built at this stop until it is a <Term name="site" />.</p>
{/if}
{#if !busCase.depots.includes(stop)}
  <div class="row actions">
    <button
      class="button"
      onclick={() => (site ? edit('Remove the site', withoutSite) : edit('Add the site', withSite))}
    >
      {site ? 'Remove the site' : 'Make it a site'}
    </button>
    {#if depot === undefined}
      <button class="button" onclick={() => edit('Move the depot to', withDepotAt)}>Make it the depot</button>
    {:else}
      <button class="button" onclick={() => (view.selection = { kind: 'site', id: depot })}>Show the depot</button>
    {/if}
  </div>
{/if}

<style>
  .pin {
    padding: 0 var(--space-2) 0 var(--space-1);
    color: var(--ink-soft);
    font-size: var(--text-xs);
  }

  .pin[aria-pressed='true'],
  .pin[aria-pressed='true']:hover:enabled {
    border-color: transparent;
    background: var(--copper-soft);
    color: var(--copper);
  }

  .node {
    justify-content: space-between;
    font-size: var(--text-sm);
  }

  .actions {
    gap: var(--space-1);
    margin-top: var(--space-1);
  }

  .actions .button {
    flex: auto;
    padding: 0 var(--space-2);
  }
</style>
