<script lang="ts">
  import { getLive } from '../live.svelte';
  import Notice from './Notice.svelte';
  import { noticesFor } from './notices';

  const live = getLive();
</script>

{#each noticesFor(live.status) as notice (notice.key)}<Notice {notice} />{/each}

{#if live.complaint}
  <div class="notice row failure" role="alert">
    <p>{live.complaint}</p>
    <button class="small" onclick={() => (live.complaint = '')}>Dismiss</button>
  </div>
{/if}
