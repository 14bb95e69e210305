import type { ReactNode } from "react";
import { classes } from "./classes";
import { TONES, type Tone } from "./tones";

interface NoticeProps {
  tone?: Tone;
  className?: string;
  children: ReactNode;
}

export function Notice({ tone = "neutral", className, children }: NoticeProps): ReactNode {
  return (
    <div
      role={tone === "danger" ? "alert" : "status"}
      className={classes("wrap-anywhere rounded-lg px-3.5 py-2.5", TONES[tone], className)}
    >
      {children}
    </div>
  );
}
