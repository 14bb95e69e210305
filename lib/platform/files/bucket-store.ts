import { Readable } from "node:stream";
import type { ReadableStream } from "node:stream/web";
import { AwsClient } from "aws4fetch";
import { MINUTE } from "../durations";
import { failAfter } from "../limits/wait-at-most";
import type { FileStore } from "./file-store";

/** Every part but the last must be at least 5 MiB, and some services want them all the same size. */
const PART_BYTES = 8 * 2 ** 20;

/** Until the answer begins. A download may then take as long as it needs. */
const ANSWER_DEADLINE = 2 * MINUTE;

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function textsOf(xml: string, element: string): string[] {
  const unescaped = (text: string): string => text.replace(/&(\w+);/g, (whole, name) => ENTITIES[name] ?? whole);
  return [...xml.matchAll(new RegExp(`<${element}>([^<]*)</${element}>`, "g"))].map(([, text = ""]) => unescaped(text));
}

async function* partsOf(content: AsyncIterable<string | Uint8Array>): AsyncIterable<Buffer<ArrayBuffer>> {
  let chunks: Uint8Array[] = [];
  let size = 0;
  for await (const piece of content) {
    const chunk = typeof piece === "string" ? Buffer.from(piece) : piece;
    chunks.push(chunk);
    size += chunk.length;
    while (size > PART_BYTES) {
      size -= PART_BYTES;
      const joined = Buffer.concat(chunks);
      chunks = [joined.subarray(PART_BYTES)];
      yield joined.subarray(0, PART_BYTES);
    }
  }
  yield Buffer.concat(chunks);
}

/** An S3-compatible bucket, given as `https://KEY:SECRET@host/bucket?region=…`. */
export function openBucketStore(address: string): FileStore {
  const { origin, pathname, username, password, searchParams } = new URL(address);
  const client = new AwsClient({
    accessKeyId: decodeURIComponent(username),
    secretAccessKey: decodeURIComponent(password),
    region: searchParams.get("region") ?? "us-east-1",
    service: "s3",
    retries: 4,
  });

  async function call(
    method: string,
    key: string,
    query: Record<string, string> = {},
    body?: BodyInit,
  ): Promise<Response> {
    const path = [pathname.replace(/\/$/, ""), ...(key ? key.split("/").map(encodeURIComponent) : [])].join("/");
    const response = await failAfter(
      ANSWER_DEADLINE,
      client.fetch(`${origin}${path}?${new URLSearchParams(query)}`.replace(/\?$/, "").replaceAll("+", "%20"), {
        method,
        body,
      }),
    );
    if (response.ok) return response;
    const [reason = `HTTP ${response.status}`] = textsOf(await response.text(), "Code");
    throw Object.assign(new Error(`The file store refused ${method} ${key}: ${reason}`), {
      code: reason === "NoSuchKey" ? "ENOENT" : reason,
    });
  }

  async function* list(prefix: string): AsyncIterable<string> {
    let token: string | undefined;
    do {
      const response = await call("GET", "", {
        "list-type": "2",
        prefix,
        ...(token && { "continuation-token": token }),
      });
      const page = await response.text();
      yield* textsOf(page, "Key");
      [token] = textsOf(page, "NextContinuationToken");
    } while (token);
  }

  return {
    async write(key, content) {
      const started = await call("POST", key, { uploads: "" });
      const [uploadId = ""] = textsOf(await started.text(), "UploadId");
      try {
        const parts: string[] = [];
        for await (const part of partsOf(content)) {
          const partNumber = String(parts.length + 1);
          const { headers } = await call("PUT", key, { uploadId, partNumber }, part);
          parts.push(`<Part><PartNumber>${partNumber}</PartNumber><ETag>${headers.get("etag")}</ETag></Part>`);
        }
        const answer = await call(
          "POST",
          key,
          { uploadId },
          `<CompleteMultipartUpload>${parts.join("")}</CompleteMultipartUpload>`,
        );
        // S3 can answer this call with status 200 and an error in the body.
        const [failure] = textsOf(await answer.text(), "Code");
        if (failure) throw new Error(`The file store could not finish ${key}: ${failure}`);
      } catch (error) {
        await call("DELETE", key, { uploadId }).catch(() => {});
        throw error;
      }
    },
    read: async (key) => Readable.fromWeb((await call("GET", key)).body as ReadableStream),
    async remove(key) {
      for await (const found of list(key))
        if (found === key || found.startsWith(`${key}/`)) await call("DELETE", found);
    },
    keys: () => list(""),
  };
}
