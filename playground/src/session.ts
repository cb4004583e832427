// Keeps the panels up to date with the work: it checks the grammar, parses the input, and fills the tab in sight.

import { counted } from "./dom";
import { Engine, Outdated, Unanswered } from "./engine";
import type { Panel } from "./panel";
import type { Grammar, Problem, Work } from "./protocol";
import type { Results } from "./results";

type Part = "grammar" | "input" | "tab";

const PAUSE_MS = 120;

export class Session {
  private readonly engine = new Engine();
  /** Each counts the changes to its part, so that an answer can tell whether it is still wanted. */
  private readonly versions: Record<Part, number> = { grammar: 0, input: 0, tab: 0 };
  private isChecked = (): boolean => false;
  private isFilled = (): boolean => false;
  private isParsed = (): boolean => false;
  private isValid = false;
  private treeNote = "";
  private isRunning = false;
  private timer?: number;

  constructor(
    private readonly work: () => Work,
    private readonly grammar: Panel,
    private readonly input: Panel,
    private readonly results: Results,
  ) {}

  changed(part: Part): void {
    this.versions[part]++;
    document.body.ariaBusy = "true";
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.run(), part === "tab" ? 0 : PAUSE_MS);
  }

  private async run(): Promise<void> {
    if (this.isRunning) {
      return;
    }
    this.isRunning = true;
    try {
      for (let isCurrent = (): boolean => false; !isCurrent(); ) {
        isCurrent = this.watch("grammar", "input", "tab");
        await this.refresh().catch((error) => {
          if (!(error instanceof Outdated)) {
            throw error;
          }
        });
      }
    } finally {
      clearTimeout(this.timer);
      this.isRunning = false;
      document.body.ariaBusy = "false";
    }
  }

  /** Gives a test of whether these parts are still as they are now. */
  private watch(...parts: Part[]): () => boolean {
    const now = { ...this.versions };
    return () => parts.every((part) => this.versions[part] === now[part]);
  }

  /** Does each step whose parts have changed since it was last done. */
  private async refresh(): Promise<void> {
    if (!this.isChecked()) {
      const isCurrent = this.watch("grammar");
      [this.isValid, this.isChecked] = [await this.check(), isCurrent];
    }
    if (!this.isValid) {
      this.input.report("Waiting for the grammar", "plain");
      this.results.setStale("This is brought up to date when the grammar is accepted.");
      return;
    }
    if (this.results.tab !== "tree" && !this.isFilled()) {
      const isCurrent = this.watch("grammar", "tab");
      await this.fill(this.results.tab);
      this.isFilled = isCurrent;
    }
    if (!this.isParsed()) {
      const isCurrent = this.watch("grammar", "input");
      [this.treeNote, this.isParsed] = [await this.parse(), isCurrent];
    }
    if (this.results.tab === "tree") {
      this.results.setFresh(this.treeNote);
    }
  }

  private async check(): Promise<boolean> {
    this.grammar.showBusy("Checking…");
    try {
      const { problems, isValid, isOnePass } = await this.engine.ask("check", this.source(), this.watch("grammar"));
      if (problems.length > 0) {
        const severity = isValid ? "warning" : "error";
        this.grammar.report(counted(problems.length, severity), severity, problems);
      } else {
        this.grammar.report(isOnePass ? "Parses in one pass" : "Parses with a search", "good");
      }
      return isValid;
    } catch (error) {
      this.grammar.report("Not checked", "error", [atStart(reasonOf(error))]);
      return false;
    }
  }

  /** Gives what there is to say about the tree. */
  private async parse(): Promise<string> {
    const work = this.work();
    this.input.showBusy("Parsing…");
    try {
      const { problems, nodes, isCut } = await this.engine.ask("parse", work, this.watch("grammar", "input"));
      const isValid = problems.length === 0;
      this.input.report(isValid ? "Parses" : counted(problems.length, "error"), isValid ? "good" : "error", problems);
      this.results.tree.show(nodes, work.input);
      const repaired = isValid ? "" : "The input has mistakes, so this is its repaired tree.";
      return isCut ? `Only the first ${nodes.length} nodes are shown.` : repaired;
    } catch (error) {
      const reason = reasonOf(error);
      this.input.report("Not parsed", "warning", [{ ...atStart(reason), severity: "warning" }]);
      this.results.tree.show([], "");
      return "The input has no tree.";
    }
  }

  private async fill(tab: "diagram" | "rust"): Promise<void> {
    try {
      const text = await this.engine.ask(tab, this.source(), this.watch("grammar", "tab"));
      if (tab === "diagram") {
        this.results.diagram.show(text);
      } else {
        this.results.rust.update(text);
      }
      this.results.setFresh();
    } catch (error) {
      this.results.setStale(reasonOf(error));
    }
  }

  private source(): Grammar {
    const { notation, grammar } = this.work();
    return { notation, grammar };
  }
}

/** Throws any other error again. */
function reasonOf(error: unknown): string {
  if (error instanceof Unanswered) {
    return error.message;
  }
  throw error;
}

function atStart(message: string): Problem {
  return { from: 0, to: 0, severity: "error", message };
}
