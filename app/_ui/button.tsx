import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { classes } from "./classes";

const VARIANTS = {
  primary: "bg-accent-solid text-white shadow-xs hover:brightness-110",
  secondary: "border border-line-strong bg-surface shadow-xs hover:bg-subtle",
  ghost: "text-muted hover:bg-subtle hover:text-ink",
  danger: "bg-danger-solid text-white shadow-xs hover:brightness-110",
};

const SIZES = { normal: "h-9 px-3.5", small: "h-8 px-2.5 text-[13px]", icon: "size-8" };

export interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  className?: string;
}

export function buttonClasses({ variant = "secondary", size = "normal", className }: ButtonLook = {}): string {
  return classes(
    "inline-flex shrink-0 items-center justify-center gap-1.5 whitespace-nowrap rounded-lg font-medium transition disabled:opacity-60 [&_svg]:size-4 [&_svg]:shrink-0",
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}

export type ButtonProps = ButtonLook & ComponentProps<"button">;

export function Button({ variant, size, className, ...props }: ButtonProps): ReactNode {
  return <button type="button" {...props} className={buttonClasses({ variant, size, className })} />;
}

export function ButtonLink({
  variant,
  size,
  className,
  ...props
}: ButtonLook & ComponentProps<typeof Link>): ReactNode {
  return <Link {...props} className={buttonClasses({ variant, size, className })} />;
}
