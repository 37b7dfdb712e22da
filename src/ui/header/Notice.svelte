<script lang="ts">
  import { onMount } from 'svelte';
  import { getLive } from '../live.svelte';
  import type { Notice } from './notices';

  let { notice }: { notice: Notice } = $props();
  const live = getLive();
  let due = $state(false);

  onMount(() => {
    const timer = setTimeout(() => (due = true), notice.afterMs);
    return () => clearTimeout(timer);
  });

  function remedy(): void {
    const script = notice.remedy?.script;
    void live.attempt(script ? live.tab.run(script) : live.tab.startNewGroup(live.tab.view.everyPost()));
  }
</script>

{#if due || notice.afterMs === 0}
  <div class="notice row {notice.tone}" role="status">
    <p>{notice.text}</p>
    {#if notice.remedy}<button class="small" onclick={remedy}>{notice.remedy.label}</button>{/if}
  </div>
{/if}
