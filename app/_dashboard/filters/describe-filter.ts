import type { DashboardSite } from "@/lib/dashboard/dashboard-site";
import { type DashboardFilter, isGroup, labelKeyOf, OPERATORS, titleOf } from "@/lib/dashboard/filters";

export interface Names {
  site: DashboardSite;
  labels: Map<string, string>;
}

const COUNTRIES = new Intl.DisplayNames("en", { type: "region" });

/** What the site knows wins over a label in the URL, which anybody can write. */
export function nameOfValue({ site, labels }: Names, dimension: string, value: string): string {
  const segment = dimension === "segment" && site.segments.find(({ id }) => String(id) === value);
  if (segment) return segment.name;
  if (dimension === "site") return site.site_names?.[value] ?? value;
  if (dimension === "country" && /^[A-Z]{2}$/.test(value)) return COUNTRIES.of(value) ?? value;
  const key = labelKeyOf(dimension, value);
  return (key && labels.get(key)) || value;
}

/** A filter in words, as a lead and the part to stress. */
export function describeFilter(names: Names, filter: DashboardFilter): [lead: string, subject: string] {
  if (isGroup(filter)) {
    const parts = filter.filters.map((member) => {
      const text = describeFilter(names, member).join(" ").trim();
      return isGroup(member) ? `(${text})` : text;
    });
    const joined = parts.join(filter.operator === "or" ? " or " : " and ");
    return filter.operator === "not" ? ["Not", parts.length > 1 ? `(${joined})` : joined] : ["", joined];
  }
  const { dimension, operator, values, ignoreCase } = filter;
  const subject = values.map((value) => nameOfValue(names, dimension, value)).join(" or ");
  const lead = operator.startsWith("has_")
    ? `Goal ${operator === "has_done" ? "met" : "not met"}:`
    : `${titleOf(dimension)} ${OPERATORS[operator]}`;
  return [lead, ignoreCase ? `${subject} (any case)` : subject];
}
