<!-- In place of what only a solve can tell, for a plan that was remembered. -->
<script lang="ts">
  import { solving } from '../state';
</script>

<div class="notice row wide">
  {#if solving.busy}
    <p>The solve is starting…</p>
  {:else}
    <p>This plan was {solving.isPrepared ? 'solved in advance' : 'remembered'}, so there is no record of its solve.</p>
    <button class="button" onclick={() => solving.solve()}>Solve it again</button>
  {/if}
</div>
