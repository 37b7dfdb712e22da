<script lang="ts">
  import { getLive } from '../live.svelte';
  import Choice from '../parts/Choice.svelte';
  import { getWatch } from '../watch.svelte';
  import { listOf, LOCK_LABELS } from '../words';
  import { lockUsers } from './lock';

  const live = getLive();
  const watch = getWatch();
  /** A node that is down or cut off has stale news, so then the lock is shown as the majority sees it. */
  const witness = $derived.by(() => {
    const { snapshot, condition, nodes } = live.status;
    if (condition === 'running' && snapshot.majority) return snapshot;
    const running = nodes.filter(({ condition }) => condition === 'running');
    return running.map(({ id }) => watch.pictures[id]?.snapshot).find((other) => other?.majority) ?? snapshot;
  });
  const down = $derived(witness.id === live.status.snapshot.id && live.status.condition === 'crashed');
  const holders = $derived(down ? [] : lockUsers(witness, 'held'));
  const waiters = $derived(down ? [] : lockUsers(witness, 'wanted'));
</script>

<div class="row">
  <h2>Edit lock</h2>
  <p class="grow" role="status" aria-label="Lock state">
    <b>{holders.length > 0 ? `${listOf(holders)} holds it` : 'free'}</b>{#if waiters.length > 0}, {listOf(waiters)} waiting{/if}
  </p>
</div>
<Choice
  label="Edit lock"
  options={LOCK_LABELS}
  value={witness.algorithm}
  choose={(argument) => live.attempt(live.tab.station.call(witness.id, { kind: 'act', action: 'use', argument }))}
/>
