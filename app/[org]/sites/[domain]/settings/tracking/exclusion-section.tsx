import type { ReactNode } from "react";
import { ActionButton } from "@/app/_ui/action-button";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { SelectField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { COUNTRY_NAMES } from "@/lib/places/place-names";
import { UNKNOWN_COUNTRY } from "@/lib/sites/exclusions/exclusion-rules";
import type { ExclusionView } from "@/lib/sites/exclusions/exclusion-schema";
import { addExclusionAction, removeExclusionAction } from "../actions";

type Kind = ExclusionView["kind"];

const WORDING: Record<Kind, { title: string; description: string; add: string }> = {
  address: {
    title: "Excluded addresses",
    description: "Leave out your office or VPN, by address or range.",
    add: "Exclude address",
  },
  country: {
    title: "Excluded countries",
    description: "Leave out all traffic from a country.",
    add: "Exclude country",
  },
  page: { title: "Excluded pages", description: "Leave out everything that happens on a page.", add: "Exclude page" },
  hostname: {
    title: "Allowed hostnames",
    description: "With none listed, every hostname counts. Once there is one, all others are dropped.",
    add: "Allow hostname",
  },
  referrer: {
    title: "Ignored referrers",
    description:
      "A visit from one of these counts as direct. Your own hosts and the usual payment and sign-in providers are always ignored.",
    add: "Ignore referrer",
  },
};

const COUNTRIES = new Map([
  ...[...COUNTRY_NAMES].sort(([, a], [, b]) => a.localeCompare(b, "en")),
  [UNKNOWN_COUNTRY, "Unknown country"],
]);

function ValueField({ kind, ownAddress }: { kind: Kind; ownAddress: string | null }): ReactNode {
  const text = { name: "value", autoCapitalize: "none" };
  switch (kind) {
    case "address":
      return (
        <TextField
          {...text}
          label="Address or range"
          placeholder="203.0.113.0/24"
          hint={ownAddress && `Yours is ${ownAddress}.`}
        />
      );
    case "page":
      return (
        <TextField {...text} label="Page" placeholder="/admin/*" hint="A * stands for anything, slashes included." />
      );
    case "hostname":
      return (
        <TextField
          {...text}
          label="Hostname"
          placeholder="*.example.com"
          hint="A * stands for anything. A leading www. is ignored."
        />
      );
    case "referrer":
      return <TextField {...text} label="Host" placeholder="pay.example.com" hint="Its subdomains are ignored too." />;
    case "country":
      return (
        <SelectField name="value" label="Country">
          {[...COUNTRIES].map(([code, name]) => (
            <option key={code} value={code}>
              {name}
            </option>
          ))}
        </SelectField>
      );
  }
}

interface ExclusionSectionProps {
  kind: Kind;
  rules: ExclusionView[];
  slug: string;
  domain: string;
  mayChange: boolean;
  ownAddress: string | null;
}

export function ExclusionSection({
  kind,
  rules,
  slug,
  domain,
  mayChange,
  ownAddress,
}: ExclusionSectionProps): ReactNode {
  const { title, description, add } = WORDING[kind];
  const addButton = (
    <DialogButton label={add} title={add} size="small">
      <Form action={addExclusionAction.bind(null, slug)}>
        <input type="hidden" name="domain" value={domain} />
        <input type="hidden" name="kind" value={kind} />
        <ValueField kind={kind} ownAddress={ownAddress} />
        <TextField name="note" label="Note" optional />
        <SubmitButton>{add}</SubmitButton>
      </Form>
    </DialogButton>
  );
  return (
    <Section title={title} description={description} actions={mayChange && addButton} flush>
      {rules.length > 0 && (
        <ul className="divide-y">
          {rules.map(({ id, value, note }) => (
            <li key={id} className="flex min-h-12 items-center justify-between gap-3 px-5 py-2">
              <p className="wrap-anywhere min-w-0">
                <span className="font-medium">{(kind === "country" && COUNTRIES.get(value)) || value}</span>
                {note && <span className="ml-2 text-muted">{note}</span>}
              </p>
              {mayChange && (
                <ActionButton variant="ghost" action={removeExclusionAction.bind(null, slug, { domain, id })}>
                  Remove
                </ActionButton>
              )}
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}
