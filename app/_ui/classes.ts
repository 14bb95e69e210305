import { twMerge } from "tailwind-merge";

/** Joins class names; of two that conflict, the later wins. */
export const classes: typeof twMerge = twMerge;
