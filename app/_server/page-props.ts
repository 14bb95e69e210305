import type { ReactNode } from "react";

export interface PageProps<Param extends string = never> {
  params: Promise<Record<Param, string>>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export interface LayoutProps<Param extends string = never> {
  params: Promise<Record<Param, string>>;
  children: ReactNode;
}
