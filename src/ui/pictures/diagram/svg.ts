import type { Frame } from './frame';
import type { Scene } from './scene';

/** XML has no way to write a control character or half of a surrogate pair. */
const escaped = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd').replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** A scene as a file of its own. A label's halo is a second text, since slide programs ignore `paint-order`. */
export function toSvg({ shapes, labels }: Scene, { width, height }: Frame, paper: string): string {
  const paths = shapes.map(({ d, fill, stroke = 'none', width = 0, dash = 'none' }) => {
    return `<path d="${d}" fill="${fill}" stroke="${stroke}" stroke-width="${width}" stroke-dasharray="${dash}"/>`;
  });
  const texts = labels.flatMap(({ text, x, y, size, fill, bold }) => {
    const place = `x="${x.toFixed(1)}" y="${y.toFixed(1)}" font-size="${size.toFixed(1)}" font-weight="${bold ? 700 : 400}"`;
    const paints = [`fill="${paper}" stroke="${paper}" stroke-width="4" stroke-linejoin="round"`, `fill="${fill}"`];
    return paints.map((paint) => `<text ${place} ${paint}>${escaped(text)}</text>`);
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Inter, Arial, sans-serif" text-anchor="middle">`,
    '<title>Space-time diagram</title>',
    `<rect width="${width}" height="${height}" fill="${paper}"/>`,
    ...paths,
    ...texts,
    '</svg>\n',
  ].join('\n');
}
