import { Target } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { ActionButton } from "@/app/_ui/action-button";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { EmptyState } from "@/app/_ui/empty-state";
import { Row, Rows } from "@/app/_ui/rows";
import { getDashboard } from "@/lib/dashboard/get-dashboard";
import { callerCan } from "@/lib/platform/operations/caller";
import type { GoalView } from "@/lib/sites/goals/goal-schema";
import { requireSite } from "../../require-site";
import { deleteGoalAction } from "./actions";
import { GoalForm } from "./goal-form";

export const metadata: Metadata = { title: "Goals" };

const AFTER_REMOVAL = "Its events are kept. It leaves every funnel, and a funnel left with one step is removed too.";

function describeGoal({ event_name, page_path, scroll_threshold, currency, custom_props }: GoalView): string {
  const onPage = scroll_threshold === null ? `Visit to ${page_path}` : `Scrolled ${scroll_threshold}% of ${page_path}`;
  const properties = Object.entries(custom_props).map(([key, value]) => `${key} is ${value}`);
  return [
    event_name ? `Event ${event_name}` : onPage,
    ...(currency ? [`Revenue in ${currency}`] : []),
    ...properties,
  ].join(" · ");
}

export default async function GoalsPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const {
    caller,
    organization: { slug },
    site: { domain },
  } = await requireSite(params);
  const { goals } = await getDashboard(caller, { domain });
  const mayChange = callerCan(caller, "sites:write");
  const addButton = (
    <DialogButton label="Add goal" title="Add goal" variant="primary" size="small">
      <GoalForm slug={slug} domain={domain} />
    </DialogButton>
  );
  return (
    <Section
      title="Goals"
      description="What counts as a conversion. A new goal applies to past events too."
      actions={mayChange && addButton}
      flush
    >
      {goals.length === 0 && (
        <EmptyState
          icon={Target}
          title="No goals yet"
          description="Add a goal for a page, such as /thank-you, or for an event that your pages send."
          topic="dashboard#goals-funnels-and-journeys"
          example={{
            caption: "On a page with the snippet, this sends the event Signup.",
            code: 'plausible("Signup");',
          }}
        />
      )}
      <Rows>
        {goals.map((goal) => (
          <Row key={goal.id} title={goal.display_name} detail={describeGoal(goal)}>
            {mayChange && (
              <>
                <DialogButton label="Edit" title="Edit goal" variant="ghost" size="small">
                  <GoalForm slug={slug} domain={domain} goal={goal} />
                </DialogButton>
                <ActionButton
                  variant="ghost"
                  action={deleteGoalAction.bind(null, slug, { site_id: domain, id: goal.id })}
                  confirm={{ title: `Remove ${goal.display_name}?`, description: AFTER_REMOVAL }}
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
