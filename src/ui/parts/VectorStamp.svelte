<script lang="ts">
  import type { VectorClock } from '../../kernel/vector-clock';

  let { clock, nodes }: { clock: VectorClock; nodes: readonly string[] } = $props();
</script>

<code title="Vector clock: {nodes.map((node) => `${node} ${clock[node] ?? 0}`).join(', ')}">
  {nodes.map((node) => clock[node] ?? 0).join(' ')}
</code>

<style>
  code {
    flex: none;
    max-width: min(11em, 22cqw);
    padding: 0.1em 0.45em;
    border-radius: 0.4rem;
    background: var(--well);
    color: var(--muted);
    font:
      500 0.95rem Inter,
      system-ui,
      sans-serif;
    font-variant-numeric: tabular-nums;
    word-spacing: 0.2em;
  }
</style>
