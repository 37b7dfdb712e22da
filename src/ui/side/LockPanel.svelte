<script lang="ts">
  import { getLive } from '../live.svelte';
  import Choice from '../parts/Choice.svelte';
  import { listOf, LOCK_LABELS } from '../words';
  import { lockUsers } from './lock';

  const live = getLive();
  const holders = $derived(lockUsers(live.status, 'held'));
  const waiters = $derived(lockUsers(live.status, 'wanted'));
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
  value={live.status.snapshot.algorithm}
  choose={(algorithm) => live.attempt(live.tab.act('use', algorithm))}
/>
