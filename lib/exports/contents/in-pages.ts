import type { Transact } from "@/lib/platform/operations/unit-of-work";
import type { Transaction } from "@/lib/platform/stores/pools";

const PAGE_ROWS = 2000;

type FindPage<Row> = (
  db: Transaction,
  page: { where: { id: { gt?: string } }; orderBy: { id: "asc" }; take: number },
) => Promise<Row[]>;

/** All of a PostgreSQL table's rows, each page in a short transaction of its own. */
export async function* inPages<Row extends { id: string }>(
  transact: Transact,
  find: FindPage<Row>,
): AsyncIterable<Row[]> {
  let gt: string | undefined;
  do {
    const rows = await transact(({ db }) =>
      find(db, { where: { id: { gt } }, orderBy: { id: "asc" }, take: PAGE_ROWS }),
    );
    yield rows;
    gt = rows[PAGE_ROWS - 1]?.id;
  } while (gt);
}
