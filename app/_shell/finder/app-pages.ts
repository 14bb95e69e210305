import { SETTINGS_PAGES } from "@/app/[org]/settings/pages";
import { SHIELD_PAGES } from "@/app/[org]/shield/[domain]/pages";
import { shieldPath } from "@/app/[org]/shield/shield-path";
import { SITE_SETTINGS_PAGES } from "@/app/[org]/sites/[domain]/settings/pages";
import { sitePath } from "@/app/[org]/sites/site-path";
import { roleCan } from "@/lib/platform/operations/permissions";
import type { Membership } from "../places";
import { sectionsFor } from "../sections";

export interface AppPage {
  href: string;
  label: string;
  /** Where it is found, such as "Settings". */
  detail?: string;
}

const FOR_EVERYONE: AppPage[] = [
  { href: "/account", label: "Your account" },
  { href: "/account/security", label: "Password and second factor", detail: "Your account" },
  { href: "/docs/manual", label: "Manual" },
  { href: "/docs", label: "API reference" },
];

function pagesOfOrganization({ slug, role }: Membership): AppPage[] {
  const sections = sectionsFor(role).map(({ path, label }) => ({ href: `/${slug}${path}`, label }));
  if (role === "guest") return sections;
  const settings = SETTINGS_PAGES.filter(({ path, permission }) => path && roleCan(role, permission));
  return [
    ...sections,
    { href: `/${slug}/links/figures`, label: "Link figures", detail: "Links" },
    { href: `/${slug}/links/domains`, label: "Link domains", detail: "Links" },
    ...settings.map(({ path, label }) => ({ href: `/${slug}/settings${path}`, label, detail: "Settings" })),
  ];
}

function pagesOfSite({ slug, role }: Membership, site: string): AppPage[] {
  const isGuest = role === "guest";
  const settings = SITE_SETTINGS_PAGES.filter(({ membersOnly }) => !(membersOnly && isGuest));
  return [
    { href: `${sitePath(slug, site)}/setup`, label: "Snippet", detail: site },
    ...settings.map(({ path, label }) => ({
      href: `${sitePath(slug, site)}/settings${path}`,
      label,
      detail: `Settings of ${site}`,
    })),
    ...(isGuest ? [] : SHIELD_PAGES).map(({ path, label }) => ({
      href: shieldPath(slug, site) + path,
      label,
      detail: `Shield of ${site}`,
    })),
  ];
}

/** The pages that this role may open and whose words begin with those of the text. Without a text, the sections. */
export function findPages(membership: Membership, site: string | undefined, text: string): AppPage[] {
  const words = text.toLowerCase().match(/\S+/g);
  const ofOrganization = pagesOfOrganization(membership);
  if (!words) return ofOrganization.filter(({ detail }) => !detail);
  const pages = [...ofOrganization, ...(site ? pagesOfSite(membership, site) : []), ...FOR_EVERYONE];
  const hasWords = (name: string): boolean => words.every((word) => ` ${name}`.toLowerCase().includes(` ${word}`));
  const byLabel = pages.filter(({ label }) => hasWords(label));
  return byLabel.length > 0 ? byLabel : pages.filter(({ label, detail }) => hasWords(`${label} ${detail ?? ""}`));
}
