<script lang="ts">
  import Monitor from '../pictures/Monitor.svelte';
  import { lensOf } from './figures';
  import { lookOf } from './look';
  import type { Session } from './session';

  let { session }: { session: Session } = $props();
  const { experiment } = $derived(session.scene);
  const { events } = $derived(session);
  const findings = $derived(experiment.check(events, true).map((verdict) => ({ ...verdict, trace: events })));
  const labels = $derived(Object.fromEntries(findings.map(({ name }) => [name, name])));
</script>

<div><Monitor {findings} {labels} lens={async () => lensOf(lookOf(experiment.entry))} /></div>

<style>
  div {
    display: grid;
    grid-area: verdicts;
    align-items: center;
    min-height: 1.9rem;
    margin-block: -0.3rem;
    padding-inline: 0.75rem;
  }

  div > :global(ul) {
    font-size: 1.05rem;
  }

  /* On one line, so that the pictures keep their size from step to step. */
  @media (width >= 56rem) {
    div {
      grid-template-columns: minmax(0, 1fr);
    }

    div > :global(ul) {
      flex-wrap: nowrap;
      white-space: nowrap;
    }

    div :global(li) {
      overflow: hidden;
      text-overflow: ellipsis;
    }

    div :global(li.muted) {
      flex-shrink: 100;
    }
  }
</style>
