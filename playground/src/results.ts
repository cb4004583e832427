// The panel of results: its tabs, and the three views under them.

import { DiagramView } from "./diagram";
import { byId, withCode } from "./dom";
import { Editor } from "./editor";
import { rust } from "./languages";
import type { Span } from "./protocol";
import { TreeView } from "./tree";

export type Tab = "tree" | "diagram" | "rust";

export class Results {
  readonly tree: TreeView;
  readonly diagram = new DiagramView(byId("diagram").querySelector("iframe")!);
  readonly rust = new Editor(byId("rust"), "Generated Rust");
  tab: Tab = "tree";
  private readonly buttons = [...byId("tabs").querySelectorAll("button")];

  constructor(onTab: () => void, onNode: (span: Span) => void) {
    this.tree = new TreeView(byId("tree"), onNode);
    this.rust.setLanguage(rust);
    const trivia = byId<HTMLInputElement>("trivia");
    trivia.onchange = () => this.tree.showTrivia(trivia.checked);
    this.buttons.forEach((button, index) => {
      button.onclick = () => {
        this.choose(button);
        onTab();
      };
      button.onkeydown = ({ key }) => {
        const next = this.buttons[index + Number(key === "ArrowRight") - Number(key === "ArrowLeft")];
        if (next && next !== button) {
          next.focus();
          next.click();
        }
      };
    });
    this.choose(this.buttons[0]);
  }

  /** The view in sight is up to date. */
  setFresh(note = ""): void {
    this.setNote(note, false);
  }

  /** The view in sight is of an earlier text, for this reason. */
  setStale(reason: string): void {
    this.setNote(reason, true);
  }

  private setNote(note: string, isStale: boolean): void {
    byId("result-note").replaceChildren(...withCode(note));
    byId("result-note").hidden = note === "";
    byId(this.tab).classList.toggle("stale", isStale);
  }

  private choose(chosen: HTMLElement): void {
    for (const button of this.buttons) {
      const tab = button.getAttribute("aria-controls") as Tab;
      button.ariaSelected = String(button === chosen);
      button.tabIndex = button === chosen ? 0 : -1;
      byId(tab).hidden = button !== chosen;
      this.tab = button === chosen ? tab : this.tab;
    }
    byId("trivia-option").hidden = this.tab !== "tree";
    this.setStale("");
  }
}
