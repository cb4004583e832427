// The grammar's panel or the input's: an editor, with a status above it and its problems below.

import { byId, element, withCode } from "./dom";
import { Editor, type Listeners } from "./editor";
import type { Problem } from "./protocol";

export type Tone = "plain" | "good" | "warning" | "error";

/** A quick answer needs no word that it is on its way. */
const BUSY_AFTER_MS = 300;
const MOST_LISTED = 100;

export class Panel {
  readonly editor: Editor;
  private readonly status: HTMLElement;
  private readonly list: HTMLElement;
  private busyTimer?: number;

  constructor(id: string, label: string, listeners: Listeners) {
    this.editor = new Editor(byId(id), label, listeners);
    this.status = byId(`${id}-status`);
    this.list = byId(`${id}-problems`);
  }

  /** Lasts until the next `report`. */
  showBusy(words: string): void {
    clearTimeout(this.busyTimer);
    this.busyTimer = window.setTimeout(() => this.setStatus(words, "plain"), BUSY_AFTER_MS);
  }

  /** The problems are those of the editor's current text. */
  report(status: string, tone: Tone, problems: Problem[] = []): void {
    clearTimeout(this.busyTimer);
    this.setStatus(status, tone);
    this.editor.showProblems(problems);
    this.list.replaceChildren(...problems.slice(0, MOST_LISTED).map((problem) => this.item(problem)));
  }

  private setStatus(words: string, tone: Tone): void {
    this.status.textContent = words;
    this.status.dataset.tone = tone;
  }

  private item(problem: Problem): HTMLElement {
    const button = element(
      "button",
      problem.severity,
      element("span", "place", this.editor.place(problem.from)),
      element("span", "", ...withCode(problem.message)),
      element("span", "help", ...withCode(problem.help ?? "")),
    );
    button.onclick = () => {
      this.editor.select(problem);
      this.editor.focus();
    };
    return element("li", "", button);
  }
}
