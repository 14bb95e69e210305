export { eventsLane } from "@/lib/ingest/system/events-lane";
