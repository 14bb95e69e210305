import { type PassThrough, Readable } from "node:stream";
import { ZipFile } from "yazl";

export type Content = AsyncIterable<string | Uint8Array>;

/** By path. Contents are generators, so none starts its work before its turn. */
export type Files = Record<string, Content>;

export function inFolder(folder: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));
}

/** Packs one file after another, no faster than the archive is read. */
export async function* zipOf(files: Files): Content {
  const zip = new ZipFile();
  const archive = zip.outputStream as PassThrough;
  const fail = (error: Error): void => void archive.destroy(error);
  for (const [name, content] of Object.entries(files)) {
    zip.addReadStreamLazy(name, (take) => take(null, Readable.from(content, { objectMode: false }).on("error", fail)));
  }
  zip.on("error", fail).end();
  yield* archive;
}
