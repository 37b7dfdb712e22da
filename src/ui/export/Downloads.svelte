<!-- A button for each file. One with nothing to write it is left out. -->
<script lang="ts">
  import { download } from './download';

  type File = readonly [label: string, name: string, type: string, write: (() => string | Promise<string>) | undefined];

  let { files }: { files: readonly File[] } = $props();
</script>

<div class="row" role="group" aria-label="Export">
  {#each files as [label, name, type, write] (name)}
    {#if write}<button onclick={async () => download(`tabula-${name}`, type, await write())}>{label}</button>{/if}
  {/each}
</div>
