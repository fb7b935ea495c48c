// Building the page. Text goes in only as text, never as markup.

export function byId<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) {
    throw new Error(`the page lacks its ${id}`);
  }
  return found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** An image runs no script, whatever it holds. */
export function picture(svg: string, alt: string): HTMLElement {
  const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  return element("div", { className: "picture", tabIndex: 0 }, element("img", { src, alt }));
}

/** A message of the engine as a sentence. One that begins with a name keeps its case. */
export function sentence(message: string): string {
  const text = message.replace(
    /^(a|an|the|this|there|it|its|no|type|each) /,
    (word) => word.charAt(0).toUpperCase() + word.slice(1),
  );
  return /[.?^]$/.test(text) ? text : `${text}.`;
}

/** A number in groups of three digits, which may break between them. */
export function grouped(digits: string): string {
  const first = digits.length % 3 || 3;
  return digits.slice(0, first) + digits.slice(first).replace(/\d{3}/g, ",$&");
}
