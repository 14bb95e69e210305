import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";

const URL_SETTINGS = [
  "CLOUDFLARE_BASE_URL",
  "CRAWLER_RANGE_URLS",
  "DATA_CENTRE_RANGE_URLS",
  "META_API_URL",
  "GOOGLE_DATA_MANAGER_URL",
  "GOOGLE_ANALYTICS_URL",
  "GOOGLE_AUTH_URL",
  "GOOGLE_TOKEN_URL",
  "LINKEDIN_API_URL",
  "TIKTOK_API_URL",
];

/** A DNS question, turned into its refusal. */
function refusalOf(question) {
  const answer = Buffer.from(question);
  answer.writeUInt16BE(0x8185, 2);
  return answer;
}

/** Settings that point every outside service at loopback servers that refuse all they are asked, and end with the process. */
export async function unreachableOutside() {
  const web = createServer((socket) => socket.destroy()).unref();
  const dns = createSocket("udp4").unref();
  dns.on("message", (question, { port, address }) => dns.send(refusalOf(question), port, address));
  await Promise.all([once(web.listen(0, "127.0.0.1"), "listening"), once(dns.bind(0, "127.0.0.1"), "listening")]);
  return {
    ...Object.fromEntries(URL_SETTINGS.map((name) => [name, `http://127.0.0.1:${web.address().port}`])),
    DNS_SERVERS: `127.0.0.1:${dns.address().port}`,
  };
}
