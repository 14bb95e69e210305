"use client";

import { Fragment, type ReactNode, useDeferredValue, useState } from "react";
import { Section } from "../_ui/card";
import { classes } from "../_ui/classes";
import { INPUT_CLASSES } from "../_ui/input-classes";
import { WithContents } from "./with-contents";

export interface RouteGroup {
  id: string;
  title: string;
  /** `words` is what a search looks through, in lower case. */
  routes: { words: string; description: ReactNode }[];
}

/** The routes by subject, narrowed by what is typed. `children` stand above them while nothing is. */
export function RouteBrowser({ groups, children }: { groups: RouteGroup[]; children: ReactNode }): ReactNode {
  const [typed, setTyped] = useState("");
  const wanted = useDeferredValue(typed).toLowerCase().match(/\S+/g) ?? [];
  const shown = groups
    .map((group) => ({
      ...group,
      routes: group.routes.filter(({ words }) => wanted.every((word) => words.includes(word))),
    }))
    .filter(({ routes }) => routes.length > 0);
  const contents = (
    <nav aria-label="Subjects" className="grid text-[13px]">
      {shown.map(({ id, title, routes }) => (
        <a
          key={id}
          href={`#${id}`}
          className="flex justify-between rounded-lg px-3 py-1 font-medium text-muted -outline-offset-2 hover:bg-line/60 hover:text-ink"
        >
          {title} <span className="font-normal tabular-nums">{routes.length}</span>
        </a>
      ))}
    </nav>
  );
  return (
    <WithContents contents={contents}>
      <div className="sticky top-0 z-10 -m-2 bg-canvas p-2">
        <input
          type="search"
          aria-label="Search routes"
          placeholder="Search routes, such as “post links”"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          className={classes(INPUT_CLASSES, "h-10")}
        />
      </div>
      {wanted.length === 0 && children}
      <p role="status" className="py-10 text-center text-muted empty:hidden">
        {shown.length === 0 && "No route matches."}
      </p>
      {shown.map(({ id, title, routes }) => (
        <div key={id} id={id} className="scroll-mt-16">
          <Section title={title} flush>
            <div className="divide-y">
              {routes.map(({ words, description }) => (
                <Fragment key={words}>{description}</Fragment>
              ))}
            </div>
          </Section>
        </div>
      ))}
    </WithContents>
  );
}
