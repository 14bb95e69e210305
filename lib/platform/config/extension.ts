import path from "node:path";
import { pathToFileURL } from "node:url";
import { AppError, messageOf } from "../errors";
import { perProcess } from "../process/per-process";
import { settings } from "./settings";

export interface RedirectCookie {
  name: string;
  value: string;
  maxAgeSeconds?: number;
}

type RedirectAnswer = { cookies?: RedirectCookie[] } | undefined;

/** A returned text refuses the act, and is shown to whoever asked for it. */
type Veto<Facts> = (facts: Facts) => string | undefined | Promise<string | undefined>;

interface VetoFacts {
  beforeAddMember: { organization_id: string; user_id: string; role: string };
  beforeCreateOrganization: { user_id: string; name: string };
  beforeDeleteOrganization: { organization_id: string };
}

type Vetoes = { [Name in keyof VetoFacts]?: Veto<VetoFacts[Name]> };

/** What the module named by EXTENSION_MODULE may export. */
export interface Extension extends Vetoes {
  connectors?: unknown[];
  onEvent?(event: { id: string; type: string; organization_id: string; data: unknown }): unknown;
  onRedirect?(click: {
    organization_id: string;
    link_id: string;
    click_id: string | undefined;
    destination: string;
  }): Promise<RedirectAnswer> | RedirectAnswer;
}

export const extension: () => Promise<Extension> = perProcess("extension", async () => {
  const file = settings().EXTENSION_MODULE;
  if (!file) return {};
  try {
    return await import(/* webpackIgnore: true */ pathToFileURL(path.resolve(file)).href);
  } catch (error) {
    throw new Error(`EXTENSION_MODULE could not be loaded: ${messageOf(error)}`);
  }
});

export async function askExtension<Name extends keyof VetoFacts>(name: Name, facts: VetoFacts[Name]): Promise<void> {
  const vetoes: Vetoes = await extension();
  const refusal = await vetoes[name]?.(facts);
  if (refusal) throw new AppError("forbidden", refusal);
}
