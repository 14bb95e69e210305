import type { ReactNode } from "react";

/** A short list of things with actions, for a flush section. Unlike a table it wraps on a phone. */
export function Rows({ children }: { children: ReactNode }): ReactNode {
  return <ul className="divide-y">{children}</ul>;
}

interface RowProps {
  icon?: ReactNode;
  title: ReactNode;
  detail?: ReactNode;
  children?: ReactNode;
}

export function Row({ icon, title, detail, children }: RowProps): ReactNode {
  return (
    <li className="flex flex-wrap items-center gap-x-3 gap-y-2 px-5 py-3.5">
      {icon && <span className="shrink-0 text-muted [&>svg]:size-5">{icon}</span>}
      <div className="wrap-anywhere min-w-0 flex-1 basis-48">
        <div className="flex flex-wrap items-center gap-x-2 font-medium">{title}</div>
        {detail && <div className="text-[13px] text-muted">{detail}</div>}
      </div>
      {children && <div className="flex flex-wrap items-center gap-2">{children}</div>}
    </li>
  );
}
