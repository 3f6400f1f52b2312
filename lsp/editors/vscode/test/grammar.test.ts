// What the grammars make of source text.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { type Language, tokenize } from "./tokenizer";

const ROOT = "../../..";

/** The highlighted tokens, each as `text: scope`. */
async function highlights(language: Language, source: string): Promise<string[]> {
  const tokens = await tokenize(language, source);
  return tokens.filter(({ scope }) => scope).map(({ text, scope }) => `${text}: ${scope}`);
}

test("a step row", async () => {
  const row = 'step 5A.1 expect accept(old.ti) within 500ms -> fresh because "x"; // why';
  assert.deepEqual(await highlights("sst", row), [
    "step: keyword.control.step",
    "5A.1: entity.name.tag.step",
    "expect: keyword.control.verb",
    "accept: entity.name.function",
    ".: punctuation.accessor",
    "ti: variable.other.member",
    "within: keyword.other.clause",
    "500ms: constant.numeric.duration",
    "->: keyword.operator",
    "because: keyword.other.clause",
    '": string.quoted.double',
    "x: string.quoted.double",
    '": string.quoted.double',
    "// why: comment.line.double-slash",
  ]);
});

test("the words of the declarative layer are names elsewhere", async () => {
  const asNames = await highlights("sst", "step := quiet; wait(as); f(expect or within, preamble)");
  assert.deepEqual(asNames, [
    ":=: keyword.operator",
    "wait: entity.name.function",
    "f: entity.name.function",
    "or: keyword.operator.word",
  ]);
  assert.deepEqual(await highlights("ttcn3", "preamble { step 1a expect x within 5s }"), []);
});

test("definitions name what they define", async () => {
  const source = "module m { type record R {} type set of R S testcase tc() runs on C {} }";
  const names = (await highlights("ttcn3", source)).filter((token) => token.includes("entity"));
  assert.deepEqual(names, [
    "m: entity.name.namespace",
    "R: entity.name.type",
    "tc: entity.name.function",
    "C: entity.name.type",
  ]);
});

test("a range is not a float, and a keyword after a dot is a field", async () => {
  assert.deepEqual(await highlights("ttcn3", "(1..2.5E-3, 0..infinity) x.type"), [
    "1: constant.numeric",
    "..: keyword.operator",
    "2.5E-3: constant.numeric",
    "0: constant.numeric",
    "..: keyword.operator",
    "infinity: constant.language",
    ".: punctuation.accessor",
    "type: variable.other.member",
  ]);
});

test("texts, comments and binary strings end where the compiler ends them", async () => {
  const cases = [
    ['"if "" // \\" \n if\\\\"', "string.quoted.double"],
    ['""', "string.quoted.double"],
    ['"""if"""', "string.quoted.double"],
    ['/* if " \n // if */', "comment.block"],
    ["/**/", "comment.block"],
    ["/** step 1 \n * if */", "comment.block.documentation"],
    ["'0A ?*'O", "constant.numeric.binary"],
    ["'01\\\n 10'B", "constant.numeric.binary"],
  ];
  for (const [source, scope] of cases) {
    const tokens = await tokenize("sst", `${source} while`);
    assert.deepEqual(tokens.pop(), { text: "while", scope: "keyword.control" }, source);
    const inside = tokens.filter((token) => token.scope !== "constant.character.escape");
    assert.deepEqual(new Set(inside.map((token) => token.scope)), new Set([scope]), source);
  }
});

test("a half-typed binary string does not swallow the next line", async () => {
  assert.equal((await highlights("sst", "x := '0A\nwhile")).at(-1), "while: keyword.control");
});

test("every keyword of the compiler is highlighted, and no longer name", async () => {
  const table = readFileSync(`${ROOT}/compiler/syntax/src/keywords.rs`, "utf8");
  const reservedRow = /\(\s*(?:Reserved|Constant|Modifier),\s*&\[[^\]]*\],\s*"([^"]*)"/g;
  const rows = [...table.matchAll(reservedRow)];
  const words = rows.flatMap((row) => row[1]?.match(/[@\w]+/g) ?? []);
  assert.ok(words.length > 150, `${words.length} keywords`);
  for (const word of words) {
    assert.equal((await highlights("ttcn3", word)).length, 1, word);
    assert.deepEqual(await highlights("sst", `x${word}_y`.replace("@", "")), [], word);
  }
});

test("the specs and the stdlib leave nothing open, and every row has its label", async () => {
  for (const folder of ["specs", "stdlib"]) {
    const files = readdirSync(`${ROOT}/${folder}`, { recursive: true, encoding: "utf8" });
    const names = files.filter((name) => name.endsWith(".sst"));
    assert.notEqual(names.length, 0);
    for (const name of names) {
      const source = readFileSync(`${ROOT}/${folder}/${name}`, "utf8");
      const tokens = await tokenize("sst", `${source}\nwhile`);
      assert.equal(tokens.at(-1)?.scope, "keyword.control", name);
      const labels = tokens.filter(({ scope }) => scope === "entity.name.tag.step");
      const code = source.replace(/\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\])*"/g, "");
      assert.equal(labels.length, code.match(/\bstep \d/g)?.length ?? 0, name);
    }
  }
});
