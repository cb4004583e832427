// A text in CodeMirror.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { drawSelection, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Problem, Span } from "./protocol";

export interface Listeners {
  /** An editor that has none is read-only. */
  onEdit?: () => void;
  /** The user has moved the cursor. */
  onCursor?: (position: number) => void;
}

export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();

  constructor(parent: HTMLElement, label: string, { onEdit, onCursor }: Listeners = {}) {
    const extensions = [
      lineNumbers(),
      drawSelection(),
      highlightSpecialChars(),
      bracketMatching(),
      syntaxHighlighting(classHighlighter),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      onEdit ? history() : EditorState.readOnly.of(true),
      this.language.of([]),
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged) {
          onEdit?.();
        } else if (transactions.some((transaction) => transaction.isUserEvent("select"))) {
          onCursor?.(state.selection.main.head);
        }
      }),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts at the top of another text. Undo brings the old one back. */
  open(text: string): void {
    this.showProblems([]);
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: isolateHistory.of("full"),
      effects: EditorView.scrollIntoView(0, { y: "nearest", yMargin: 0 }),
    });
  }

  /** Changes the text to a later version of itself, and stays at the same height. */
  update(text: string): void {
    if (text !== this.text) {
      const { scrollTop } = this.view.scrollDOM;
      this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
      this.view.scrollDOM.scrollTop = scrollTop;
    }
  }

  setLanguage(language: Extension): void {
    this.view.dispatch({ effects: this.language.reconfigure(language) });
  }

  showProblems(problems: Problem[]): void {
    const diagnostics = problems.map(({ from, to, severity, message, help, code }) => ({
      from,
      to,
      severity,
      message: help ? `${message}\nhelp: ${help}` : message,
      source: code,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** The span may be of an earlier text, which was longer. */
  select({ from, to }: Span): void {
    const [anchor, head] = [from, to].map((end) => Math.min(end, this.view.state.doc.length));
    this.view.dispatch({ selection: { anchor, head }, effects: EditorView.scrollIntoView(anchor) });
  }

  focus(): void {
    this.view.focus();
  }

  /** `line:column`, as the command counts them. */
  place(position: number): string {
    const line = this.view.state.doc.lineAt(position);
    return `${line.number}:${[...line.text.slice(0, position - line.from)].length + 1}`;
  }
}
