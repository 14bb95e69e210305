import { once } from "node:events";
import { createServer } from "node:http";

export const CHROME =
  "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36";

/** Run on every answer that a test gets. */
export const answerChecks = new Set();

/** Calls the instance. Objects are sent as JSON, and JSON answers come back parsed. Redirects are not followed. */
export function client(key, baseUrl = process.env.BASE_URL) {
  const send = (method) => async (path, body, headers) => {
    const isJson = body?.constructor === Object || Array.isArray(body);
    const response = await fetch(baseUrl + path, {
      method,
      redirect: "manual",
      body: isJson ? JSON.stringify(body) : body,
      headers: {
        "user-agent": CHROME,
        ...(key && { authorization: `Bearer ${key}` }),
        ...(isJson && { "content-type": "application/json" }),
        ...headers,
      },
    });
    const text = await response.text();
    const answersJson = text && response.headers.get("content-type")?.startsWith("application/json");
    const answer = { status: response.status, headers: response.headers, body: answersJson ? JSON.parse(text) : text };
    for (const check of answerChecks) check(method, path, answer);
    return answer;
  };
  return {
    get: (path, headers) => send("GET")(path, undefined, headers),
    head: (path, headers) => send("HEAD")(path, undefined, headers),
    post: send("POST"),
    put: send("PUT"),
    patch: send("PATCH"),
    delete: send("DELETE"),
  };
}

/** A loopback server that stands in for a customer's site or an outside service. */
export async function serve(handler, options = {}) {
  const server = createServer(options, handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  return {
    port,
    url: `http://127.0.0.1:${port}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
