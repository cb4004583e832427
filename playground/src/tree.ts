// The tree of the input, a node on each row. Only the rows in sight are elements, so its size does not matter.

import { element } from "./dom";
import type { Node, Span } from "./protocol";

/** In pixels, as in the style sheet. */
const ROW_HEIGHT = 24;
const INDENT = 16;
const SPARE_ROWS = 12;
const MOST_CHARACTERS = 80;
const DEPTH = 2;

export class TreeView {
  private readonly scroller = element("div", "");
  private readonly list = element("div", "rows");
  private nodes: Node[] = [];
  private input = "";
  private showsTrivia = false;
  /** These three hold indices into `nodes`. */
  private rows: number[] = [];
  private folded = new Set<number>();
  private selected = -1;

  constructor(
    parent: HTMLElement,
    private readonly onSelect: (span: Span) => void,
  ) {
    Object.assign(this.scroller, { role: "tree", ariaLabel: "Tree of the input", tabIndex: 0 });
    this.scroller.append(this.list);
    this.scroller.onscroll = () => this.draw();
    this.scroller.onkeydown = (event) => this.press(event);
    new ResizeObserver(() => this.draw()).observe(this.scroller);
    parent.append(this.scroller);
  }

  show(nodes: Node[], input: string): void {
    [this.nodes, this.input, this.folded, this.selected] = [nodes, input, new Set(), -1];
    this.layOut();
  }

  showTrivia(showsTrivia: boolean): void {
    this.showsTrivia = showsTrivia;
    this.layOut();
  }

  /** Marks the innermost row whose text holds this position. */
  reveal(position: number): void {
    const holder = this.rows.findLast((index) => {
      const [, , , from, to] = this.nodes[index];
      return from <= position && position < to;
    });
    this.mark(holder ?? -1);
  }

  private layOut(): void {
    let hiddenUnder = Infinity;
    this.rows = [];
    this.nodes.forEach(([kind, , depth], index) => {
      if (depth <= hiddenUnder && (kind !== "trivia" || this.showsTrivia)) {
        hiddenUnder = this.folded.has(index) ? depth : Infinity;
        this.rows.push(index);
      }
    });
    this.draw();
  }

  private draw(): void {
    this.list.style.height = `${this.rows.length * ROW_HEIGHT}px`;
    const count = Math.ceil(this.scroller.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
    const top = Math.floor(this.scroller.scrollTop / ROW_HEIGHT) - SPARE_ROWS;
    const first = Math.max(0, Math.min(top, this.rows.length - count));
    this.list.style.paddingTop = `${first * ROW_HEIGHT}px`;
    this.list.replaceChildren(...this.rows.slice(first, first + count).map((index) => this.row(index)));
  }

  private row(index: number): HTMLElement {
    const [kind, name, depth, from, to] = this.nodes[index];
    const [indent, twisty] = [element("span", "indent"), element("span", "twisty")];
    indent.style.width = `${depth * INDENT}px`;
    const row = element("div", `node ${kind}`, indent, twisty, element("span", "name", name));
    if (kind === "missing" || kind === "skipped") {
      row.append(element("span", "badge", kind));
    }
    if (from < to && kind !== "literal" && (!this.hasChildren(index) || this.folded.has(index))) {
      const text = quoted(this.input.slice(from, Math.min(to, from + MOST_CHARACTERS)));
      row.append(element("span", "text", to - from > MOST_CHARACTERS ? `${text}…` : text));
    }
    Object.assign(row, { id: `node-${index}`, role: "treeitem", ariaLevel: depth + 1 });
    row.ariaSelected = String(index === this.selected);
    row.ariaExpanded = this.hasChildren(index) ? String(!this.folded.has(index)) : null;
    row.onclick = ({ target }) => (target === twisty ? this.fold(index, !this.folded.has(index)) : this.select(index));
    return row;
  }

  private press(event: KeyboardEvent): void {
    const row = this.rows.indexOf(this.selected);
    const moves: Record<string, number> = { ArrowUp: row - 1, ArrowDown: row + 1, Home: 0, End: this.rows.length - 1 };
    if (event.key in moves) {
      const index = this.rows[moves[event.key]];
      if (index !== undefined) {
        this.select(index);
      }
    } else if (row >= 0 && (event.key === "ArrowLeft" || event.key === "ArrowRight")) {
      this.fold(this.selected, event.key === "ArrowLeft");
    } else {
      return;
    }
    event.preventDefault();
  }

  private select(index: number): void {
    const [, , , from, to] = this.nodes[index];
    this.mark(index);
    this.onSelect({ from, to });
  }

  /** Scrolls the tree alone. On a phone, `scrollIntoView` would move the page away from the input. */
  private mark(index: number): void {
    this.selected = index;
    this.scroller.setAttribute("aria-activedescendant", index < 0 ? "" : `node-${index}`);
    if (index >= 0) {
      const top = this.rows.indexOf(index) * ROW_HEIGHT;
      const { scrollTop, clientHeight } = this.scroller;
      this.scroller.scrollTop = Math.min(top, Math.max(scrollTop, top + 1.5 * ROW_HEIGHT - clientHeight));
    }
    this.draw();
  }

  private fold(index: number, isFolded: boolean): void {
    if (isFolded) {
      this.folded.add(index);
    } else {
      this.folded.delete(index);
    }
    this.layOut();
  }

  private hasChildren(index: number): boolean {
    return this.nodes[index + 1]?.[DEPTH] > this.nodes[index][DEPTH];
  }
}

/** On one line, and in the quotes that need fewer backslashes. */
function quoted(text: string): string {
  const json = JSON.stringify(text);
  return text.includes('"') && !text.includes("'") ? `'${json.slice(1, -1).replaceAll('\\"', '"')}'` : json;
}
