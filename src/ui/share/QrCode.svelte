<script lang="ts">
  import { encode } from 'uqr';

  const QUIET_MODULES = 4;

  const { text }: { text: string } = $props();
  const { data, size } = $derived(encode(text, { ecc: 'L', border: QUIET_MODULES }));
  const path = $derived(
    data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ''))).join(''),
  );
</script>

<!-- Dark on light in both themes, as some cameras read no other. -->
<svg viewBox="0 0 {size} {size}" role="img" aria-label="QR code of the link" shape-rendering="crispEdges">
  <rect width={size} height={size} fill="#fff" />
  <path d={path} fill="#000" />
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    border-radius: var(--radius-sm);
  }
</style>
