import { Funnel } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { ActionButton } from "@/app/_ui/action-button";
import { Badge } from "@/app/_ui/badge";
import { ButtonLink } from "@/app/_ui/button";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { EmptyState } from "@/app/_ui/empty-state";
import { Row, Rows } from "@/app/_ui/rows";
import { getDashboard } from "@/lib/dashboard/get-dashboard";
import { callerCan } from "@/lib/platform/operations/caller";
import { FUNNEL_STEPS } from "@/lib/sites/funnels/funnel-schema";
import { requireSite } from "../../require-site";
import { deleteFunnelAction } from "./actions";
import { FunnelForm } from "./funnel-form";

export const metadata: Metadata = { title: "Funnels" };

export default async function FunnelsPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const {
    caller,
    organization: { slug },
    site: { domain },
    path,
  } = await requireSite(params);
  const { goals, funnels } = await getDashboard(caller, { domain });
  const mayChange = callerCan(caller, "sites:write");
  const hasGoals = goals.length >= FUNNEL_STEPS.min;
  const names = new Map(goals.map(({ id, display_name }) => [id, display_name]));
  const addButton = (
    <DialogButton label="Add funnel" title="Add funnel" variant="primary" size="small">
      <FunnelForm {...{ slug, domain, goals }} />
    </DialogButton>
  );
  return (
    <Section
      title="Funnels"
      description="Goals in order. A visitor has 24 hours from the first to meet the others."
      actions={mayChange && hasGoals && addButton}
      flush
    >
      {funnels.length === 0 && (
        <EmptyState
          icon={Funnel}
          title="No funnels yet"
          description={
            hasGoals ? "Add one from your goals, such as Pricing, then Signup." : "A funnel needs at least two goals."
          }
          topic="dashboard#goals-funnels-and-journeys"
        >
          {!hasGoals && <ButtonLink href={`${path}/settings/goals`}>Set up goals</ButtonLink>}
        </EmptyState>
      )}
      <Rows>
        {funnels.map((funnel) => (
          <Row
            key={funnel.id}
            title={
              <>
                {funnel.name}{" "}
                {funnel.funnel_type !== "sequential" && (
                  <Badge>{funnel.funnel_type === "strict" ? "Strict" : "Flexible"}</Badge>
                )}
              </>
            }
            detail={funnel.goal_ids.map((id) => names.get(id)).join(" → ")}
          >
            {mayChange && (
              <>
                <DialogButton label="Edit" title="Edit funnel" variant="ghost" size="small">
                  <FunnelForm {...{ slug, domain, goals, funnel }} />
                </DialogButton>
                <ActionButton
                  variant="ghost"
                  action={deleteFunnelAction.bind(null, slug, { domain, id: funnel.id })}
                  confirm={{ title: `Remove ${funnel.name}?`, description: "Its goals are kept." }}
                >
                  Remove
                </ActionButton>
              </>
            )}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
