// What the page asks of the engine, and its answers. `engine/src/answer.rs` is the other side.

export type Notation = "mim" | "abnf";

export interface Grammar {
  notation: Notation;
  grammar: string;
}

/** All that the user has written, and so all that a link carries. */
export interface Work extends Grammar {
  input: string;
  /** Whether each line end of the input is read as CR LF. */
  crlf: boolean;
}

/** Its ends count as the editor does: in UTF-16 units, with one for a line end. */
export interface Span {
  from: number;
  to: number;
}

export interface Problem extends Span {
  severity: "error" | "warning";
  message: string;
  help?: string;
  code?: string;
}

export type NodeKind = "rule" | "token" | "literal" | "trivia" | "missing" | "skipped";

/** A tree is a list of these, each before its children. */
export type Node = [kind: NodeKind, name: string, depth: number, from: number, to: number];

export interface Questions {
  check: Grammar;
  parse: Work;
  diagram: Grammar;
  rust: Grammar;
}

export interface Answers {
  check: { problems: Problem[]; isValid: boolean; isOnePass: boolean };
  parse: { problems: Problem[]; nodes: Node[]; isCut: boolean };
  diagram: string;
  rust: string;
}

export type Topic = keyof Questions;

export type Reply<T> = { answer: T } | { refusal: string } | { crash: string };
