import { ShieldCheck } from "lucide-react";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { AutoRefresh } from "@/app/_ui/auto-refresh";
import { Badge } from "@/app/_ui/badge";
import { ButtonLink } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { EmptyState } from "@/app/_ui/empty-state";
import { Choices, Pager } from "@/app/_ui/query-links";
import { SearchBox } from "@/app/_ui/search-box";
import { Time } from "@/app/_ui/time";
import type { Tone } from "@/app/_ui/tones";
import type { BanView } from "@/lib/shield/bans/ban-schema";
import { listBans } from "@/lib/shield/bans/list-bans";
import { shieldPath } from "../../shield-path";
import { liftBanAction } from "../actions";
import { Evidence } from "../evidence-list";
import { requireShield } from "../require-shield";
import { BanForm } from "./ban-form";

const STATUSES: Record<BanView["status"], [string, Tone]> = {
  observed: ["Would be banned", "accent"],
  pending: ["On its way", "warning"],
  in_force: ["In force", "positive"],
  fetched: ["Picked up by your server", "positive"],
  not_enforced: ["Nothing enforces it", "warning"],
  failed: ["Cloudflare refused it", "danger"],
  lifting: ["Being lifted", "warning"],
  lift_failed: ["Still in force", "danger"],
  expired: ["Expired", "neutral"],
  lifted: ["Lifted", "neutral"],
};

function BanRow({ ban, lift }: { ban: BanView; lift: ReactNode }): ReactNode {
  const [label, tone] = STATUSES[ban.status];
  const hasEnded = ["lifting", "lift_failed", "expired", "lifted"].includes(ban.status);
  return (
    <li aria-label={ban.address} className="flex items-start gap-3 px-5 py-3.5">
      <div className="grid min-w-0 flex-1 gap-1">
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <code className="wrap-anywhere font-medium">{ban.address}</code>
          <Badge tone={tone}>{label}</Badge>
          {ban.all_sites && <Badge tone="neutral">All sites</Badge>}
          {ban.spares_customer && <Badge tone="accent">A customer's address</Badge>}
          <span className="text-[13px] text-muted">
            {ban.action === "block" ? "Blocked" : "Must pass a check"} until{" "}
            <Time value={ban.lifted_at ?? ban.expires_at} />
          </span>
        </div>
        <Evidence reason={ban.reason} evidence={ban.evidence} />
        {ban.status_detail && ban.status !== "observed" && (
          <p className="wrap-anywhere text-[13px] text-muted">{ban.status_detail}</p>
        )}
      </div>
      {!hasEnded && lift}
    </li>
  );
}

export default async function BansPage({ params, searchParams }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, slug, domain, canEdit } = await requireShield(params);
  const query = await searchParams;
  const { data: bans, next_cursor } = await orNotFound(listBans(caller, { ...query, domain }));
  return (
    <div>
      <AutoRefresh everyMs={bans.some(({ status }) => status === "pending" || status === "lifting") ? 2000 : 15_000} />
      <div className="mb-4 flex flex-wrap items-center gap-3">
        <SearchBox label="Search addresses" query={query} />
        <Choices
          label="State"
          query={query}
          name="state"
          options={[
            ["active", "Active"],
            ["ended", "Ended"],
            ["all", "All"],
          ]}
        />
        {canEdit && (
          <DialogButton
            label="Ban an address"
            variant="primary"
            className="ml-auto"
            title="Ban an address"
            description="This takes effect even while the site only observes."
          >
            <BanForm slug={slug} domain={domain} />
          </DialogButton>
        )}
      </div>
      <Card>
        {bans.length === 0 && (
          <EmptyState
            icon={ShieldCheck}
            title="No bans here"
            description="Shield bans the scanners that it finds in your access log. You can also ban an address yourself."
            topic="guides/protect-a-site"
          >
            <ButtonLink href={`${shieldPath(slug, domain)}/evidence`}>Send or try a log</ButtonLink>
          </EmptyState>
        )}
        <ul className="divide-y">
          {bans.map((ban) => (
            <BanRow
              key={ban.id}
              ban={ban}
              lift={
                canEdit && (
                  <ActionButton action={liftBanAction.bind(null, slug, { domain: ban.site, id: ban.id })}>
                    Lift
                  </ActionButton>
                )
              }
            />
          ))}
        </ul>
      </Card>
      <Pager query={query} next={next_cursor} />
    </div>
  );
}
