<script lang="ts">
  import { getLive } from '../live.svelte';
  import Choice from '../parts/Choice.svelte';
  import { ORDER_HINTS, ORDER_LABELS } from '../words';
  import Composer from './Composer.svelte';
  import type { Drafts } from './drafts.svelte';
  import Editor from './Editor.svelte';
  import PostList from './PostList.svelte';

  let { drafts }: { drafts: Drafts } = $props();
  const live = getLive();
</script>

<section class="card stack" aria-label="Board">
  <div class="row">
    <Choice label="Order" options={ORDER_LABELS} value={live.order} choose={(order) => (live.order = order)} />
    <p class="muted">{ORDER_HINTS[live.order]}</p>
  </div>
  {#key live.order}<PostList {drafts} />{/key}
  {#if drafts.edit}<Editor {drafts} edit={drafts.edit} />{/if}
  <Composer {drafts} />
</section>

<style>
  section {
    flex: 1;
    min-height: 0;
    container-type: inline-size;
  }
</style>
