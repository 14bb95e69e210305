import { Circle, CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/app/_ui/button";
import { Section } from "@/app/_ui/card";
import { Row, Rows } from "@/app/_ui/rows";
import type { Progress } from "@/lib/home/get-progress";
import { type Caller, callerCan } from "@/lib/platform/operations/caller";
import { shieldPath } from "../shield/shield-path";
import { AddSiteButton } from "../sites/add-site-button";
import { sitePath } from "../sites/site-path";
import { HideChecklistButton } from "./hide-checklist-button";

interface Step {
  title: string;
  why: string;
  isDone: boolean;
  /** Nothing while an earlier step must come first. */
  action: ReactNode;
}

interface ChecklistProps {
  caller: Caller;
  slug: string;
  progress: Progress;
  mayBeHidden: boolean;
}

function button(href: string, label: string, variant?: "primary"): ReactNode {
  return (
    <ButtonLink href={href} prefetch={false} variant={variant}>
      {label}
    </ButtonLink>
  );
}

function stepsOf({ caller, slug, progress }: ChecklistProps): Step[] {
  const site = progress.first_site;
  const invite: Step = {
    title: "Invite your team",
    why: "Each gets a role, and the audit log shows who changed what.",
    isDone: progress.has_team,
    action: button(`/${slug}/settings/members`, "Invite"),
  };
  return [
    {
      title: "Add a site",
      why: "All it takes is its domain.",
      isDone: site !== null,
      action: <AddSiteButton slug={slug} />,
    },
    {
      title: "Count the first visit",
      why: "Paste one line into the site. It sets no cookie.",
      isDone: progress.has_visit,
      action: site && button(`${sitePath(slug, site)}/setup`, "Get the snippet", "primary"),
    },
    {
      title: "Make a short link",
      why: "See which link brought each visitor.",
      isDone: progress.has_link,
      action: button(`/${slug}/links`, "Make a link"),
    },
    {
      title: "Report a lead or a sale",
      why: "See which sources and links earn money.",
      isDone: progress.has_conversion,
      action: button(`/${slug}/attribution`, "See how"),
    },
    {
      title: "Keep scanners out",
      why: "Shield reads your access log, and shows whom it would ban.",
      isDone: progress.has_log,
      action: site && button(`${shieldPath(slug, site)}/evidence`, "Try a log"),
    },
    ...(callerCan(caller, "members:write") ? [invite] : []),
  ];
}

/** The steps that are done share one row. The list goes away with the last step. */
export function Checklist(props: ChecklistProps): ReactNode {
  const steps = stepsOf(props);
  const done = steps.filter(({ isDone }) => isDone);
  if (done.length === steps.length) return null;
  return (
    <Section
      title="First steps"
      description={`${done.length} of ${steps.length} done`}
      actions={props.mayBeHidden && <HideChecklistButton slug={props.slug} />}
      flush
    >
      <Rows>
        {done.length > 0 && (
          <Row
            icon={<CircleCheck className="text-positive" role="img" aria-label="Done" />}
            title={<span className="font-normal text-muted">{done.map(({ title }) => title).join(" · ")}</span>}
          />
        )}
        {steps
          .filter(({ isDone }) => !isDone)
          .map(({ title, why, action }) => (
            <Row key={title} icon={<Circle className="text-line-strong" aria-hidden />} title={title} detail={why}>
              {action}
            </Row>
          ))}
      </Rows>
    </Section>
  );
}
