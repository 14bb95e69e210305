import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import { ROUTES } from "@/lib/catalogue/catalogue";
import { useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { expectDescribed } from "../../support/openapi";

useGatehouse({ worker: false });

const fetchDocument = async () => (await client().get("/api/openapi.json")).body;

test("the document is valid OpenAPI 3.1, and its references resolve", async () => {
  expect(await new Validator().validate(await fetchDocument())).toEqual({ valid: true });
});

test("every route is in it under an id of its own, and one with a custom body or answer says what that is", async () => {
  const { paths } = await fetchDocument();
  const all = ROUTES;
  expect(all.filter(({ method, path }) => !paths[path]?.[method.toLowerCase()])).toEqual([]);
  expect(
    all
      .filter(({ respond, answers, readInput, rawBody }) => (respond && !answers) || (readInput && !rawBody))
      .map(({ path }) => path),
  ).toEqual([]);
  const ids = Object.values(paths)
    .flatMap(Object.values)
    .map(({ operationId }) => operationId);
  expect(ids.filter((id, index) => ids.indexOf(id) !== index)).toEqual([]);
});

test("the check that all tests run notices an undescribed route, status or field", () => {
  const answer = (status, body) => ({ status, body, headers: new Headers({ "content-type": "application/json" }) });
  const empty = { data: [], next_cursor: null };
  expectDescribed("GET", "/api/v1/links", answer(200, empty));
  expect(() => expectDescribed("GET", "/api/v1/secrets", answer(200, empty))).toThrow(/missing/);
  expect(() => expectDescribed("GET", "/api/v1/links", answer(202, empty))).toThrow(/not described/);
  expect(() => expectDescribed("GET", "/api/v1/links", answer(200, { ...empty, extra: 1 }))).toThrow(/departs/);
});
