import { type RoleOrGuest, roleCan } from "@/lib/platform/operations/permissions";
import { SETTINGS_PAGES } from "../[org]/settings/pages";
import { shieldPath } from "../[org]/shield/shield-path";
import { sitePath } from "../[org]/sites/site-path";
import { sectionsFor } from "./sections";

/** Where in an organization the user is. The breadcrumb, its switchers and the tabs all follow from it. */
export interface Place {
  /** A section's path, such as "/links". The home's is empty. */
  section: string;
  /** The chosen site's domain. */
  site?: string;
  /** What follows the section and the site, such as "/settings/goals". */
  page: string;
  /** The parameters that choose a period. */
  period: Record<string, string>;
}

export interface Membership {
  slug: string;
  role: RoleOrGuest;
}

export interface Tab {
  href: string;
  label: string;
  isCurrent: boolean;
}

const SITE_IN_PATH = ["/sites", "/shield"];
/** These belong to the organization, and `?site=` narrows them to one site. */
const SITE_IN_QUERY = ["/links", "/visitors", "/attribution"];
/** A period stays chosen from one of these to the next. */
const WITH_PERIOD = ["", "/sites", "/attribution", "/shield"];

/** Anybody can write a link, so the breadcrumb shows only what could be a site's name. */
function asDomain(text: string | null | undefined): string | undefined {
  const name = text?.replace(/%2F/gi, "/").replace(/%3A/gi, ":");
  return name && /^[\w][\w.:/-]{0,252}$/.test(name) ? name : undefined;
}

function periodIn(query: URLSearchParams): Record<string, string> {
  return Object.fromEntries([...query].filter(([name]) => ["period", "date", "from", "to"].includes(name)));
}

export function placeOf(pathname: string, query: URLSearchParams): Place {
  const [, , first, ...rest] = pathname.split("/");
  const section = first === "all-sites" ? "/sites" : first ? `/${first}` : "";
  const siteInPath = SITE_IN_PATH.includes(section) ? asDomain(rest.shift()) : undefined;
  return {
    section,
    site: SITE_IN_QUERY.includes(section) ? asDomain(query.get("site")) : siteInPath,
    page: rest.map((part) => `/${part}`).join(""),
    period: WITH_PERIOD.includes(section) ? periodIn(query) : {},
  };
}

function withQuery(path: string, params: Record<string, string>): string {
  const query = String(new URLSearchParams(params));
  return query ? `${path}?${query}` : path;
}

/** For a link from one of an organization's pages to another, which keeps the chosen site chosen. */
export function keepingSite(path: string, site: string | string[] | undefined): string {
  return withQuery(path, site ? { site: String(site) } : {});
}

/** A section's first page, for the whole organization or for one site. */
export function sectionHref(slug: string, section: string, site?: string, period: Place["period"] = {}): string {
  const isSiteList = section === "/sites" && !site;
  const params = WITH_PERIOD.includes(section) && !isSiteList ? period : {};
  if (!site) return withQuery(`/${slug}${section}`, params);
  if (SITE_IN_QUERY.includes(section)) return withQuery(`/${slug}${section}`, { site, ...params });
  return withQuery(section === "/shield" ? shieldPath(slug, site) : sitePath(slug, site), params);
}

function isAboutSites(section: string): boolean {
  return SITE_IN_PATH.includes(section) || SITE_IN_QUERY.includes(section);
}

/** The organization's tabs or, once a site is chosen, the site's. */
export function tabsAt({ slug, role }: Membership, { section, site, page, period }: Place): Tab[] {
  const tabs = sectionsFor(role)
    .filter(({ path }) => !site || isAboutSites(path))
    .map(({ path, label }) => ({
      href: sectionHref(slug, path, site, period),
      label: site && path === "/sites" ? "Dashboard" : label,
      isCurrent: path === section,
    }));
  if (!site) return tabs;
  const isInSettings = section === "/sites" && page !== "";
  return [
    ...tabs.map((tab) => ({ ...tab, isCurrent: tab.isCurrent && !isInSettings })),
    { href: `${sitePath(slug, site)}/settings`, label: "Settings", isCurrent: isInSettings },
  ];
}

/** The same page for another site or, without one, the same section for all of them. */
export function hrefForSite(slug: string, { section, page, period }: Place, site?: string): string {
  const keepsPage = site && page && SITE_IN_PATH.includes(section);
  return keepsPage ? sectionHref(slug, section, site) + page : sectionHref(slug, section, site, period);
}

/** The same section in another organization, as far as the user's role there allows. */
export function hrefInOrganization({ slug, role }: Membership, { section, page, period }: Place): string {
  if (!sectionsFor(role).some(({ path }) => path === section)) return `/${slug}`;
  const settingsPage = section === "/settings" && SETTINGS_PAGES.find(({ path }) => path === page);
  if (settingsPage && roleCan(role, settingsPage.permission)) return `/${slug}/settings${page}`;
  return sectionHref(slug, section, undefined, period);
}
