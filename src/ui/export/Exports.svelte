<script lang="ts">
  import { toBoardJson, toMarkdown } from '../../board/export';
  import { toShiViz } from '../../kernel/shiviz';
  import { getLive } from '../live.svelte';
  import Downloads from './Downloads.svelte';

  let { svg }: { svg?: () => string } = $props();
  const { tab } = getLive();

  const files = $derived([
    ['Board as JSON', 'board.json', 'application/json', () => toBoardJson(tab.view.everyPost())],
    ['Board as Markdown', 'board.md', 'text/markdown', () => toMarkdown(tab.view.everyPost())],
    ['Trace as JSON', 'trace.json', 'application/json', async () => JSON.stringify(await tab.observer.trace())],
    ['Trace for ShiViz', 'shiviz.log', 'text/plain', async () => toShiViz(await tab.observer.trace())],
    ['Diagram as SVG', 'diagram.svg', 'image/svg+xml', svg],
  ] as const);
</script>

<Downloads {files} />
