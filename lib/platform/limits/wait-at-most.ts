import { AppError } from "../errors";

/** The work's result, or undefined if it takes longer than that. The work itself goes on. */
export function waitAtMost<T>(milliseconds: number, work: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, milliseconds, undefined);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Like `waitAtMost`, but running out of time is an error. */
export async function failAfter<T>(milliseconds: number, work: Promise<T>): Promise<T> {
  const finished = await waitAtMost(
    milliseconds,
    work.then((result) => ({ result })),
  );
  if (!finished) throw new AppError("unavailable", "This took too long. Try again shortly.", { retryAfterSeconds: 5 });
  return finished.result;
}
