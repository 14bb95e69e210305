import type { ReactNode, Ref } from "react";
import { classes } from "./classes";
import { TONES, type Tone } from "./tones";

interface NoticeProps {
  tone?: Tone;
  className?: string;
  ref?: Ref<HTMLDivElement>;
  children: ReactNode;
}

export function Notice({ tone = "neutral", className, ref, children }: NoticeProps): ReactNode {
  return (
    <div
      ref={ref}
      role={tone === "danger" ? "alert" : "status"}
      className={classes("wrap-anywhere scroll-m-4 rounded-lg px-3.5 py-2.5", TONES[tone], className)}
    >
      {children}
    </div>
  );
}
