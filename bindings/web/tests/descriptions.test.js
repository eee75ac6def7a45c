// The page beside the library's descriptions of its commands, options and JSON. It needs no browser.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { tsImport } from "tsx/esm/api";
import ts from "typescript";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const ALTRE = process.env.ALTRE ?? path("../../../target/debug/altre");
const schemaOf = (argument) => JSON.parse(execFileSync(ALTRE, ["schema", argument]));
const { commands, reading } = schemaOf("--options");
const { COMMANDS } = await tsImport("../page/commands.ts", import.meta.url);
const { SETTINGS } = await tsImport("../page/settings.ts", import.meta.url);

const find = (specs, key) => specs?.find((spec) => spec.key === key);
const keyOf = (field) => field.key ?? field.name;
const sorted = (items) => [...new Set(items)].sort();

function assertChoices(offered, spec) {
  assert.equal(spec.type, "choice", spec.key);
  assert.deepEqual(sorted(offered.filter(Boolean)), sorted(spec.choices));
  if (spec.place !== "required") assert.equal(offered[0], spec.default ?? "", `the default of ${spec.key}`);
}

test("the questions are the commands", () => {
  assert.deepEqual(sorted(Object.keys(COMMANDS)), sorted(Object.keys(commands)));
});

for (const [name, { fields, second, reads = {}, fixed = {}, hasLimit, hasCertificate = false }] of Object.entries(COMMANDS)) {
  test(`the controls of ${name} are its options`, () => {
    const { inputs, implies, options = [] } = commands[name];
    for (const field of fields.filter((field) => !field.isLocal)) {
      const spec = find(options, keyOf(field));
      assert.ok(spec, `there is no option ${keyOf(field)}`);
      if (Array.isArray(field.kind)) assertChoices(field.kind, spec);
      else assert.equal(field.kind, spec.type === "message" ? "text" : spec.type, spec.key);
    }
    for (const { key } of options.filter(({ place }) => place === "required")) assert.ok(fields.map(keyOf).includes(key), key);
    for (const key of Object.keys(fixed)) assert.equal(find(options, key)?.type, "flag", key);
    if (hasLimit) assert.equal(find(options, "limit")?.type, "number");
    if (fields.map(keyOf).includes("metric")) assert.equal(find(options, "metric").marks, "metric_chosen");

    assert.equal(hasCertificate, find(options, "certificate") !== undefined);
    for (const key of implies) assert.ok(reads[key], key);
    for (const key of Object.keys(reads)) assert.equal(find(reading, key)?.type, "flag", key);

    const language = inputs.slice(1).find(({ type }) => type === "language");
    assert.equal(second !== undefined, language !== undefined);
    if (second?.isOptional) assert.ok(language.place !== "required" && !language.alternative);
  });
}

test("the controls for reading are reading options", () => {
  for (const { name, kind } of SETTINGS) {
    const spec = find(reading, name);
    assert.ok(spec, `there is no option ${name}`);
    if (Array.isArray(kind)) assertChoices(kind, spec);
    else assert.equal(kind, spec.type, name);
  }
});

const schemas = Object.keys(commands).map(schemaOf);
const definitions = Object.assign({}, ...schemas.map((schema) => schema.$defs));
const program = ts.createProgram([path("../page/protocol.ts")], { strict: true, types: [], lib: ["lib.es2023.d.ts"] });
const checker = program.getTypeChecker();

function declared(name) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(path("../page/protocol.ts")));
  return checker.getDeclaredTypeOfSymbol(checker.tryGetMemberInModuleExports(name, module));
}

/** The alternatives that a schema allows, each with a single `type`. */
function variants(schema) {
  if (schema.$ref) return variants(definitions[schema.$ref.replace("#/$defs/", "")]);
  return (schema.anyOf ?? schema.oneOf)?.flatMap(variants) ?? [schema.type].flat().map((type) => ({ ...schema, type }));
}

function jsonType(type) {
  if (checker.isArrayType(type) || checker.isTupleType(type)) return "array";
  if (type.flags & ts.TypeFlags.Object) return "object";
  return checker.typeToString(checker.getBaseTypeOfLiteralType(type)).replace("number", "integer");
}

/** A type must allow just what the schemas allow, though it may leave out the fields that the page does not read. */
function assertAgrees(type, schemas, place) {
  const found = schemas.flatMap(variants);
  const members = (type.isUnion() ? type.types : [type]).filter((member) => jsonType(member) !== "undefined");
  const types = sorted(found.map(({ type }) => type));
  assert.deepEqual(sorted(members.map(jsonType)), types, `${place} should be ${types.join(" or ")}`);
  for (const member of members.filter(({ flags }) => flags & ts.TypeFlags.Object)) {
    const alike = found.filter(({ type }) => type === jsonType(member));
    if (jsonType(member) === "array") {
      for (const [at, item] of checker.getTypeArguments(member).entries()) {
        const items = ({ prefixItems, items }) => (checker.isTupleType(member) ? prefixItems?.[at] : prefixItems) ?? items;
        assertAgrees(item, alike.flatMap(items), `${place}[${at}]`);
      }
    } else if (member.getStringIndexType()) {
      assertAgrees(member.getStringIndexType(), alike.map(({ additionalProperties }) => additionalProperties), `${place}[]`);
    } else {
      for (const field of member.getProperties()) assertFieldAgrees(field, alike, `${place}.${field.name}`);
    }
  }
}

function assertFieldAgrees(field, objects, place) {
  const schemas = objects.flatMap(({ properties }) => properties[field.name] ?? []);
  assert.ok(schemas.length, `${place} is in no schema`);
  const isRequired = objects.every(({ required }) => required?.includes(field.name));
  assert.ok(isRequired || field.flags & ts.SymbolFlags.Optional, `${place} may be left out`);
  assertAgrees(checker.getTypeOfSymbol(field), schemas, place);
}

test("the types of the JSON agree with the schemas", () => {
  assertAgrees(declared("Fields"), schemas, "Fields");
  assertAgrees(checker.getTypeOfSymbol(declared("Reading").getProperty("language")), [definitions.Summary], "Reading.language");
});
