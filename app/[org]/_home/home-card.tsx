import { ChevronRight } from "lucide-react";
import Link from "next/link";
import { type ReactNode, Suspense } from "react";
import { requestOrigin } from "@/app/_server/session";
import { classes } from "@/app/_ui/classes";
import { toPublicError } from "@/lib/platform/http/public-error";

export interface CardContent {
  /** The page that has this figure in full. */
  href: string;
  figure: string;
  note: string;
  details: ReactNode;
}

interface HomeCardProps {
  title: string;
  load(): Promise<CardContent>;
  className?: string;
}

const TITLE = "font-medium text-[13px] text-muted";

function Placeholder({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <>
      <h2 className={TITLE}>{title}</h2>
      {children}
    </>
  );
}

async function Loaded({ title, load }: HomeCardProps): Promise<ReactNode> {
  let content: CardContent;
  try {
    content = await load();
  } catch (error) {
    const { message } = toPublicError(error, (await requestOrigin()).requestId);
    return (
      <Placeholder title={title}>
        <p className="wrap-anywhere py-12 text-center text-muted">{message}</p>
      </Placeholder>
    );
  }
  return (
    <>
      <Link href={content.href} prefetch={false} className="group mb-4 block rounded-md">
        <h2 className={classes(TITLE, "flex items-center gap-0.5 group-hover:text-ink")}>
          {title} <ChevronRight className="size-3.5" aria-hidden />
        </h2>
        <p data-testid="figure" className="mt-0.5 font-semibold text-[28px] tabular-nums leading-9 tracking-tight">
          {content.figure}
        </p>
        <p className="text-[13px] text-muted">{content.note}</p>
      </Link>
      {content.details}
    </>
  );
}

/** Each card loads and fails by itself, so a slow or missing ClickHouse does not take the others with it. */
export function HomeCard(props: HomeCardProps): ReactNode {
  const waiting = (
    <Placeholder title={props.title}>
      <div aria-busy className="mt-2 h-56 rounded-md bg-subtle motion-safe:animate-pulse" />
    </Placeholder>
  );
  return (
    <section
      aria-label={props.title}
      className={classes("min-w-0 rounded-xl border bg-surface p-5 shadow-xs", props.className)}
    >
      <Suspense fallback={waiting}>
        <Loaded {...props} />
      </Suspense>
    </section>
  );
}
