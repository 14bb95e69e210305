import { createHash, generateKeyPairSync, randomUUID, sign } from "node:crypto";
import { text } from "node:stream/consumers";
import { afterAll } from "vitest";
import { serve } from "./http";

const CLIENT = { id: "gatehouse", secret: "issuersecret" };
const encode = (value) => Buffer.from(JSON.stringify(value)).toString("base64url");

/** An OpenID Connect issuer that signs in whoever `issuer.person` is. It demands the secret, PKCE and single-use codes. */
export function useIssuer() {
  const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const grants = new Map();
  let server;
  afterAll(() => server?.close());

  function idToken({ nonce, person }) {
    const iat = Math.floor(Date.now() / 1000);
    const signed = `${encode({ alg: "RS256" })}.${encode({ iss: server.url, aud: CLIENT.id, iat, exp: iat + 300, nonce, ...person })}`;
    return `${signed}.${sign("sha256", Buffer.from(signed), privateKey).toString("base64url")}`;
  }

  async function exchange(request) {
    const form = new URLSearchParams(await text(request));
    const grant = grants.get(form.get("code"));
    grants.delete(form.get("code"));
    const isValid =
      request.headers.authorization === `Basic ${btoa(`${CLIENT.id}:${CLIENT.secret}`)}` &&
      grant?.redirect_uri === form.get("redirect_uri") &&
      grant.code_challenge ===
        createHash("sha256")
          .update(form.get("code_verifier") ?? "")
          .digest("base64url");
    return isValid
      ? { token_type: "Bearer", access_token: randomUUID(), id_token: idToken(grant) }
      : { error: "invalid_grant" };
  }

  const answers = {
    "/.well-known/openid-configuration": () => ({
      issuer: server.url,
      authorization_endpoint: `${server.url}/authorize`,
      token_endpoint: `${server.url}/token`,
      userinfo_endpoint: `${server.url}/userinfo`,
      jwks_uri: `${server.url}/keys`,
      code_challenge_methods_supported: ["S256"],
    }),
    "/keys": () => ({ keys: [publicKey.export({ format: "jwk" })] }),
    "/token": exchange,
  };

  async function handle(request, response) {
    const { pathname, searchParams } = new URL(request.url, server.url);
    if (pathname === "/authorize") {
      const [query, code] = [Object.fromEntries(searchParams), randomUUID()];
      grants.set(code, { ...query, person: issuer.person });
      return response
        .writeHead(302, { location: `${query.redirect_uri}?${new URLSearchParams({ code, state: query.state })}` })
        .end();
    }
    const answer = (await answers[pathname]?.(request)) ?? { error: "not_found" };
    response.writeHead(answer.error ? 400 : 200, { "content-type": "application/json" }).end(JSON.stringify(answer));
  }

  const issuer = {
    person: null,
    async settings() {
      server = await serve(handle);
      return {
        OIDC_ISSUER: server.url,
        OIDC_CLIENT_ID: CLIENT.id,
        OIDC_CLIENT_SECRET: CLIENT.secret,
        OIDC_NAME: "Acme ID",
      };
    },
  };
  return issuer;
}
