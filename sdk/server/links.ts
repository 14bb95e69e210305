import { withRetries } from "./batcher";
import type { Connection } from "./connection";

/** The commonest fields. The server's API reference lists them all. */
export interface LinkFields {
  url?: string;
  key?: string;
  domain?: string;
  title?: string | null;
  track_conversions?: boolean;
  tags?: string[];
  [field: string]: unknown;
}

export interface Link extends LinkFields {
  id: string;
  url: string;
  key: string;
  short_url: string;
}

export interface LinkStats {
  total_clicks: number;
  unique_clicks: number;
  total_leads: number;
  total_sales: number;
  revenue: { currency: string; amount_cents: number }[];
}

/** These wait for the server, and throw a GatehouseError if it refuses. */
export interface Links {
  create(fields: LinkFields & { url: string }): Promise<Link>;
  get(id: string): Promise<Link>;
  list(query?: Record<string, string>): Promise<{ data: Link[]; next_cursor: string | null }>;
  update(id: string, changes: LinkFields): Promise<Link>;
  archive(id: string): Promise<unknown>;
  stats(id: string): Promise<LinkStats>;
}

export function linksOn({ call }: Connection): Links {
  const one = (id: string): string => `/api/v1/links/${encodeURIComponent(id)}`;
  const retrying = <Answer>(method: string, path: string, body?: object): Promise<Answer> =>
    withRetries(3, () => call(method, path, body));
  return {
    // Not retried, since a repeat would make a second link.
    create: (fields) => call("POST", "/api/v1/links", fields),
    get: (id) => retrying("GET", one(id)),
    list: (query) => retrying("GET", `/api/v1/links?${new URLSearchParams(query)}`),
    update: (id, changes) => retrying("PATCH", one(id), changes),
    archive: (id) => retrying("DELETE", one(id)),
    stats: (id) => retrying("GET", `${one(id)}/stats`),
  };
}
