/** Under steady change the rests grow to this, which still reads as live. */
const STEADY_REST_MS = 300;
/** Other work delays the timer that measures a frame, so the measure can be far too high. */
const LONGEST_REST_MS = 600;
const FIRST_REST_MS = 16;

/**
 * Makes `draw` run once for any number of calls: at a frame, so never in a hidden tab, and with a rest after it.
 * A single change shows at once. In a busy group, drawing aims at `share` of the time.
 */
export function paced(draw: () => void, share: number, leastMs = FIRST_REST_MS): () => void {
  let [busy, again, rest] = [false, false, leastMs];
  const frame = (): void => {
    const began = performance.now();
    again = false;
    // A timer set in a frame runs once that frame is laid out and painted.
    setTimeout(() => {
      const owed = (performance.now() - began) * (1 / share - 1);
      setTimeout(rested, Math.max(rest, Math.min(owed, LONGEST_REST_MS)));
    });
    draw();
  };
  const rested = (): void => {
    rest = Math.max(leastMs, again && busy ? Math.min(1.5 * rest, STEADY_REST_MS) : 0);
    busy = again;
    if (again) requestAnimationFrame(frame);
  };
  return () => {
    again = true;
    if (!busy) rested();
  };
}
