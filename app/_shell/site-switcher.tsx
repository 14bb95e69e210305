"use client";

import dynamic from "next/dynamic";
import punycode from "punycode.js";
import { type ReactNode, useState } from "react";
import { classes } from "../_ui/classes";
import { useHydrated } from "../_ui/use-hydrated";
import { CrumbDivider, CrumbLink, SwitchButton } from "./crumb";
import { sectionHref } from "./places";
import { usePlace } from "./use-place";

const SiteFinder = dynamic(async () => (await import("./finder/site-finder")).SiteFinder, { ssr: false });

/** As `readableHost` does, which needs Node. */
function nameOf(domain: string): string {
  try {
    return punycode.toUnicode(domain);
  } catch {
    return domain;
  }
}

export function SiteSwitcher({ slug }: { slug: string }): ReactNode {
  const place = usePlace();
  const [isOpen, setOpen] = useState(false);
  const { site, period } = place;
  return (
    <div className={classes("flex min-w-0 items-center", !site && "max-sm:hidden")}>
      <CrumbDivider />
      <CrumbLink href={sectionHref(slug, "/sites", site, period)}>
        <span className={classes("truncate", !site && "text-muted")}>{site ? nameOf(site) : "All sites"}</span>
      </CrumbLink>
      <SwitchButton
        aria-label="Switch site"
        aria-haspopup="dialog"
        disabled={!useHydrated()}
        onClick={() => setOpen(true)}
      />
      {isOpen && <SiteFinder slug={slug} place={place} onClose={() => setOpen(false)} />}
    </div>
  );
}
