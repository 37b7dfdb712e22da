<script lang="ts">
  import { getLive } from '../live.svelte';
  import { onEnter } from '../parts/keys';
  import { excerpt } from '../words';
  import type { Drafts } from './drafts.svelte';

  let { drafts }: { drafts: Drafts } = $props();
  const live = getLive();
  let box: HTMLTextAreaElement;
  const question = $derived(drafts.replyTo ? live.tab.view.post(drafts.replyTo) : undefined);

  $effect(() => {
    if (drafts.replyTo) box.focus();
  });
</script>

{#if drafts.replyTo}
  <div class="row">
    <p class="grow muted written">↳ Replying to {question?.author}: {excerpt(question?.text ?? '', 60)}</p>
    <button class="small" onclick={() => (drafts.replyTo = null)}>Do not reply</button>
  </div>
{/if}
{#if drafts.messageProblem}<p id="message-problem" class="problem" role="alert">{drafts.messageProblem}</p>{/if}
<div class="composer">
  <textarea
    rows="1"
    dir="auto"
    aria-label="Message"
    placeholder="Message"
    aria-invalid={drafts.messageProblem !== ''}
    aria-describedby={drafts.messageProblem ? 'message-problem' : undefined}
    bind:this={box}
    bind:value={drafts.message}
    oninput={() => (drafts.messageProblem = '')}
    onkeydown={onEnter(() => drafts.send())}></textarea>
  <button class="primary" onclick={() => drafts.send()}>Post</button>
</div>

<style>
  .composer {
    display: flex;
    align-items: flex-end;
    gap: 0.5rem;
    font-size: 1.2rem;
  }

  textarea {
    flex: 1;
    min-width: 0;
    max-height: 30dvh;
    padding: 0.5em 0.75em;
    field-sizing: content;
    resize: none;
  }

  button.primary {
    padding: 0.5em 1.1em;
  }
</style>
