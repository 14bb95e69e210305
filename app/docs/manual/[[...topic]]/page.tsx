import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { Card } from "@/app/_ui/card";
import { NavLinks } from "@/app/_ui/nav-links";
import { readChapters, readManualPage } from "@/lib/manual/read-manual";
import { WithContents } from "../../with-contents";
import "./manual.css";

interface ManualProps {
  params: Promise<{ topic?: string[] }>;
}

const readPage = cache(readManualPage);

export async function generateMetadata({ params }: ManualProps): Promise<Metadata> {
  return { title: (await readPage((await params).topic?.join("/")))?.title };
}

export default async function ManualPage({ params }: ManualProps): Promise<ReactNode> {
  const { html } = (await readPage((await params).topic?.join("/"))) ?? notFound();
  const contents = (await readChapters()).map(({ title, links }) => (
    <div key={title} className="text-[13px] md:[&_a]:py-1">
      <p className="mb-1 px-3 font-semibold">{title}</p>
      <NavLinks label={title} links={links} look="side" />
    </div>
  ));
  return (
    <WithContents contents={contents}>
      <Card className="p-5 sm:p-8">
        {/* It is made from the project's own files. */}
        <article className="manual" dangerouslySetInnerHTML={{ __html: html }} />
      </Card>
    </WithContents>
  );
}
