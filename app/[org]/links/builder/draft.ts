import { type ChangeEvent, useState } from "react";
import type { LinkView } from "@/lib/links/link-schema";
import { completeUrl, tagsIn } from "../link-form-values";

export const UTM_FIELDS = ["utm_source", "utm_medium", "utm_campaign", "utm_term", "utm_content"] as const;
const URL_FIELDS = ["url", "ios_url", "android_url", "expired_url", "og_image"] as const;
const PLAIN_FIELDS = [
  "domain",
  "key",
  "title",
  "og_title",
  "og_description",
  "link_type",
  "forward_query",
  "external_id",
  ...UTM_FIELDS,
] as const;

type TextName = (typeof URL_FIELDS)[number] | (typeof PLAIN_FIELDS)[number] | "tags" | "expires_at";

/** A destination, with its country or its weight. */
export interface DraftRow {
  id: number;
  url: string;
  detail: string;
}

export type Draft = Record<TextName, string> & {
  track_conversions: boolean;
  countries: DraftRow[];
  variants: DraftRow[];
};

export interface Drafting {
  draft: Draft;
  /** Something typed earlier was found. */
  isRestored: boolean;
  change(changes: Partial<Draft>): void;
  /** The props that tie a field to the draft. */
  field(name: TextName): { name: string; value: string; onChange(event: ChangeEvent<{ value: string }>): void };
  forget(): void;
  reset(): void;
}

/** An instant as a `datetime-local` field shows it. */
function toLocalInput(instant: string): string {
  const date = new Date(instant);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

export function draftOf(link: Partial<LinkView>): Draft {
  const texts = Object.fromEntries([...URL_FIELDS, ...PLAIN_FIELDS].map((name) => [name, link[name] ?? ""]));
  return {
    ...(texts as Record<TextName, string>),
    tags: link.tags?.join(", ") ?? "",
    expires_at: link.expires_at ? toLocalInput(link.expires_at) : "",
    track_conversions: link.track_conversions ?? false,
    countries: Object.entries(link.geo_targeting ?? {}).map(([detail, url], id) => ({ id, url, detail })),
    variants: (link.variants ?? []).map(({ url, weight }, id) => ({ id, url, detail: String(weight) })),
  };
}

export function toLinkInput(draft: Draft): Record<string, unknown> {
  return {
    ...Object.fromEntries(PLAIN_FIELDS.map((name) => [name, draft[name].trim() || null])),
    ...Object.fromEntries(URL_FIELDS.map((name) => [name, completeUrl(draft[name]) || null])),
    tags: tagsIn(draft.tags),
    expires_at: draft.expires_at ? new Date(draft.expires_at).toISOString() : null,
    track_conversions: draft.track_conversions,
    geo_targeting: Object.fromEntries(draft.countries.map(({ detail, url }) => [detail, completeUrl(url)])),
    variants: draft.variants.map(({ detail, url }) => ({ url: completeUrl(url), weight: Number(detail) })),
  };
}

/** A browser may refuse storage, and the form must work without it. */
function withStorage<T>(work: (storage: Storage) => T): T | undefined {
  try {
    return work(sessionStorage);
  } catch {
    return undefined;
  }
}

/** Keeps what was changed for as long as the tab lives, through a closed dialog or a reload. A password is never kept. */
export function useDraft(storageKey: string, initial: Draft): Drafting {
  const [stored, setStored] = useState(() =>
    withStorage((storage): Partial<Draft> | null => JSON.parse(storage.getItem(storageKey) ?? "null")),
  );
  const [changed, setChanged] = useState(stored ?? {});
  const [start] = useState(initial);
  const draft = { ...start, ...changed };
  const forget = (): void => withStorage((storage) => storage.removeItem(storageKey));
  function change(changes: Partial<Draft>): void {
    const next = { ...changed, ...changes };
    setChanged(next);
    withStorage((storage) => storage.setItem(storageKey, JSON.stringify(next)));
  }
  return {
    draft,
    isRestored: Boolean(stored),
    change,
    field: (name) => ({ name, value: draft[name], onChange: ({ target }) => change({ [name]: target.value }) }),
    forget,
    reset(): void {
      forget();
      setStored(null);
      setChanged({});
    },
  };
}
