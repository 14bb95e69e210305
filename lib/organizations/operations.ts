export { createOrganization } from "./create-organization";
export { listMyOrganizations } from "./list-my-organizations";
