const NAMESPACE = 'xmlns="http://www.w3.org/2000/svg"';

const dataUrl = (svg: string): string => `data:image/svg+xml,${encodeURIComponent(svg)}`;

/**
 * A plugin's SVG text as the address of an image. A browser runs no script in an SVG that it shows as an image.
 * It would if somebody opened the image in a tab of its own, so the plugin's SVG is an image inside one of ours.
 */
export function pictureUrl(svg: string): string {
  const [root = ''] = /<svg[^>]*>/.exec(svg) ?? [];
  const numbers = (name: string): number[] =>
    new RegExp(`\\s${name}=["']([^"']*)`)
      .exec(root)?.[1]
      ?.trim()
      .split(/[\s,]+/)
      .map(parseFloat) ?? [];
  const [, , boxWidth, boxHeight] = numbers('viewBox');
  const [width, height] = [boxWidth || numbers('width')[0] || 300, boxHeight || numbers('height')[0] || 150];
  // An image must name its namespace, and needs a viewBox to scale. SVG inside HTML needs neither, so authors leave them out.
  const missing = `${/\sxmlns=/.test(root) ? '' : ` ${NAMESPACE}`}${/\sviewBox=/.test(root) ? '' : ` viewBox="0 0 ${width} ${height}"`}`;
  const inner = dataUrl(
    svg
      .trim()
      .replace('<svg', `<svg${missing}`)
      .replace(/\p{Surrogate}/gu, '\uFFFD'),
  );
  return dataUrl(
    `<svg ${NAMESPACE} viewBox="0 0 ${width} ${height}"><image width="${width}" height="${height}" href="${inner}"/></svg>`,
  );
}
