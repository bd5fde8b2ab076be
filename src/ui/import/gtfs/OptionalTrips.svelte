<!-- A feed's panel, with the choice of the trips that are left out unless they are asked for. -->
<script lang="ts">
  import type { OptionalKind } from '../../../formats/import/gtfs/feed';
  import type { FeedOverview } from '../../../formats/import/gtfs/overview';
  import type { ImportSession } from '../session.svelte';
  import GtfsPanel from './GtfsPanel.svelte';

  const LABELS = { trolleybuses: 'Replace the trolleybuses too', booked: 'Plan the trips that run only when booked' };

  const { session, opened }: { session: ImportSession; opened: { overview: FeedOverview; optional: OptionalKind[] } } =
    $props();
  let overview = $derived(opened.overview);
  let included: OptionalKind[] = [];

  async function include(kind: OptionalKind, isWanted: boolean) {
    included = isWanted ? [...included, kind] : included.filter((other) => other !== kind);
    overview = await session.reader.include(included);
  }
</script>

{#key overview}<GtfsPanel {session} {overview} />{/key}
{#if opened.optional.length}
  <div class="row options">
    {#each opened.optional as kind (kind)}
      <label class="check">
        <input type="checkbox" onchange={({ currentTarget }) => include(kind, currentTarget.checked)} />
        {LABELS[kind]}
      </label>
    {/each}
  </div>
{/if}
