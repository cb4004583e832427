// The playground as a user meets it. The page may raise no error and ask no other host.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { deflateSync } from "node:zlib";
import { start } from "./browser.js";

const LAPTOP = { width: 1280, height: 760 };
const PHONE = { width: 375, height: 740 };
const SUM = '%skip " "\nsum = sum "+" sum | "(" sum ")" | Name\nName = [a-zé😀]+\n';

const { address, browser, stop } = await start();
after(stop);

const context = await browser.newContext({ viewport: LAPTOP, permissions: ["clipboard-read", "clipboard-write"] });
const page = await context.newPage();
/** @type {string[]} */
const faults = [];
page.setDefaultTimeout(90_000);
page.on("pageerror", (error) => faults.push(error.message));
page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
page.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
await page.goto(address);

/** @type {(grammar: string, input: string, notation?: string) => string} */
function link(grammar, input, notation = "mim") {
  return deflateSync(JSON.stringify({ notation, grammar, input })).toString("base64url");
}

/**
 * Follows a link within the open page, which spares the engine a new start.
 * @type {(name: string, fragment: string, use: () => Promise<void>) => void}
 */
function scenario(name, fragment, use) {
  test(name, async () => {
    await openTab("Tree");
    await page.evaluate((hash) => {
      history.replaceState(null, "", "#");
      document.body.ariaBusy = "true";
      location.hash = hash;
    }, fragment);
    await settled();
    await use();
    assert.deepEqual(faults.splice(0), []);
  });
}

/** @type {() => Promise<void>} */
const settled = () => page.locator("body[aria-busy=false]").waitFor();

/** @type {(selector: string) => Promise<string[]>} */
const texts = (selector) => page.locator(selector).allTextContents();

/** @type {(selector: string) => Promise<string>} */
const text = async (selector) => (await texts(selector)).join("\n");

/** @type {(editor: string, text: string) => Promise<void>} */
async function write(editor, text) {
  await page.locator(`#${editor} .cm-content`).focus();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
}

/** @type {(name: string) => Promise<void>} */
async function openTab(name) {
  await page.getByRole("tab", { name }).click();
  await settled();
}

test("the page opens with an example", async () => {
  await settled();
  assert.equal(await page.inputValue("#examples"), "A small language");
  assert.equal(await text("#input-status"), "Parses");
});

scenario("each example gets a tree, and only the broken one has errors", link(SUM, "a"), async () => {
  const names = await texts("#examples option:enabled");
  assert.ok(names.includes("Java") && names.some((name) => name.includes("ABNF")));
  for (const name of names) {
    await page.selectOption("#examples", name);
    await settled();
    assert.match(await text("#grammar-status"), /^Parses |warning/, name);
    assert.equal(await text("#input-status"), name.includes("mistakes") ? "2 errors" : "Parses", name);
    assert.ok((await texts(".node")).length > 5, name);
  }
});

scenario("a mistake in the grammar is marked in place as one types", link(SUM, "a"), async () => {
  await write("grammar", '/* é😀 */ value = numbr\nnumber = "1"');
  await settled();
  assert.deepEqual(await texts("#grammar .cm-lintRange-error"), ["numbr"]);
  assert.match(await text("#grammar-problems"), /^1:18there is no rule numbrdid you mean number\?$/);

  await page.click("#grammar-problems button");
  await page.keyboard.type('"a"');
  await settled();
  assert.deepEqual(await texts("#grammar .cm-lintRange-error"), []);
  assert.deepEqual(await texts("#grammar .cm-lintRange-warning"), ["number"]);
  assert.equal(await text("#input-status"), "Parses");
});

scenario("a click on a node selects its text", link(SUM, "é😀 + (b + c)"), async () => {
  const leaves = ['Name"é😀"', '"+"', '"("', 'Name"b"', '"+"', 'Name"c"', '")"'];
  assert.deepEqual(await texts(".node:not(.rule)"), leaves);
  await page.locator(".node.rule[aria-level='2']").last().click();
  await page.locator("#input .cm-content").focus();
  await page.keyboard.type("x");
  assert.equal(await text("#input .cm-line"), "é😀 + x");
  await settled();

  await page.keyboard.press("Home");
  assert.deepEqual(await texts(".node[aria-selected=true]"), ['Name"é😀"']);
  await page.locator(".node .twisty").first().click();
  assert.deepEqual(await texts(".node"), ['sum"é😀 + x"']);
});

scenario("broken input has its error in place, and a repaired tree", link(SUM, "(a + b"), async () => {
  assert.match(await text("#input-problems"), /^1:7expected .*"\)"/);
  assert.deepEqual(await texts(".node.missing"), ['")"missing']);
  assert.match(await text("#result-note"), /repaired/);

  await write("input", "a + ? b");
  await settled();
  assert.deepEqual(await texts("#input .cm-lintRange-error"), ["?"]);
  assert.equal(await page.locator(".node.skipped .badge").count(), 1);
});

scenario("the diagram and the Rust follow the grammar", link(SUM, "a"), async () => {
  const frame = page.frameLocator("#diagram iframe");
  await openTab("Diagram");
  await frame.locator("#sum svg a", { hasText: "Name" }).click();
  await frame.locator("#Name svg").waitFor();
  await write("grammar", 'greeting = "hello"');
  await frame.locator("#greeting svg", { hasText: "hello" }).waitFor();

  await openTab("Rust");
  assert.match(await text("#rust .cm-line"), /as `greeting`[^]*pub fn parse/);
});

scenario("ABNF is read, with either line end", link('lines = 1*(1*DIGIT CRLF)\n', "1\n23\n", "abnf"), async () => {
  assert.match(await text("#input-status"), /error/);
  await page.check("#crlf");
  await settled();
  assert.equal(await text("#input-status"), "Parses");
  await write("input", "1\n2\n3x\n");
  await settled();
  assert.match(await text("#input-problems"), /^3:2expected/);

  await write("grammar", "lines = 1*numbr\nnumber = DIGIT\n");
  await settled();
  assert.deepEqual(await texts("#grammar .cm-lintRange-error"), ["numbr"]);
});

scenario("a copied link carries the grammar and the input", link('s = "a"', "a"), async () => {
  await write("grammar", SUM);
  await write("input", "é😀 + b");
  await page.click("#share");
  await page.getByText("Copied").waitFor();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  await page.goto(copied);
  await settled();
  assert.equal(await text("#grammar .cm-line"), SUM);
  assert.equal(await text("#input .cm-line"), "é😀 + b");
});

test("a link that cannot be opened says so, and the work stays", async () => {
  const before = await text("#grammar .cm-line");
  for (const fragment of [link("s = n", "1").slice(0, -9), link(SUM, "a".repeat(5_000_000)), link(SUM, "a", "other")]) {
    await write("input", "b");
    assert.ok(await page.locator("#notice").isHidden());
    await page.evaluate((hash) => (location.hash = hash), fragment);
    await page.locator("#notice", { hasText: "could not be opened" }).waitFor();
    assert.deepEqual([await text("#grammar .cm-line"), await text("#input .cm-line")], [before, "b"]);
  }
});

const MARKUP = "</svg></head><b id=markup>bold</b>";
const MARKED_UP = link(`/// ${MARKUP}\ns = "${MARKUP}" "."\n`, MARKUP);

scenario("markup from a link stays text", MARKED_UP, async () => {
  assert.ok((await text(".node")).includes(MARKUP));
  await write("input", "?");
  await settled();
  assert.ok((await text("#input-problems")).includes(MARKUP));
  await openTab("Rust");
  assert.ok((await text("#rust")).includes(MARKUP));
  await openTab("Diagram");
  const frame = page.frameLocator("#diagram iframe");
  assert.equal(await frame.locator("section p").textContent(), MARKUP);
  assert.equal((await frame.locator("#markup").count()) + (await page.locator("#markup").count()), 0);
});

scenario("a slow parse leaves the page alive, and an edit ends it", link(SUM, "a"), async () => {
  const [worker] = page.workers();
  const isEnded = new Promise((resolve) => worker.once("close", resolve));
  await write("grammar", '%max_work 1000000000000\nS = "a" S S | epsilon');
  await write("input", `${"a".repeat(4000)}?`);
  await page.locator("#input-status", { hasText: "Parsing…" }).waitFor();
  await write("input", "aaa");
  await isEnded;
  await settled();
  assert.equal(await text("#input-status"), "Parses");
});

scenario("a long list has few rows at a time", link('list = "," list | "."', `${",".repeat(20_000)}.`), async () => {
  assert.equal(await text("#input-status"), "Parses");
  assert.ok((await page.locator(".node").count()) < 100);
  await page.getByRole("tree").press("End");
  assert.deepEqual(await texts(".node[aria-selected=true]"), ['"."']);
});

scenario("a grammar of bytes reads the input's UTF-8", link('%bytes\ns = "\\xc3" Char "!"', "é!?"), async () => {
  assert.deepEqual(await texts("#input .cm-lintRange-error"), ["?"]);
});

const NEEDS_RUST = link('%extern word: u8 = word\ns = "(" word ")"', "(a)");

scenario("what only compiled Rust could parse is explained", NEEDS_RUST, async () => {
  assert.equal(await text("#input-status"), "Not parsed");
  assert.match(await text("#input-problems"), /%extern/);
});

scenario("a phone has the panels under each other, and nothing sticks out", MARKED_UP, async () => {
  await page.setViewportSize(PHONE);
  const boxes = await page.locator(".panel").evaluateAll((all) => all.map((one) => one.getBoundingClientRect()));
  assert.ok(boxes[0].bottom < boxes[1].top && boxes[1].bottom < boxes[2].top);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width);
});
