/** Comments, CDATA sections, processing instructions and doctypes. What they hold is not markup. */
const NOT_MARKUP = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<!DOCTYPE[^>]*>/gs;
const TAG = /<(\/?)([\w:.-]+)(?:\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*(\/?)>|<.{0,40}/gs;
const BARE_AMPERSAND = /&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);).{0,10}/;

/** Finds the mistakes that HTML forgives and XML does not. A browser shows nothing of an SVG image that has one. */
export function xmlMistake(xml: string): string | undefined {
  const markup = xml.replace(NOT_MARKUP, '');
  const ampersand = BARE_AMPERSAND.exec(markup)?.[0];
  if (ampersand)
    return `at ${JSON.stringify(ampersand)}, write & as &amp; and other characters as themselves`;

  const unclosed: string[] = [];
  for (const [tag, closes, name, isEmpty] of markup.matchAll(TAG)) {
    if (!name) return `at ${JSON.stringify(tag)}, quote every attribute, and write a < in text as &lt;`;
    if (closes && unclosed.at(-1) !== name) break;
    if (closes) unclosed.pop();
    else if (!isEmpty) unclosed.push(name);
  }
  return unclosed.length > 0 ? `<${unclosed.at(-1)}> is not closed` : undefined;
}
