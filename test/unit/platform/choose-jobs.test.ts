import { expect, test } from "vitest";
import { chooseJobs } from "@/lib/platform/jobs/choose-jobs";

const importing = { name: "run-import", queue: "slow" };
const exporting = { name: "run-export", queue: "slow" };
const deliver = { name: "deliver", queue: "outbound" };
const ban = { name: "ban-ip", queue: "outbound", maxUnderWay: 2 };
const backlog = (job, organizationId, due, underWay = 0) => ({ job, organizationId, due, underWay });

test("an organization's share of a queue covers all kinds of job in it", () => {
  const backlogs = [
    backlog(importing, "a", ["1"], 1),
    backlog(exporting, "a", ["2"]),
    backlog(importing, "b", ["3", "4"]),
  ];
  expect(chooseJobs(backlogs)).toEqual(["3"]);
});

test("a freed place goes to the kind of job that has none, not to the oldest", () => {
  expect(chooseJobs([backlog(deliver, "a", ["1", "2"], 5), backlog(ban, "a", ["9"])])).toEqual(["9"]);
});

test("a job's own limit holds over all organizations", () => {
  expect(chooseJobs(["a", "b", "c"].map((id) => backlog(ban, id, [id])))).toEqual(["a", "b"]);
});

test("jobs of no organization, such as sign-in mail, have no share to wait for", () => {
  const due = ["1", "2", "3", "4", "5"];
  expect(chooseJobs([backlog({ name: "deliver-mail" }, null, due, 50)])).toEqual(due);
});
