import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "@/app/_ui/button";
import { classes } from "@/app/_ui/classes";

export function Skeleton({ className, width }: { className: string; width?: string }): ReactNode {
  return <div className={classes("rounded-md bg-subtle motion-safe:animate-pulse", className)} style={{ width }} />;
}

const ROW_SKELETON = (
  <div className="grid gap-1 pt-8">
    {[92, 71, 58, 46, 38, 30, 24].map((width) => (
      <Skeleton key={width} className="h-8" width={`${width}%`} />
    ))}
  </div>
);

/** Fills the space of what is not there. */
export function Placeholder({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="wrap-anywhere flex h-full min-h-20 flex-col items-center justify-center gap-3 px-4 text-center text-muted">
      {children}
    </div>
  );
}

interface LoadedProps<Data> {
  answer: UseQueryResult<Data>;
  skeleton?: ReactNode;
  /** It should fix the height, so that every state takes the same room. */
  className?: string;
  children(data: Data): ReactNode;
}

export function Loaded<Data>({ answer, skeleton = ROW_SKELETON, className, children }: LoadedProps<Data>): ReactNode {
  const { data, error, isPlaceholderData, refetch } = answer;
  return (
    <div
      aria-busy={!error && (!data || isPlaceholderData)}
      className={classes(
        "transition-opacity",
        isPlaceholderData && "pointer-events-none opacity-55 delay-150",
        className,
      )}
    >
      {error ? (
        <Placeholder>
          <p role="alert">{error.message}</p>
          <Button size="small" onClick={() => refetch()}>
            Try again
          </Button>
        </Placeholder>
      ) : data ? (
        children(data)
      ) : (
        skeleton
      )}
    </div>
  );
}
