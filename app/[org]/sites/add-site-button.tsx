import Link from "next/link";
import type { ReactNode } from "react";
import { DialogButton } from "@/app/_ui/dialog";
import { Form, SubmitButton } from "@/app/_ui/form";
import { createSiteAction } from "./actions";
import { DomainField } from "./domain-field";
import { TimeZoneField } from "./time-zone-field";

export function AddSiteButton({ slug, label = "Add site" }: { slug: string; label?: string }): ReactNode {
  return (
    <DialogButton label={label} variant="primary" title="Add a site">
      <Form action={createSiteAction.bind(null, slug)}>
        <DomainField
          hint={
            <>
              If someone else has added your domain, an admin can{" "}
              <Link href={`/${slug}/settings/claims`} prefetch={false} className="underline">
                claim it
              </Link>
              .
            </>
          }
        />
        <TimeZoneField />
        <SubmitButton>Add site</SubmitButton>
      </Form>
    </DialogButton>
  );
}
