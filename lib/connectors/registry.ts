import { extension } from "@/lib/platform/config/extension";
import type { Connector } from "./connector";
import { google } from "./platforms/google";
import { linkedin } from "./platforms/linkedin";
import { meta } from "./platforms/meta";
import { tiktok } from "./platforms/tiktok";

export async function allConnectors(): Promise<Connector[]> {
  return [meta, google, linkedin, tiktok, ...(((await extension()).connectors ?? []) as Connector[])];
}

export async function findConnector(name: string): Promise<Connector | undefined> {
  return (await allConnectors()).find((connector) => connector.name === name);
}
