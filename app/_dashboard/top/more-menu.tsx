import { useMutation } from "@tanstack/react-query";
import { Code, Download, Ellipsis, Keyboard, LoaderCircle, Settings, Share2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/app/_ui/button";
import { Key } from "@/app/_ui/choice";
import { Dialog } from "@/app/_ui/dialog";
import { Menu, MenuItem, MenuLink, MenuSeparator } from "@/app/_ui/menu";
import { Notice } from "@/app/_ui/notice";
import { useShortcuts } from "@/app/_ui/use-shortcuts";
import { writeSearch } from "@/lib/dashboard/url/search";
import { post } from "../answers";
import { useDashboard } from "../context";

const SHORTCUTS = {
  "← →": "Previous and next period",
  "D E R H": "Today, yesterday, realtime, 24 hours",
  "W F T N": "Last 7, 28, 30 and 91 days",
  "M P Y": "This month, last month, this year",
  "S L A": "Last 6 and 12 months, all time",
  C: "Custom range",
  X: "Compare with the previous period",
  I: "Next chart interval",
  "/": "Filter",
  Esc: "Clear filters",
};

export function MoreMenu({ sitePath }: { sitePath?: string }): ReactNode {
  const { site, view, endpoint, editing } = useDashboard();
  const [showsShortcuts, setShowsShortcuts] = useState(false);
  useShortcuts({ "?": () => setShowsShortcuts(true) });
  const download = useMutation({
    networkMode: "always",
    async mutationFn(): Promise<void> {
      const { period, days } = view.timeframe;
      const search = writeSearch({ ...view, params: new Map([...view.params, ["period", period]]) });
      const href = URL.createObjectURL(await (await post(endpoint, "export", { search })).blob());
      const name = `${site.name} ${days?.join(" to ") ?? period}.zip`;
      Object.assign(document.createElement("a"), { href, download: name }).click();
      URL.revokeObjectURL(href);
    },
  });
  const trigger = (
    <Button aria-label="More" className="w-9 px-0">
      {download.isPending ? <LoaderCircle className="animate-spin" aria-hidden /> : <Ellipsis aria-hidden />}
    </Button>
  );
  return (
    <>
      <Menu trigger={trigger} align="end">
        <MenuItem onSelect={() => download.mutate()}>
          <Download aria-hidden /> Download CSV
        </MenuItem>
        <MenuItem onSelect={() => setShowsShortcuts(true)}>
          <Keyboard aria-hidden /> Keyboard shortcuts
        </MenuItem>
        {sitePath && (
          <>
            <MenuSeparator />
            {editing && (
              <MenuLink href={`${editing.settingsPath}/sharing`}>
                <Share2 aria-hidden /> Share
              </MenuLink>
            )}
            <MenuLink href={`${sitePath}/setup`}>
              <Code aria-hidden /> Snippet
            </MenuLink>
            <MenuLink href={`${sitePath}/settings`}>
              <Settings aria-hidden /> Site settings
            </MenuLink>
          </>
        )}
      </Menu>
      {download.error && (
        <Dialog title="The download failed" onClose={download.reset}>
          <Notice tone="danger">{download.error.message}</Notice>
        </Dialog>
      )}
      {showsShortcuts && (
        <Dialog title="Keyboard shortcuts" onClose={() => setShowsShortcuts(false)}>
          <dl className="grid gap-2.5">
            {Object.entries(SHORTCUTS).map(([keys, meaning]) => (
              <div key={keys} className="flex items-center justify-between gap-4">
                <dt>{meaning}</dt>
                <dd className="flex gap-1">
                  {keys.split(" ").map((key) => (
                    <Key key={key}>{key}</Key>
                  ))}
                </dd>
              </div>
            ))}
          </dl>
        </Dialog>
      )}
    </>
  );
}
