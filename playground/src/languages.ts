// Colours for the notations. They are a guess from the words alone; what a grammar means is the engine's to say.

import { StreamLanguage, type StringStream } from "@codemirror/language";
import { rust as rustMode } from "@codemirror/legacy-modes/mode/rust";
import type { Notation } from "./protocol";

/** The first pattern that matches gives its style. */
type Patterns = [pattern: RegExp, style: string | null][];

const DEFINITION = "variableName.definition";

const MIM: Patterns = [
  [/^\/\/.*/, "comment"],
  [/^"(\\.|[^"\\])*"?(i\b)?/, "string"],
  [/^\[\^?\]?(\\.|\[[^\]]*\]|[^\]\\])*\]/, "string"],
  [/^%\w+|^(pub|import|except)\b/, "keyword"],
  [/^#\w+|^\w+:(?!:)/, "labelName"],
  [/^\p{Lu}[\p{L}\d_]*/u, "typeName"],
  [/^[\p{L}\d_]+/u, null],
  [/^[|=*+?&!~$]+/, "operator"],
];

const ABNF: Patterns = [
  [/^;.*/, "comment"],
  [/^[a-z][a-z\d-]*(?=\s*=)/i, DEFINITION],
  [/^(%[si])?"[^"]*"?/i, "string"],
  [/^%[bdx][\da-f.-]+/i, "number"],
  [/^<[^>]*>?/, "comment"],
  [/^[a-z][a-z\d-]*/i, null],
  [/^[\d*#=/[\]]+/, "operator"],
];

/** What runs on over line ends in a `.mim` file: how it opens, how it closes, and its style. */
const BLOCKS: [string, string, string][] = [
  ["/*", "*/", "comment"],
  ["%{", "%}", "literal"],
  ["{|", "|}", "literal"],
  ["[|", "|]", "literal"],
];

const mim = StreamLanguage.define<{ block?: (typeof BLOCKS)[number] }>({
  startState: () => ({}),
  token(stream, state) {
    state.block ??= BLOCKS.find(([opener]) => stream.match(opener));
    if (!state.block) {
      const isHead = /^(pub +)?$/.test(stream.pos > 8 ? "-" : stream.string.slice(0, stream.pos));
      return isHead && stream.match(/^(?!pub\b|import\b)[\p{L}\d_]+/u) ? DEFINITION : styleOf(stream, MIM);
    }
    const [, closer, style] = state.block;
    if (stream.skipTo(closer)) {
      stream.match(closer);
      state.block = undefined;
    } else {
      stream.skipToEnd();
    }
    return style;
  },
  languageData: { commentTokens: { line: "//" } },
});

const abnf = StreamLanguage.define({
  token: (stream) => styleOf(stream, ABNF),
  languageData: { commentTokens: { line: ";" } },
});

export const notations: Record<Notation, StreamLanguage<unknown>> = { mim, abnf };
export const rust: StreamLanguage<unknown> = StreamLanguage.define(rustMode);

function styleOf(stream: StringStream, patterns: Patterns): string | null {
  const found = patterns.find(([pattern]) => stream.match(pattern));
  if (!found) {
    stream.next();
  }
  return found?.[1] ?? null;
}
