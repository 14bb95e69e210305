import { type JobDefinition, QUEUES } from "./define-job";

/** One organization's jobs of one kind. The instance's own have a null organization, and no share to keep within. */
export interface Backlog {
  job: JobDefinition;
  organizationId: string | null;
  underWay: number;
  /** The ids of those that are due, oldest first. */
  due: string[];
}

class Counts extends Map<string, number> {
  of(key: string): number {
    return this.get(key) ?? 0;
  }

  add(key: string, amount: number): void {
    this.set(key, this.of(key) + amount);
  }
}

function shareKeyOf({ job, organizationId }: Backlog): string {
  return `${job.queue ?? "quick"} ${organizationId}`;
}

/** The ids of the jobs that may enter their queues now. Whichever backlog has the fewest under way goes first. */
export function chooseJobs(backlogs: Backlog[]): string[] {
  const byShare = new Counts();
  const byJob = new Counts();
  function count(backlog: Backlog, amount: number): void {
    byShare.add(shareKeyOf(backlog), amount);
    byJob.add(backlog.job.name, amount);
  }
  for (const backlog of backlogs) count(backlog, backlog.underWay);

  const candidates = backlogs.flatMap((backlog) =>
    backlog.due.map((id, position) => ({ id, backlog, turn: backlog.underWay + position })),
  );
  // Ids grow with time, so between equal turns the older job wins.
  candidates.sort((a, b) => a.turn - b.turn || (a.id < b.id ? -1 : 1));

  const chosen: string[] = [];
  for (const { id, backlog } of candidates) {
    const { job, organizationId } = backlog;
    const share = organizationId ? QUEUES[job.queue ?? "quick"].perTenant : Infinity;
    if (byShare.of(shareKeyOf(backlog)) >= share || byJob.of(job.name) >= (job.maxUnderWay ?? Infinity)) continue;
    count(backlog, 1);
    chosen.push(id);
  }
  return chosen;
}
