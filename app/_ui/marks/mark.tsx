import { Laptop, Link2Off, type LucideIcon, Monitor, Smartphone, Tablet } from "lucide-react";
import type { ReactNode } from "react";
import { DIRECT } from "@/lib/stats/query/vocabulary";
import logos from "./logos.json";
import "./copied/marks.css";

const LOGOS = new Map(Object.entries(logos));
const DEVICES = new Map<string, LucideIcon>(Object.entries({ Desktop: Monitor, Laptop, Tablet, Mobile: Smartphone }));

const TILE = "size-5 shrink-0 rounded border";

function Flag({ country }: { country: string }): ReactNode {
  return (
    <span
      aria-hidden
      data-mark={`flag:${country}`}
      className="h-3.75 w-5 shrink-0 rounded-xs bg-cover bg-subtle ring-1 ring-ink/10 ring-inset"
    />
  );
}

function Logo({ name }: { name: string }): ReactNode {
  const logo = LOGOS.get(name);
  if (logo) {
    // White in the dark theme too, or a black logo would vanish.
    return (
      <span
        aria-hidden
        data-mark={logo}
        className={`${TILE} bg-center bg-contain bg-white bg-no-repeat bg-origin-content p-0.5`}
      />
    );
  }
  return (
    <span
      aria-hidden
      data-letter={/[\p{L}\p{N}]/u.exec(name)?.[0]}
      className={`${TILE} grid place-items-center bg-surface font-semibold text-[10px] text-muted uppercase leading-none before:content-[attr(data-letter)]`}
    />
  );
}

/**
 * The flag, logo or icon of a value. All are part of the build, since fetching a source's icon would tell a third party
 * who refers to the site.
 */
export function Mark({ dimension, value }: { dimension: string; value: string }): ReactNode {
  const isSource = dimension === "source" || dimension === "referrer";
  const Icon = isSource ? value === DIRECT && Link2Off : ["screen", "device"].includes(dimension) && DEVICES.get(value);
  if (Icon) return <Icon className="h-4 w-5 shrink-0 text-muted" aria-hidden />;
  if (dimension === "country" || dimension === "region") return <Flag country={value.slice(0, 2)} />;
  return isSource || dimension === "browser" || dimension === "os" ? <Logo name={value} /> : null;
}
