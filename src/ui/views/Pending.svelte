<!-- Keeps a chart's place while its voltages are worked out. -->
<div class="card muted" aria-busy="true">Working out the voltages…</div>

<style>
  div {
    display: grid;
    place-items: center;
    min-height: 22rem;
  }
</style>
