<!-- Keeps a chart's place while its figures are worked out. -->
<script lang="ts">
  const { doing = 'Working out the voltages' }: { doing?: string } = $props();
</script>

<div class="card muted" aria-busy="true">{doing}…</div>

<style>
  div {
    display: grid;
    place-items: center;
    min-height: 22rem;
  }
</style>
