<!-- Lines against the number of nodes. The scale is logarithmic, so that 3 and 1,000 can both be read. -->
<script lang="ts">
  interface Series {
    readonly title: string;
    readonly colour: string;
    readonly marker: string;
    readonly values: readonly (number | null | undefined)[];
  }

  let { title, xs, series }: { title: string; xs: readonly number[]; series: readonly Series[] } = $props();
  const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [440, 220, 48, 14, 10, 36];

  const known = $derived(series.flatMap(({ values }) => values.filter((value): value is number => !!value)));
  const [low, high] = $derived([
    Math.floor(Math.log10(Math.min(1, ...known))),
    Math.ceil(Math.log10(Math.max(10, ...known))),
  ]);
  const decades = $derived(Array.from({ length: high - low + 1 }, (_, at) => 10 ** (low + at)));
  const xOf = (x: number): number => LEFT + ((WIDTH - LEFT - RIGHT) * x) / Math.max(...xs);
  const yOf = (y: number): number => HEIGHT - BOTTOM - ((HEIGHT - TOP - BOTTOM) * (Math.log10(y) - low)) / (high - low);
</script>

<svg viewBox="0 0 {WIDTH} {HEIGHT}" role="img" aria-label="{title}, plotted from the table below">
  {#each decades as y (y)}
    <line x1={LEFT} x2={WIDTH - RIGHT} y1={yOf(y)} y2={yOf(y)} />
    <text x={LEFT - 6} y={yOf(y)} text-anchor="end">{y.toLocaleString('en')}</text>
  {/each}
  {#each xs as x (x)}<text x={xOf(x)} y={HEIGHT - BOTTOM + 12}>{x}</text>{/each}
  <text x={(WIDTH + LEFT) / 2} y={HEIGHT - 8}>nodes</text>
  {#each series as { title, colour, marker, values } (title)}
    {@const points = values.flatMap((value, at) => (value ? [[xOf(xs[at] ?? 0), yOf(value)]] : []))}
    <polyline points={points.join(' ')} style:stroke={colour} />
    {#each points as [x, y] (x)}<text {x} {y} style:fill={colour}>{marker}</text>{/each}
  {/each}
</svg>

<style>
  line {
    stroke: var(--line);
  }

  polyline {
    fill: none;
    stroke-width: 2;
  }

  text {
    fill: var(--muted);
    font-size: 13px;
    dominant-baseline: central;
  }

  text:not([text-anchor]) {
    text-anchor: middle;
  }
</style>
