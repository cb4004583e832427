// Elements are made here, and only ever given text: nothing that a user or a link supplies is read as HTML.

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** Sets what stands between backticks as code. */
export function withCode(message: string): (Node | string)[] {
  const parts = message.split("`");
  return parts.length % 2 === 0 ? [message] : parts.map((part, at) => (at % 2 ? element("code", "", part) : part));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
