import { createHash, randomUUID } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { AwsV4Signer } from "aws4fetch";
import { serve } from "./http";

const CREDENTIALS = { accessKeyId: "test-key", secretAccessKey: "test/secret", service: "s3", region: "us-east-1" };
const SMALLEST_PART = 5 * 2 ** 20;
const KEYS_PER_PAGE = 2;

const element = (name, text) => `<${name}>${String(text).replaceAll("&", "&amp;")}</${name}>`;
const refusal = (status, code) => [status, `<Error>${element("Code", code)}</Error>`];

async function isSigned({ method, url, headers }) {
  const signer = new AwsV4Signer({
    ...CREDENTIALS,
    method,
    url: `http://${headers.host}${url}`,
    datetime: headers["x-amz-date"],
  });
  return headers.authorization === (await signer.authHeader());
}

/** A stand-in for an S3 bucket: signed requests only, multipart uploads with their size rule, and short pages of keys. */
export async function serveBucket() {
  const objects = new Map();
  const uploads = new Map();

  function list(query) {
    const keys = [...objects.keys()]
      .sort()
      .filter((key) => key.startsWith(query.get("prefix")) && key > (query.get("continuation-token") ?? ""));
    const more = keys.length > KEYS_PER_PAGE ? element("NextContinuationToken", keys[KEYS_PER_PAGE - 1]) : "";
    return [
      200,
      keys
        .slice(0, KEYS_PER_PAGE)
        .map((key) => element("Key", key))
        .join("") + more,
    ];
  }

  function upload(method, key, query, body) {
    const id = query.get("uploadId");
    const parts = uploads.get(id);
    if (!parts) return refusal(404, "NoSuchUpload");
    const etagOf = (part) => `"${createHash("md5").update(part).digest("hex")}"`;
    if (method === "PUT") {
      parts[query.get("partNumber") - 1] = body;
      return [200, "", { etag: etagOf(body) }];
    }
    uploads.delete(id);
    if (method === "DELETE") return [204];
    if (parts.slice(0, -1).some(({ length }) => length < SMALLEST_PART)) return refusal(400, "EntityTooSmall");
    if (!parts.every((part) => String(body).includes(etagOf(part)))) return refusal(400, "InvalidPart");
    objects.set(key, Buffer.concat(parts));
    return [200, "<CompleteMultipartUploadResult/>"];
  }

  function answer(method, key, query, body) {
    if (query.has("list-type")) return list(query);
    if (query.has("uploadId")) return upload(method, key, query, body);
    if (query.has("uploads")) {
      const id = randomUUID();
      uploads.set(id, []);
      return [200, element("UploadId", id)];
    }
    if (method === "DELETE") {
      objects.delete(key);
      return [204];
    }
    return objects.has(key) ? [200, objects.get(key)] : refusal(404, "NoSuchKey");
  }

  const server = await serve(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://localhost");
    const key = decodeURIComponent(pathname.slice("/bucket/".length));
    const body = await buffer(request);
    const [status, content, headers] = (await isSigned(request))
      ? answer(request.method, key, searchParams, body)
      : refusal(403, "SignatureDoesNotMatch");
    response.writeHead(status, headers).end(content);
  });
  const address = `http://test-key:${encodeURIComponent(CREDENTIALS.secretAccessKey)}@127.0.0.1:${server.port}/bucket`;
  return { address, objects, uploads, close: server.close };
}
