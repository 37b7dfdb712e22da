<script lang="ts">
  import { encode } from 'uqr';

  let { text }: { text: string } = $props();
  const { size, data } = $derived(encode(text, { ecc: 'L', border: 3 }));
  const path = $derived(data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join(''));
</script>

<!-- Black on white in any theme, which is what scanners read best. -->
<svg viewBox="0 0 {size} {size}" role="img" aria-label="QR code of the invite" shape-rendering="crispEdges">
  <rect width={size} height={size} fill="#fff" />
  <path d={path} fill="#000" />
</svg>

<style>
  svg {
    flex: none;
    width: min(100%, 74dvh);
    margin: 0 auto;
  }
</style>
