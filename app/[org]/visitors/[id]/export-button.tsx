"use client";

import type { ReactNode } from "react";
import { Form, SubmitButton } from "@/app/_ui/form";
import { exportVisitorAction } from "../actions";

export function ExportButton({ slug, id }: { slug: string; id: string }): ReactNode {
  function save(data: object): void {
    const href = URL.createObjectURL(new Blob([JSON.stringify(data, null, 2)], { type: "application/json" }));
    Object.assign(document.createElement("a"), { href, download: `visitor-${id}.json` }).click();
    URL.revokeObjectURL(href);
  }
  return (
    <Form action={() => exportVisitorAction(slug, { id })} onSuccess={save}>
      <SubmitButton variant="secondary">Export data</SubmitButton>
    </Form>
  );
}
