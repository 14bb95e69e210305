import { PROXY_PATH } from "../../server/first-party";
import { WAF_SETTINGS_FILE } from "../waf/sync-waf";
import type { Feature } from "./feature";
import { importOfConfig, middlewareStep, packageEntry, replaceOnly, trackingOption } from "./shared-files";

const ELEMENT = "<GatehouseAnalytics {...gatehouse} trackReplaceState />";

/** Imports go after a leading directive, which must stay first. */
function withImports(source: string, imports: string): string {
  return source.replace(
    /^(?:(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*["']use \w+["'];?\r?\n)?/,
    (directive) => `${directive}${imports}\n`,
  );
}

export const analytics: Feature = {
  name: "analytics",
  injections(setup) {
    const { source, find } = setup.project;
    const file = find(`${source}app/layout`, `${source}pages/_app`);
    const imports = `import { Analytics as GatehouseAnalytics } from "@gatehouse/sdk/react";\n${importOfConfig(setup, file ?? `${source}app/layout`)}`;
    const page = "<Component {...pageProps} />";
    function apply(text: string): string | undefined {
      const placed =
        replaceOnly(text, "</body>", `${ELEMENT}</body>`) ?? replaceOnly(text, page, `<>${page}${ELEMENT}</>`);
      return placed && withImports(placed, imports);
    }
    return [
      {
        file,
        apply,
        done: "@gatehouse/sdk/react",
        manual: `In your root layout, render ${ELEMENT}, with:\n${imports}`,
      },
    ];
  },
  instructions: ({ url, domain }) => [
    `Add ${domain} as a site at ${url}, if it is not one yet. Visits from localhost are not counted.`,
  ],
};

export const shield: Feature = {
  name: "shield",
  files: ({ project: { source, extension, find } }) =>
    find(`${source}instrumentation`)
      ? {}
      : {
          [`${source}instrumentation.${extension}`]: `import { gatehouse } from "./gatehouse.config";

export async function register() {
  if (process.env.NEXT_RUNTIME === "nodejs") (await import("@gatehouse/sdk/node")).watchResponses(gatehouse);
}
`,
        },
  injections(setup) {
    const { source, extension, find } = setup.project;
    const file = find(`${source}instrumentation`) ?? `${source}instrumentation.${extension}`;
    const manual = `In register() in ${file}, under the Node.js runtime, call watchResponses(gatehouse) from "@gatehouse/sdk/node"`;
    return [middlewareStep(setup, "shield"), { file, done: "watchResponses", apply: () => undefined, manual }];
  },
  instructions: () => [
    "Set GATEHOUSE_API_KEY in production, to a key with shield:report and shield:read. The shield is off in development.",
  ],
};

export const proxy: Feature = {
  name: "proxy",
  injections: (setup) => [
    middlewareStep(setup, "firstPartyProxy"),
    trackingOption(setup, "endpoint", `"${PROXY_PATH}/api/event"`),
  ],
  instructions: () => [
    `Events now go through ${PROXY_PATH} on your own origin. With a base path, put it in front of "endpoint".`,
  ],
};

export const identity: Feature = {
  name: "identity",
  injections: (setup) => [
    trackingOption(setup, "identity", "{ needsConsent: true }"),
    middlewareStep(setup, "keepClickId", "{ ...gatehouse, ...gatehouse.identity }"),
  ],
  instructions: () => [
    `Switch on identity in the site's settings, and call current()?.identity?.consent(true) from "@gatehouse/sdk/react" once a visitor agrees. No cookie is set before that.`,
  ],
};

export const waf: Feature = {
  name: "waf",
  files: () => ({ [WAF_SETTINGS_FILE]: `${JSON.stringify({ extraPaths: [], locales: [] }, null, 2)}\n` }),
  injections: ({ url, domain }) => [
    packageEntry("scripts", "waf:sync", `gatehouse-sdk waf sync --url ${url} --domain ${domain}`),
  ],
  instructions: () => [
    `Connect the site to Cloudflare, try "npm run waf:sync -- --dry-run" with a shield:write key, then run it on each deploy.`,
  ],
};
