import { generateKeyPairSync } from "node:crypto";
import Provider from "oidc-provider";
import { serve } from "./http";

/**
 * A real OpenID provider on loopback, under a name that ends in a slash. It signs in whoever `person` is, and gives
 * their claims at its userinfo endpoint only, as Authelia does.
 */
export async function serveOpenIdProvider() {
  let provider;
  const server = await serve(async (request, response) => {
    request.originalUrl = request.url;
    request.url = request.url.replace(/^\/realm/, "");
    if (!request.url.startsWith("/interaction/")) return provider.callback()(request, response);
    const grant = new provider.Grant({ accountId: issuer.person.sub, clientId: issuer.clientId });
    grant.addOIDCScope("openid email profile");
    const result = { login: { accountId: issuer.person.sub }, consent: { grantId: await grant.save() } };
    await provider.interactionFinished(request, response, result);
  });
  const issuer = {
    url: `${server.url}/realm/`,
    clientId: "gatehouse",
    clientSecret: "a secret + with/odd:characters",
    person: null,
    close: server.close,
    register(redirectUri) {
      const key = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({ format: "jwk" });
      provider = new Provider(issuer.url, {
        clients: [
          {
            client_id: issuer.clientId,
            client_secret: issuer.clientSecret,
            redirect_uris: [redirectUri],
            id_token_signed_response_alg: "ES256",
          },
        ],
        jwks: { keys: [key] },
        claims: { email: ["email", "email_verified"], profile: ["name", "preferred_username"] },
        cookies: { keys: ["a key for the provider's cookies"], names: { session: `session${server.port}` } },
        features: { devInteractions: { enabled: false } },
        interactions: { url: (_, { uid }) => `/realm/interaction/${uid}` },
        ttl: { AccessToken: 60, IdToken: 60, Grant: 600, Interaction: 600, Session: 600 },
        findAccount: (_, accountId) => ({ accountId, claims: () => issuer.person }),
      });
    },
  };
  return issuer;
}
