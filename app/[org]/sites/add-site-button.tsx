import Link from "next/link";
import type { ReactNode } from "react";
import { DialogButton } from "@/app/_ui/dialog";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { createSiteAction } from "./actions";
import { TimeZoneField } from "./time-zone-field";

export function AddSiteButton({ slug }: { slug: string }): ReactNode {
  return (
    <DialogButton label="Add site" variant="primary" title="Add a site">
      <Form action={createSiteAction.bind(null, slug)}>
        <TextField
          name="domain"
          label="Domain"
          placeholder="example.com"
          autoCapitalize="none"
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
