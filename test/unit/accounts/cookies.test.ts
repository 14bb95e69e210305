import { RequestCookies, ResponseCookies } from "next/dist/server/web/spec-extension/cookies";
import { expect, test, vi } from "vitest";
import { clearCookie, letIn, readCookie } from "@/app/_server/cookies";

const request = vi.hoisted(() => ({}));
vi.mock("next/headers", () => ({ cookies: async () => request.cookies }));
Object.assign(process.env, { BASE_URL: "https://stats.example", SECRET_KEY: "k".repeat(32) });

async function cookiesSetBy(work) {
  const headers = new Headers();
  request.cookies = new ResponseCookies(headers);
  await work();
  return headers.getSetCookie();
}

test("under https every cookie is set and cleared as a browser requires of the __Host- prefix", async () => {
  const signedIn = await cookiesSetBy(() => letIn({ session: "the secret" }));
  const others = await cookiesSetBy(() => Promise.all([letIn({ pending: "half" }), clearCookie("session")]));
  expect([signedIn.length, others.length]).toEqual([2, 2]);
  for (const cookie of [...signedIn, ...others]) {
    const [pair, ...attributes] = cookie.split("; ");
    expect(pair).toMatch(/^__Host-/);
    expect(attributes.filter((attribute) => !/^(Expires|Max-Age)=/.test(attribute)).sort()).toEqual([
      "HttpOnly",
      "Path=/",
      "SameSite=lax",
      "Secure",
    ]);
  }

  const [session] = signedIn[0].split(";");
  const sent = (cookie) => new RequestCookies(new Headers({ cookie }));
  request.cookies = sent(session);
  expect(await readCookie("session")).toBe("the secret");
  request.cookies = sent(session.replace("__Host-", ""));
  expect(await readCookie("session")).toBeUndefined();
});
