/** Times of day, spans of time and rates of drift, as people write them. */

export const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

/** The true time of day when a run begins. Until it is set or drifts, every clock is right. */
export const START = 3 * 60 * MINUTE;

export const TIME_OF_DAY = /^([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,3})?)?$/;
export const DRIFT = /^[+-]?\d{1,2}(\.\d{1,4})?%$/;

/** "3:05" or "3:05:20.5", in milliseconds since midnight. */
export function parseTimeOfDay(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = text.split(':').map(Number);
  return (hours * 60 + minutes) * MINUTE + seconds * 1000;
}

/** "80ms", "5s" or "15min" in milliseconds; NaN for anything else. */
export function parseSpan(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)(ms|s|min)$/.exec(text) ?? [];
  return Number(amount) * (unit === 'min' ? MINUTE : unit === 's' ? 1000 : 1);
}

export const parseDrift = (text: string): number => parseFloat(text) / 100;

/** "3:05:20.5". */
export function timeOfDay(ms: number): string {
  const tenths = Math.round((ms % DAY) / 100 + DAY / 100) % (DAY / 100);
  const minutes = String(Math.floor(tenths / 600) % 60).padStart(2, '0');
  return `${Math.floor(tenths / 36_000)}:${minutes}:${((tenths % 600) / 10).toFixed(1).padStart(4, '0')}`;
}

/** "200 ms", "1.25 s" or "5 min", without its sign. */
export function span(ms: number): string {
  const size = Math.round(Math.abs(ms));
  if (size < 1000) return `${size} ms`;
  return size < MINUTE ? `${Number((size / 1000).toFixed(2))} s` : `${Number((size / MINUTE).toFixed(1))} min`;
}

export const signed = (ms: number): string => (Math.abs(ms) < 0.5 ? '0' : `${ms < 0 ? '−' : '+'}${span(ms)}`);

export const percent = (drift: number): string =>
  drift === 0 ? 'none' : `${drift < 0 ? '−' : '+'}${Number(Math.abs(100 * drift).toFixed(4))}%`;
