import { listLinkDomains } from "@/lib/links/domains/list-link-domains";
import { generateKey } from "@/lib/links/link-key";
import { getQrStyle } from "@/lib/links/qr/qr-style";
import type { QrLook } from "@/lib/links/qr/qr-svg";
import { sharedHostname, shortUrlOf } from "@/lib/links/short-url";
import { listUtmTemplates, type UtmTemplateView } from "@/lib/links/utm-templates";
import { COUNTRY_NAMES } from "@/lib/places/place-names";
import type { Caller } from "@/lib/platform/operations/caller";

export interface BuilderChoices {
  /** The instance's own host first. A key follows the prefix. */
  domains: { hostname: string; prefix: string; verified: boolean }[];
  suggestedKey: string;
  templates: UtmTemplateView[];
  countries: [code: string, name: string][];
  qrLook: QrLook;
}

export async function loadBuilderChoices(caller: Caller): Promise<BuilderChoices> {
  const own = (await listLinkDomains(caller, {})).data;
  return {
    domains: [
      { hostname: sharedHostname(), prefix: shortUrlOf({ domain: "", key: "" }), verified: true },
      ...own.map(({ hostname, verified }) => ({
        hostname,
        verified,
        prefix: shortUrlOf({ domain: hostname, key: "" }),
      })),
    ],
    suggestedKey: generateKey(),
    templates: (await listUtmTemplates(caller, {})).data,
    countries: [...COUNTRY_NAMES].sort(([, a], [, b]) => a.localeCompare(b)),
    qrLook: await getQrStyle(caller, {}),
  };
}
