import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { CHROME, client } from "./http";

export const pathOf = (link) => new URL(link.short_url).pathname;

export async function addLink(tenant, fields = {}) {
  const { status, body } = await tenant.api.post("/api/v1/links", { url: "https://shop.example/", ...fields });
  if (status !== 201) throw new Error(JSON.stringify(body));
  return body;
}

/** Follows a tracked link as a person would, and returns the click id that the destination is given. */
export async function clickOn(link, headers) {
  return new URL((await client().get(pathOf(link), headers)).headers.get("location")).searchParams.get("gh_id");
}

/** Asks the instance under another host name, which fetch does not allow. */
export async function getOnHost(host, path) {
  const [response] = await once(
    request({ host: "127.0.0.1", port: process.env.PORT, path, headers: { host, "user-agent": CHROME } }).end(),
    "response",
  );
  return { status: response.statusCode, location: response.headers.location, body: await text(response) };
}
