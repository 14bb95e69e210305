"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { keepingSite } from "@/app/_shell/places";
import { Button } from "@/app/_ui/button";
import { Dialog, DialogButton } from "@/app/_ui/dialog";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { counted } from "@/app/_ui/format";
import { MenuItem, MenuLink } from "@/app/_ui/menu";
import { Notice } from "@/app/_ui/notice";
import type { Query } from "@/app/_ui/query-links";
import { toast } from "@/app/_ui/toast";
import { updateLinksAction } from "./actions";
import type { BuilderChoices } from "./builder/builder-choices";
import { LinkBuilder } from "./builder/link-builder";
import { tagsIn } from "./link-form-values";
import { LinkRow, type ListedLink } from "./link-row";

interface LinkListProps {
  slug: string;
  links: ListedLink[];
  query: Query;
  choices: BuilderChoices;
  canEdit: boolean;
  canSeePeople: boolean;
}

const CHECKBOX = { type: "checkbox", className: "size-4 shrink-0 accent-accent-solid" };

export function LinkList({ slug, links, query, choices, canEdit, canSeePeople }: LinkListProps): ReactNode {
  const router = useRouter();
  const [ticked, setTicked] = useState<string[]>([]);
  const [edited, setEdited] = useState<ListedLink>();
  const [problem, setProblem] = useState<string>();
  const shown = links.map(({ id }) => id);
  const selected = shown.filter((id) => ticked.includes(id));
  const areArchived = Boolean(links[0]?.archived_at);
  const archiveLabel = areArchived ? "Restore" : "Archive";

  async function toggleArchived(ids: string[]): Promise<void> {
    const saving = updateLinksAction(slug, { ids, archived: !areArchived });
    const { error } = await saving.catch(() => ({ error: { message: "The server could not be reached. Try again." } }));
    setProblem(error?.message);
    if (!error) toast(`${counted(ids.length, "link")} ${areArchived ? "restored" : "archived"}`);
    router.refresh();
  }

  return (
    <>
      {canEdit && (
        <div className="flex min-h-13 flex-wrap items-center gap-3 border-b px-5 py-2">
          <label className="flex items-center gap-3 text-muted">
            <input
              {...CHECKBOX}
              checked={selected.length === shown.length}
              onChange={({ target }) => setTicked(target.checked ? shown : [])}
            />
            {selected.length > 0 ? `${selected.length} selected` : "Select all"}
          </label>
          {selected.length > 0 && (
            <>
              <DialogButton label="Tag" size="small" title="Tag the selected links">
                <Form
                  action={({ add_tags, remove_tags }) =>
                    updateLinksAction(slug, {
                      ids: selected,
                      add_tags: tagsIn(add_tags),
                      remove_tags: tagsIn(remove_tags),
                    })
                  }
                >
                  <TextField name="add_tags" label="Add tags" placeholder="launch, social" optional />
                  <TextField name="remove_tags" label="Remove tags" optional />
                  <SubmitButton>Save tags</SubmitButton>
                </Form>
              </DialogButton>
              <Button size="small" onClick={() => toggleArchived(selected)}>
                {archiveLabel}
              </Button>
            </>
          )}
        </div>
      )}
      {problem && (
        <Notice tone="danger" className="m-3">
          {problem}
        </Notice>
      )}
      <ul className="divide-y">
        {links.map((link) => (
          <LinkRow
            key={link.id}
            slug={slug}
            link={link}
            query={query}
            canSeePeople={canSeePeople}
            isWaiting={choices.domains.some(({ hostname, verified }) => hostname === link.domain && !verified)}
            checkbox={
              canEdit && (
                <input
                  {...CHECKBOX}
                  aria-label={`Select ${link.key}`}
                  checked={selected.includes(link.id)}
                  onChange={({ target }) =>
                    setTicked(target.checked ? [...selected, link.id] : selected.filter((id) => id !== link.id))
                  }
                />
              )
            }
          >
            <MenuLink href={keepingSite(`/${slug}/links/${link.id}`, query.site)}>Figures and QR code</MenuLink>
            {canEdit && !areArchived && <MenuItem onSelect={() => setEdited(link)}>Edit</MenuItem>}
            {canEdit && <MenuItem onSelect={() => toggleArchived([link.id])}>{archiveLabel}</MenuItem>}
          </LinkRow>
        ))}
      </ul>
      {edited && (
        <Dialog title="Edit link" wide onClose={() => setEdited(undefined)}>
          <LinkBuilder slug={slug} choices={choices} link={edited} />
        </Dialog>
      )}
    </>
  );
}
