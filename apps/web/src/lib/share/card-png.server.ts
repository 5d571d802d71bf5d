import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import fontAddress from '@fontsource-variable/bricolage-grotesque/files/bricolage-grotesque-latin-wght-normal.woff2?inline';
import type * as Renderer from '@resvg/resvg-wasm';

const font = Buffer.from(fontAddress.slice(fontAddress.indexOf(',') + 1), 'base64');
let renderer: Promise<typeof Renderer> | undefined;

/** Loads the renderer at run time, so that its code and its wasm come from the same installed package. */
async function start(): Promise<typeof Renderer> {
  const installed = createRequire(import.meta.url);
  const resvg = installed('@resvg/resvg-wasm') as typeof Renderer;
  await resvg.initWasm(await readFile(installed.resolve('@resvg/resvg-wasm/index_bg.wasm')));
  return resvg;
}

export async function toPng(svg: string): Promise<Uint8Array<ArrayBuffer>> {
  const { Resvg } = await (renderer ??= start());
  const drawing = new Resvg(svg, { font: { fontBuffers: [font] } });
  const image = drawing.render();
  try {
    return new Uint8Array(image.asPng());
  } finally {
    image.free();
    drawing.free();
  }
}
