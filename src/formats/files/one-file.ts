// Busbar as one file: a small page, and in it the site's files, packed. The build and the page both write it.
import { deflateToText, fromBase64Url } from './link/base64';
import type { Link } from './link/link';

/** Paths in the site, and in the one file. */
export const PATHS = { frame: 'one-file.json', app: 'one-file.js', opening: 'opening.json' };
/** Of the element that holds the files. */
export const FILES_ID = 'files';

export interface Frame {
  /** The page, up to where its files go. */
  html: string;
  /** Those of the site's files that go in. */
  paths: string[];
}

/** What a copy opens on. Unlike a link in an address, it may have any size. */
export interface Opening {
  /** Tells copies apart, as a browser may keep one store for all. */
  id: string;
  link: Link;
}

/** The opening is packed like the rest, so none of a user's text is ever read as HTML. */
export async function writeOneFile(read: (path: string) => Promise<Blob>, opening?: Opening): Promise<string> {
  const { html, paths }: Frame = JSON.parse(await (await read(PATHS.frame)).text());
  const packing = [PATHS.frame, ...paths].map(async (path) => [path, await deflateToText(await read(path))]);
  const files = Object.fromEntries(await Promise.all(packing));
  files[PATHS.opening] = await deflateToText(new Blob([JSON.stringify(opening ?? null)]));
  return `${html}<script type="application/json" id="${FILES_ID}">${JSON.stringify(files)}</script></body></html>\n`;
}

/** From the text of that element, by path. */
export async function unpackFiles(text: string): Promise<Map<string, ArrayBuffer>> {
  const unpacking = Object.entries<string>(JSON.parse(text)).map(async ([path, packed]) => {
    const stream = new Blob([fromBase64Url(packed)]).stream().pipeThrough(new DecompressionStream('deflate'));
    return [path, await new Response(stream).arrayBuffer()] as const;
  });
  return new Map(await Promise.all(unpacking));
}
