// @ts-check
// Runs the highlighting rules on VS Code's own engine.

const assert = require("node:assert/strict");
const { readFileSync, readdirSync } = require("node:fs");
const { join } = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const RULES = join(__dirname, "../syntaxes/mimico.tmLanguage.json");
const GRAMMARS = join(__dirname, "../../../grammars");

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(readFileSync(RULES, "utf8"), RULES),
});

/**
 * @param {string} text
 * @returns {Promise<string[]>} each token as its innermost scope and its text
 */
async function tokens(text) {
  const grammar = await registry.loadGrammar("source.mimico");
  assert(grammar);
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map((token) => `${token.scopes.at(-1)} ${line.slice(token.startIndex, token.endIndex).trim()}`);
  });
}

test("each construct has its scope", async () => {
  const found = await tokens(String.raw`%skip [ "\]]
/// A list.
pub list<X>: Vec<X> = k:X{2} "//" {| f('}', $text) |} #Many /* a /* b */ c */
  | indented<Line> %same k`);
  for (const expected of [
    "keyword.control.directive.mimico %skip",
    String.raw`string.regexp.mimico [ "\]]`,
    "comment.line.documentation.mimico /// A list.",
    "storage.modifier.mimico pub",
    "entity.name.function.mimico list",
    "entity.name.type.mimico Vec<X>",
    "variable.parameter.mimico k",
    "constant.numeric.mimico {2}",
    "string.quoted.double.mimico //",
    "string.quoted.single.char.rust '}'",
    "variable.language.mimico $text",
    "variable.other.enummember.mimico #Many",
    "comment.block.mimico c",
    "entity.name.type.token.mimico Line",
    "keyword.control.directive.mimico %same",
  ]) {
    assert(found.includes(expected), `${expected} is not in:\n${found.join("\n")}`);
  }
});

test("nothing is left open at the end of a real grammar", async () => {
  const names = readdirSync(GRAMMARS, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".mim"));
  assert(names.length > 0);
  for (const name of names) {
    const found = await tokens(`${readFileSync(join(GRAMMARS, name), "utf8")}\nlast = n`);
    assert(found.includes("entity.name.function.mimico last"), name);
  }
});
