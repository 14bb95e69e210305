import { Command } from "cmdk";
import { Check, type LucideIcon, Search as SearchIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { Dialog } from "radix-ui";
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { mayLeavePage } from "@/app/_ui/unsaved-input";
import type { Search } from "./use-search";

export interface Destination {
  href: string;
  label: string;
  detail?: string | null;
  icon: LucideIcon;
  isCurrent?: boolean;
}

interface FinderProps {
  title: string;
  placeholder: string;
  text: string;
  onType(text: string): void;
  search: Search;
  /** By heading, in the order to show. */
  groups: Record<string, Destination[]>;
  onClose(): void;
}

function Option({ destination, onChoose }: { destination: Destination; onChoose(href: string): void }): ReactNode {
  const { href, label, detail, icon: Icon, isCurrent } = destination;
  return (
    <Command.Item
      value={href}
      onSelect={() => onChoose(href)}
      className="flex h-9 cursor-pointer items-center gap-2.5 rounded-lg px-2.5 data-[selected=true]:bg-subtle"
    >
      <Icon aria-hidden className="size-4 shrink-0 text-muted" />
      <span className="max-w-[75%] shrink-0 truncate">{label}</span>
      <span className="flex-1 truncate text-[13px] text-muted">{detail}</span>
      {isCurrent && <Check aria-hidden className="size-4 shrink-0 text-muted" />}
    </Command.Item>
  );
}

/** A dialog in which typing narrows a list of places, and Enter goes to one. */
export function Finder({ title, placeholder, text, onType, search, groups, onClose }: FinderProps): ReactNode {
  const router = useRouter();
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  const [pointedAt, pointAt] = useState("");
  const [isEnterHeld, holdEnter] = useState(false);
  const hrefs = Object.values(groups).flatMap((group) => group.map(({ href }) => href));
  const chosen = hrefs.includes(pointedAt) ? pointedAt : hrefs[0];

  function go(href: string): void {
    onClose();
    if (mayLeavePage()) router.push(href);
  }

  // A quick typist presses Enter before the answer is in, and means its first row, not the last answer's.
  function holdEarlyEnter(event: KeyboardEvent): void {
    if (event.key !== "Enter" || !search.isAwaited || event.nativeEvent.isComposing) return;
    event.preventDefault();
    holdEnter(true);
  }
  const onAnswer = useEffectEvent(() => {
    const [first] = hrefs;
    pointAt(first ?? "");
    holdEnter(false);
    if (isEnterHeld && first) go(first);
  });
  useEffect(() => {
    if (!search.isAwaited) onAnswer();
  }, [search.isAwaited]);

  const note = search.problem ?? (hrefs.length === 0 && (search.isAwaited ? "Searching…" : "Nothing matches."));
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-40 grid items-start justify-items-center bg-black/45 p-3 sm:pt-[12vh]">
          <Dialog.Content
            aria-describedby={undefined}
            onCloseAutoFocus={() => opener?.focus()}
            className="w-full min-w-0 max-w-xl overflow-hidden rounded-xl border bg-surface shadow-xl outline-none"
          >
            <Dialog.Title className="sr-only">{title}</Dialog.Title>
            <Command
              label={title}
              shouldFilter={false}
              vimBindings={false}
              loop
              value={chosen ?? ""}
              onValueChange={pointAt}
              onKeyDown={holdEarlyEnter}
            >
              <div className="flex items-center gap-2.5 border-b px-4">
                <SearchIcon aria-hidden className="size-4 shrink-0 text-muted" />
                <Command.Input
                  value={text}
                  onValueChange={onType}
                  placeholder={placeholder}
                  maxLength={200}
                  className="h-12 min-w-0 flex-1 bg-transparent text-base outline-none placeholder:text-muted sm:text-[15px]"
                />
              </div>
              <Command.List label="Results" hidden={hrefs.length === 0} className="max-h-[60vh] overflow-y-auto p-1.5">
                {Object.entries(groups)
                  .filter(([, group]) => group.length > 0)
                  .map(([heading, group]) => (
                    <Command.Group
                      key={heading}
                      heading={<span className="block px-2.5 pt-2 pb-1 text-muted text-xs">{heading}</span>}
                    >
                      {group.map((destination) => (
                        <Option key={destination.href} destination={destination} onChoose={go} />
                      ))}
                    </Command.Group>
                  ))}
              </Command.List>
              <p role="status" className="px-4 py-6 text-center text-muted empty:p-0">
                {note}
              </p>
            </Command>
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
