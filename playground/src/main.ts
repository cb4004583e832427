// Puts the page together, and opens the work that its link carries.

import { byId } from "./dom";
import { EXAMPLES } from "./examples";
import { notations } from "./languages";
import { fromFragment, toFragment } from "./link";
import { Panel } from "./panel";
import type { Notation, Work } from "./protocol";
import { Results } from "./results";
import { Session } from "./session";

const SAVE_AFTER_MS = 500;

const examples = byId<HTMLSelectElement>("examples");
const notation = byId<HTMLSelectElement>("notation");
const crlf = byId<HTMLInputElement>("crlf");
const share = byId("share");

const grammar = new Panel("grammar", "Grammar", { onEdit: () => edited("grammar") });
const input: Panel = new Panel("input", "Input", {
  onEdit: () => edited("input"),
  onCursor: (position) => results.tree.reveal(position),
});
const results: Results = new Results(
  () => session.changed("tab"),
  (span) => input.editor.select(span),
);
const session = new Session(work, grammar, input, results);
let saveTimer: number | undefined;

examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
examples.onchange = () => openExample(examples.value);
notation.onchange = () => setNotation(notation.value as Notation);
crlf.onchange = () => edited("input");
share.onclick = copyLink;
onhashchange = openLink;
await openLink();

function work(): Work {
  const texts = { grammar: grammar.editor.text, input: input.editor.text };
  return { notation: notation.value as Notation, ...texts, crlf: crlf.checked };
}

function edited(part: "grammar" | "input"): void {
  examples.value = "";
  notify("");
  session.changed(part);
  clearTimeout(saveTimer);
  saveTimer = window.setTimeout(saveInAddress, SAVE_AFTER_MS);
}

function setNotation(chosen: Notation): void {
  notation.value = chosen;
  grammar.editor.setLanguage(notations[chosen]);
  edited("grammar");
}

function open(opened: Work): void {
  crlf.checked = opened.crlf;
  grammar.editor.open(opened.grammar);
  input.editor.open(opened.input);
  setNotation(opened.notation);
}

function openExample(name: string): void {
  open(EXAMPLES[name]);
  examples.value = name;
}

async function openLink(): Promise<void> {
  clearTimeout(saveTimer);
  const fragment = location.hash.slice(1);
  const linked = await fromFragment(fragment);
  if (linked) {
    open(linked);
  } else if (grammar.editor.text === "") {
    openExample(Object.keys(EXAMPLES)[0]);
  }
  // The address stays as it came until the user changes something.
  clearTimeout(saveTimer);
  notify(fragment && !linked ? "This link could not be opened: it is cut short, damaged or too large." : "");
}

/** So that the work outlasts a reload. */
async function saveInAddress(): Promise<void> {
  history.replaceState(null, "", `#${await toFragment(work())}`);
}

async function copyLink(): Promise<void> {
  await saveInAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    share.textContent = "Copied";
    setTimeout(() => (share.textContent = "Copy link"), 1500);
  } catch {
    notify("The browser does not let this page copy. The link is in the address bar.");
  }
}

function notify(words: string): void {
  Object.assign(byId("notice"), { textContent: words, hidden: words === "" });
}
