import JsonURL from "@jsonurl/jsonurl";
import { type Condition, DIMENSIONS, type Operator, PROPERTY } from "../filters";
import { decode, parseSearch, type Search, splitSearch, writeSearch } from "./search";

type Pairs = Map<string, string>;

const V1_OPERATORS: Record<string, Operator> = { "!": "is_not", "~": "contains" };

function isV1Dimension(key: string): boolean {
  return DIMENSIONS.has(key) && !["channel", "link", "segment", "site"].includes(key);
}

function readJsonUrl(text: string): unknown {
  return JsonURL.parse(text.replaceAll("=", "%3D").replaceAll("/", "%2F"));
}

/** `filters=((is,page,(/a,/b)))&labels=(DE:Germany)` */
function readV2(pairs: Pairs): Search {
  const filters = [readJsonUrl(pairs.get("filters") || "()")].flat().filter(Array.isArray);
  return {
    filters: filters.map(([operator, dimension, values]) => ({
      operator: String(operator) as Operator,
      dimension: String(dimension),
      values: [values].flat().map(String),
    })),
    labels: new Map(
      Object.entries(readJsonUrl(pairs.get("labels") || "()") ?? {}).map(([key, label]) => [key, String(label)]),
    ),
    params: new Map(
      [...pairs].filter(([key]) => key !== "filters" && key !== "labels").map(([key, value]) => [key, decode(value)]),
    ),
  };
}

function splitOnBars(text: string): string[] {
  const values = text.split(/(?<!\\)\|/).filter(Boolean);
  return values.map((value) => value.replaceAll("\\|", "|"));
}

function readV1Condition(dimension: string, text: string): Condition {
  const operator = V1_OPERATORS[text.charAt(0)];
  return { operator: operator ?? "is", dimension, values: splitOnBars(operator ? text.slice(1) : text) };
}

/** `source=!Google|Bing&props={"plan":"pro"}` */
function readV1(encoded: Pairs): Search {
  const pairs = new Map([...encoded].map(([key, value]) => [key, decode(value.replaceAll("+", " "))]));
  const search: Search = { filters: [], labels: new Map(), params: new Map() };
  for (const [key, text] of pairs) {
    if (!isV1Dimension(key)) {
      search.params.set(key, text);
      continue;
    }
    const condition = readV1Condition(key, text);
    search.filters.push(condition);
    for (const [index, label] of splitOnBars(pairs.get(`${key}_labels`) ?? "").entries()) {
      search.labels.set(condition.values[index] ?? "", label);
    }
  }
  for (const [key, text] of Object.entries(JSON.parse(pairs.get("props") || "{}"))) {
    search.filters.push(readV1Condition(PROPERTY + key, String(text)));
  }
  return search;
}

/** The present form of an address in one of Plausible's two older ones, or null. Throws if it cannot be read. */
export function rewriteLegacySearch(search: string): string | null {
  const pairs: Pairs = new Map(splitSearch(search));
  if (pairs.has("f") || ["v1", "v2"].includes(pairs.get("r") ?? "")) return null;
  const isV2 = pairs.has("filters");
  if (!isV2 && !pairs.has("props") && ![...pairs.keys()].some(isV1Dimension)) return null;
  const read = isV2 ? readV2(pairs) : readV1(pairs);
  read.params.set("r", isV2 ? "v2" : "v1");
  return writeSearch(read);
}

/** Reads an address of any age. */
export function readSearch(search: string): ReturnType<typeof parseSearch> & { rewritten?: string } {
  try {
    const rewritten = rewriteLegacySearch(search) ?? undefined;
    return { ...parseSearch(rewritten ?? search), rewritten };
  } catch {
    const parsed = parseSearch(search);
    for (const key of ["filters", "labels", "props"]) parsed.params.delete(key);
    return { ...parsed, problems: ["The filters of this older link cannot be read."] };
  }
}
