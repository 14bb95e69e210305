"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, use, useRef, useState } from "react";
import { Button } from "@/app/_ui/button";
import { copy } from "@/app/_ui/copy-button";
import { CloseDialogContext } from "@/app/_ui/dialog";
import { Disclosure } from "@/app/_ui/disclosure";
import { CheckboxField, SelectField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import type { FormValues } from "@/app/_ui/form-values";
import { withoutScheme } from "@/app/_ui/format";
import { toast } from "@/app/_ui/toast";
import type { LinkView } from "@/lib/links/link-schema";
import { createLinkAction, updateLinkAction } from "../actions";
import { QrImage } from "../qr-image";
import type { BuilderChoices } from "./builder-choices";
import { DestinationRows } from "./destination-rows";
import { draftOf, toLinkInput, UTM_FIELDS, useDraft } from "./draft";
import { UtmSection } from "./utm-section";

interface LinkBuilderProps {
  slug: string;
  choices: BuilderChoices;
  link?: LinkView;
}

export function LinkBuilder({ slug, choices, link }: LinkBuilderProps): ReactNode {
  const router = useRouter();
  const closeDialog = use(CloseDialogContext);
  const preview = useRef<HTMLDivElement>(null);
  const blank = { domain: choices.domains[0]?.hostname, link_type: "short", forward_query: "append" } as const;
  const drafting = useDraft(`link draft ${slug} ${link?.id ?? "new"}`, draftOf(link ?? blank));
  const { draft, change, field } = drafting;
  // Sections open by what was there at first, so that none folds while it is being edited.
  const [first] = useState(draft);
  const [fallbackKey] = useState(link?.key ?? choices.suggestedKey);
  const key = draft.key.trim() || fallbackKey;
  const domain = choices.domains.find(({ hostname }) => hostname === draft.domain);
  const shortUrl =
    (domain?.prefix ?? "") + (key === "_root" ? "" : key.toWellFormed().split("/").map(encodeURIComponent).join("/"));

  function save({ password, remove_password }: FormValues): ReturnType<typeof createLinkAction> {
    const input = { ...toLinkInput(draft), key, password: remove_password ? null : (password ?? undefined) };
    return link ? updateLinkAction(slug, { ...input, id: link.id }) : createLinkAction(slug, input);
  }

  async function finish(saved: LinkView): Promise<void> {
    drafting.forget();
    if (link) {
      toast("Link saved");
      return closeDialog?.();
    }
    const isCopied = await copy(saved.short_url, preview.current ?? document.body).then(
      () => true,
      () => false,
    );
    router.push(`/${slug}/links/${saved.id}${isCopied ? "?copied=true" : ""}`);
  }

  const newVariant = { url: "", detail: "50" };
  return (
    <Form action={save} onSuccess={finish} mayBeLeft>
      {drafting.isRestored && (
        <div className="flex flex-wrap items-center justify-between gap-2 text-muted">
          What you typed earlier is still here.
          <Button size="small" onClick={drafting.reset}>
            Start again
          </Button>
        </div>
      )}
      <TextField
        {...field("url")}
        label="Destination"
        placeholder="example.com/pricing"
        inputMode="url"
        autoFocus
        autoCapitalize="none"
      />
      <div className="grid gap-4 sm:grid-cols-[1fr_1fr_11rem]">
        <div className="grid content-start gap-4 sm:col-span-2 sm:grid-cols-2">
          <SelectField
            {...field("domain")}
            label="Domain"
            hint={domain?.verified === false && "Not verified yet, so the link will wait."}
          >
            {choices.domains.map(({ hostname }) => (
              <option key={hostname}>{hostname}</option>
            ))}
          </SelectField>
          <TextField
            {...field("key")}
            label="Key"
            optional
            placeholder={fallbackKey}
            maxLength={190}
            autoCapitalize="none"
          />
          <TextField {...field("title")} label="Title" optional />
          <TextField {...field("tags")} label="Tags" optional placeholder="launch, social" />
        </div>
        <div ref={preview} className="grid content-start gap-2 rounded-lg bg-subtle p-3 text-center">
          <QrImage shortUrl={shortUrl} look={choices.qrLook} size={104} />
          <output aria-label="Short link" className="wrap-anywhere font-medium text-[13px]">
            {withoutScheme(shortUrl)}
          </output>
        </div>
      </div>
      <CheckboxField
        name="track_conversions"
        label="Track conversions"
        hint="Adds gh_id to the destination, so that leads and sales can be traced to the click."
        checked={draft.track_conversions}
        onChange={({ target }) => change({ track_conversions: target.checked })}
      />
      <UtmSection
        slug={slug}
        templates={choices.templates}
        drafting={drafting}
        open={UTM_FIELDS.some((name) => first[name])}
      />
      <Disclosure title="Social preview" open={Boolean(first.og_title || first.og_description || first.og_image)}>
        <TextField {...field("og_title")} label="Headline" optional />
        <TextField {...field("og_image")} label="Image URL" optional hint="1200 by 630 pixels suits most networks." />
        <div className="sm:col-span-2">
          <TextField {...field("og_description")} label="Description" optional />
        </div>
      </Disclosure>
      <Disclosure title="Targeting" open={Boolean(first.ios_url || first.android_url || first.countries.length)}>
        <TextField {...field("ios_url")} label="iOS destination" optional />
        <TextField {...field("android_url")} label="Android destination" optional />
        <DestinationRows
          name="geo_targeting"
          noun="country"
          rows={draft.countries}
          additions={[{ url: "", detail: "" }]}
          onChange={(countries) => change({ countries })}
          detailField={(props) => (
            <SelectField {...props} label="Country">
              <option value="">Choose…</option>
              {choices.countries.map(([code, name]) => (
                <option
                  key={code}
                  value={code}
                  disabled={code !== props.value && draft.countries.some(({ detail }) => detail === code)}
                >
                  {name}
                </option>
              ))}
            </SelectField>
          )}
        />
      </Disclosure>
      <Disclosure title="A/B test" open={first.variants.length > 0}>
        <p className="text-muted sm:col-span-2">
          Visitors are shared among these by weight, in place of the destination. A browser keeps the one it got.
        </p>
        <DestinationRows
          name="variants"
          noun="variant"
          rows={draft.variants}
          additions={draft.variants.length > 0 ? [newVariant] : [{ ...newVariant, url: draft.url }, newVariant]}
          onChange={(variants) => change({ variants })}
          detailField={(props) => <TextField {...props} label="Weight" type="number" min={1} max={100} />}
        />
      </Disclosure>
      <Disclosure title="Expiry and password" open={Boolean(first.expires_at || link?.has_password)}>
        <TextField {...field("expires_at")} label="Expires" type="datetime-local" optional />
        <TextField {...field("expired_url")} label="Then go to" optional />
        <TextField
          name="password"
          label={link?.has_password ? "New password" : "Password"}
          type="password"
          autoComplete="new-password"
          optional
        />
        {link?.has_password && <CheckboxField name="remove_password" label="Remove the password" />}
      </Disclosure>
      <Disclosure title="More">
        <SelectField {...field("link_type")} label="Type">
          <option value="short">Short</option>
          <option value="referral">Referral</option>
          <option value="campaign">Campaign</option>
        </SelectField>
        <SelectField {...field("forward_query")} label="The short URL's query">
          <option value="append">Is added to the destination's</option>
          <option value="override">Replaces the destination's values</option>
          <option value="off">Is dropped</option>
        </SelectField>
        <TextField {...field("external_id")} label="External id" optional />
      </Disclosure>
      <SubmitButton className="justify-self-end">{link ? "Save link" : "Create link"}</SubmitButton>
    </Form>
  );
}
