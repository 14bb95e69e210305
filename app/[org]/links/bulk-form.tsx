"use client";

import { type ReactNode, useState } from "react";
import { TextAreaField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import { createLinksAction } from "./actions";
import { completeUrl, pairsOf } from "./link-form-values";

export function BulkForm({ slug }: { slug: string }): ReactNode {
  const [report, setReport] = useState<{ created: number; problems: string[] }>();
  if (report) {
    return (
      <div className="grid gap-2">
        <Notice tone="positive">
          Created {report.created} of {report.created + report.problems.length} links.
        </Notice>
        {report.problems.map((problem) => (
          <Notice key={problem} tone="danger">
            {problem}
          </Notice>
        ))}
      </div>
    );
  }
  return (
    <Form
      action={({ links }) =>
        createLinksAction(slug, { links: pairsOf(links).map(([url, key]) => ({ url: completeUrl(url), key })) })
      }
      onSuccess={({ results }) => {
        const problems = results.flatMap((result) =>
          result.status === "error" ? `Link ${result.index + 1}: ${result.error.message}` : [],
        );
        setReport({ created: results.length - problems.length, problems });
      }}
    >
      <TextAreaField
        name="links"
        label="Destinations"
        rows={8}
        hint="Up to 100, one on each line. Put a key after a space to choose it."
      />
      <SubmitButton>Create links</SubmitButton>
    </Form>
  );
}
