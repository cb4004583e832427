// @ts-check
// Usage: node deep.test.mjs MODULE.wasm optimised|unoptimised. A crash shows as a `RangeError` or a `RuntimeError`.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { beforeEach, test } from "node:test";

/** @typedef {{ memory: WebAssembly.Memory, buffer(length: number): number, run(): number }} Exports */
/** @typedef {{ parser: string, input(size: number): string, value?(size: number): unknown, least: number }} Case */

const [file, build] = process.argv.slice(2);
const isOptimised = build === "optimised";
const code = new WebAssembly.Module(readFileSync(file));

/** @type {Exports} A crash spoils an instance, so each test has its own. */
let module;
beforeEach(() => {
  module = /** @type {Exports} */ (/** @type {unknown} */ (new WebAssembly.Instance(code).exports));
});

/** @type {(parser: string, input: string) => string} */
function parse(parser, input) {
  const request = Buffer.from(`${parser}\n${input}`);
  const address = module.buffer(request.length) >>> 0;
  new Uint8Array(module.memory.buffer).set(request, address);
  const length = module.run();
  const outcome = module.buffer(length) >>> 0;
  return Buffer.from(module.memory.buffer, outcome, length).toString();
}

/** @type {(open: string, core: string, close?: string, end?: string) => (size: number) => string} */
function nested(open, core, close = "", end = "") {
  return (size) => open.repeat(size) + core + close.repeat(size) + end;
}

const LONG = 20_000;
/** Enough to overflow the engine's stack, were there no check. */
const DEEP = isOptimised ? LONG : 3000;
const letters = nested("a", "");
const brackets = nested("(", "x", ")");
/** @type {(size: number) => number} */
const counted = (size) => size;

/** @type {Case[]} Each must parse at the size `least`. Past that it may be refused. */
const cases = [
  { parser: "repeated", input: letters, least: DEEP },
  { parser: "left", input: letters, value: counted, least: DEEP },
  { parser: "sum", input: nested("1+", "1"), least: DEEP },
  { parser: "counted", input: nested(",", "."), least: DEEP },
  { parser: "else_if", input: nested("if (a) b; else ", "c;"), least: 50 },
  { parser: "right", input: letters, value: counted, least: 200 },
  { parser: "short_first", input: letters, value: counted, least: 200 },
  { parser: "even", input: nested("aa", ""), value: (size) => 2 * size, least: 200 },
  { parser: "arrows", input: nested("a->", "a"), value: (size) => size + 1, least: 200 },
  { parser: "prefixes", input: nested("-", "a"), value: counted, least: 200 },
  { parser: "brackets", input: brackets, value: counted, least: 200 },
  { parser: "json", input: nested('{"a": [', "1", "]}"), least: 50 },
  { parser: "walked", input: brackets, least: 50 },
  { parser: "light", input: brackets, value: counted, least: 50 },
  { parser: "searched", input: brackets, least: 50 },
  { parser: "late", input: nested("(", "x", ")?"), value: counted, least: 200 },
  { parser: "late", input: (size) => "x" + nested("/*", "", "*/")(size), value: () => 0, least: 50 },
  { parser: "cuts", input: nested("<", "<>", "!"), least: 50 },
  { parser: "ahead", input: brackets, least: 10 },
  { parser: "strict", input: nested("(", "x", ")", "."), value: counted, least: 200 },
  { parser: "recovered", input: nested("{", "1 + ;", "}"), value: () => 1, least: 50 },
  { parser: "syntax_tree", input: nested("(", "x", ")", "\n"), least: 200 },
  { parser: "records", input: nested("(", "x", ")", "\n"), value: counted, least: 200 },
  { parser: "combinators", input: brackets, value: counted, least: 50 },
];
if (!isOptimised) {
  cases.push({ parser: "java", input: (size) => `class A { int x = ${brackets(size)}; }`, least: 50 });
}

for (const { parser, input, value = () => "ok", least } of cases) {
  test(`${parser} parses or refuses ${input(2)}`, () => {
    for (const size of new Set([DEEP, least])) {
      const outcome = parse(parser, input(size));
      if (size <= least || !/^(TooDeep|TooMuchWork|Unrecovered)/.test(outcome)) {
        assert.equal(outcome, String(value(size)), `at size ${size}`);
      }
    }
  });
  // The first has no error to give, and the second takes quadratic time to find it.
  if (parser !== "recovered" && parser !== "counted") {
    test(`${parser} rejects or refuses that with a late mistake`, () => {
      assert.match(parse(parser, input(DEEP) + "%"), /^(Syntax|TooDeep|TooMuchWork) /);
    });
  }
}

test("a refusal names its place and its cause", () => {
  assert.match(parse("right", letters(LONG)), /^TooDeep 1:\d{3,4}: .* call stack of WebAssembly$/);
});

test("a search with no walker needs no stack for a list", () => {
  assert.equal(parse("matches_right", letters(LONG)), "true");
});

test("records are parsed with no threads to be had", () => {
  assert.equal(parse("records", "(x)\n".repeat(100_000)), "100000");
});

test("a tree of 500 levels is dropped whole", () => {
  assert.equal(parse("leaked", nested("1+", "1")(500)), "0");
});

test("the budget ends before the address space does", { skip: !isOptimised }, () => {
  assert.match(parse("long", ",".repeat(30_000_000)), /^TooMuchWork /);
  assert.ok(module.memory.buffer.byteLength < 3 * 2 ** 30);
  assert.equal(parse("right", "aaa"), "3");
});
