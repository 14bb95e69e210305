export { clicksLane } from "@/lib/links/system/clicks-lane";
export { identifiedEventsLane } from "@/lib/visitors/system/identified-events-lane";
