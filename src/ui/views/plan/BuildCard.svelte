<!-- What to build at each site, and the pins that hold a decision fixed. -->
<script lang="ts">
  import { builtSites, isBuilt, type BuiltSite } from '../../../analysis/investments';
  import { fleetSize } from '../../../analysis/summary';
  import type { Row } from '../../../figures/kit/sheet';
  import { isSiteSelected } from '../../../figures/names';
  import { buildSheet } from '../../../figures/plan/build-sheet';
  import ChartFrame from '../../charts/ChartFrame.svelte';
  import SheetTable from '../../charts/SheetTable.svelte';
  import { pinsSomething, withFleetPin } from '../../../model/pins';
  import { view, workbench, type Solved } from '../../state';
  import Icon from '../../widgets/Icon.svelte';
  import IconButton from '../../widgets/IconButton.svelte';
  import NumberField from '../../widgets/NumberField.svelte';
  import Term from '../../widgets/Term.svelte';

  /** With more sites than this, those where nothing is built wait behind a button. */
  const FEW_SITES = 8;

  const { busCase, plan, onpin }: Solved & { onpin: (stop: string) => void } = $props();
  const sheet = $derived(buildSheet(busCase, plan));
  const sites = $derived(builtSites(busCase, plan));
  let showsAll = $state(false);

  // Pins are read from the case as edited, so that they show before the new plan does.
  const fixed = $derived(workbench.busCase.fixed);
  const isPinned = (built: BuiltSite) => pinsSomething(fixed?.sites?.find((pin) => pin.stop === built.site.stop));
  const siteOf = (row: Row) => sites[sheet.rows.indexOf(row)];
  const notable = $derived(
    sheet.rows.filter((_, index) => {
      const built = sites[index];
      return (
        sites.length <= FEW_SITES || isBuilt(built) || isPinned(built) || isSiteSelected(built.site, view.selection)
      );
    }),
  );

  function pinFleet(buses: number | undefined) {
    const label = buses === undefined ? 'Unpin the fleet' : 'Pin the fleet';
    workbench.edit(label, (edited) => withFleetPin(edited, buses));
  }
</script>

{#snippet pinButton(row: Row)}
  {@const built = siteOf(row)}
  <IconButton
    icon="pin"
    label="Pin {built.name}"
    aria-pressed={isPinned(built)}
    onclick={() => onpin(built.site.stop)}
  />
{/snippet}

<ChartFrame figure={sheet}>
  <div class="sites">
    <SheetTable
      sheet={{ ...sheet, rows: showsAll ? sheet.rows : notable }}
      isSelected={(row) => isSiteSelected(siteOf(row).site, view.selection)}
      onselect={({ kind, id }) => view.toggle(kind, id)}
      action={{ label: 'Pin', cell: pinButton }}
    />
  </div>
  {#if notable.length < sites.length}
    <button type="button" class="button quiet" onclick={() => (showsAll = !showsAll)}>
      {showsAll ? 'Hide the sites with nothing built' : `Show all ${sites.length} sites`}
    </button>
  {/if}
  {#if sites.some(({ pvKw, storageKwh }) => pvKw || storageKwh)}
    <button type="button" class="button quiet" onclick={() => view.showPart('explore', 'payback')}>
      Which other sizes are about as cheap?
    </button>
  {/if}
  <div class="row fleet">
    <label class="row">
      Fleet size
      <NumberField
        value={fixed?.buses ?? fleetSize(busCase, plan)}
        range={{ min: 1, whole: true }}
        onchange={pinFleet}
      />
    </label>
    <button
      type="button"
      class="button"
      aria-pressed={fixed?.buses !== undefined}
      onclick={() => pinFleet(fixed?.buses === undefined ? fleetSize(busCase, plan) : undefined)}
    >
      <Icon name="pin" />Pin the fleet
    </button>
    <span class="muted"><Term name="pin">What is a pin?</Term></span>
  </div>
</ChartFrame>

<style>
  /* The chart beside this card grows with it, so a long list scrolls. */
  @media (min-width: 64rem) {
    .sites :global(.scroll-x) {
      max-height: 36rem;
    }
  }

  .fleet {
    margin-top: auto;
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }

  label {
    font-size: var(--text-sm);
    font-weight: 600;
  }

  label :global(input) {
    width: 4.25rem;
  }
</style>
