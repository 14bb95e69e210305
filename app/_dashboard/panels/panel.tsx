import { ChevronDown } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Choice } from "@/app/_ui/choice";
import { classes } from "@/app/_ui/classes";
import { Menu } from "@/app/_ui/menu";
import { useDashboard } from "../context";
import { recall, remember } from "../remembered";

/** Nine rows with their header and footer. */
export const PANEL_BODY = "h-99";

const TAB =
  "-mb-px flex h-11 items-center gap-0.5 whitespace-nowrap border-b-2 font-medium -outline-offset-2 transition-colors";

export interface PanelSpec {
  name: string;
  /** The URL parameter that holds the chosen tab. */
  param: string;
  /** Labels by tab, the default first. */
  tabs: Record<string, string>;
  /** Further tabs, in a menu. */
  more?: { label: string; tabs: Record<string, string> };
}

export function hasTab({ tabs, more }: PanelSpec, tab: string): boolean {
  return Object.hasOwn({ ...tabs, ...more?.tabs }, tab);
}

export function Panel({ spec, children }: { spec: PanelSpec; children(tab: string): ReactNode }): ReactNode {
  const { site, view, go } = useDashboard();
  const { name, param, tabs, more } = spec;
  // Read once, so that going back to an address without a tab shows what it showed before.
  const [remembered] = useState(() => recall(site.domain, param));
  const asked = view.params.get(param) ?? remembered ?? "";
  const chosen = hasTab(spec, asked) ? asked : (Object.keys(tabs)[0] ?? "");
  const choose = (tab: string) => (): void => {
    remember(site.domain, param, tab);
    go({ params: { [param]: tab } });
  };
  const look = (isChosen: boolean): string =>
    classes(TAB, isChosen ? "border-accent" : "border-transparent text-muted hover:text-ink");
  return (
    <section aria-label={name} className="min-w-0 rounded-xl border bg-surface shadow-xs">
      <h2 className="sr-only">{name}</h2>
      <div className="flex flex-wrap gap-x-3 border-b px-4 max-sm:text-[13px] sm:gap-x-5 sm:px-5">
        {Object.entries(tabs).map(([tab, label]) => (
          <button
            key={tab}
            type="button"
            aria-pressed={tab === chosen}
            onClick={choose(tab)}
            className={look(tab === chosen)}
          >
            {label}
          </button>
        ))}
        {more && (
          <Menu
            trigger={
              <button type="button" className={classes(look(chosen in more.tabs), "min-w-0")}>
                <span className="truncate">{more.tabs[chosen] ?? more.label}</span>
                <ChevronDown className="size-3.5 shrink-0" aria-hidden />
              </button>
            }
          >
            {Object.entries(more.tabs).map(([tab, label]) => (
              <Choice key={tab} isChosen={tab === chosen} onSelect={choose(tab)}>
                {label}
              </Choice>
            ))}
          </Menu>
        )}
      </div>
      <div className="px-4 pt-1 pb-2 sm:px-5">{children(chosen)}</div>
    </section>
  );
}
