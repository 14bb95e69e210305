const CONTENT_TYPES = { csv: "text/csv; charset=utf-8", ndjson: "application/x-ndjson", zip: "application/zip" };

/** Chunks are pulled as the client reads, so a download of any size takes little memory. */
export function download(
  name: string,
  format: keyof typeof CONTENT_TYPES,
  chunks: AsyncIterable<string | Uint8Array>,
): Response {
  const iterator = chunks[Symbol.asyncIterator]();
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(Buffer.from(value));
    },
    async cancel() {
      await iterator.return?.();
    },
  });
  return new Response(body, {
    headers: {
      "content-type": CONTENT_TYPES[format],
      "content-disposition": `attachment; filename="${name}.${format}"`,
      "cache-control": "no-store",
    },
  });
}
