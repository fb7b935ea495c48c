// The fields: reading them, filling them, and their errors.

import { byId, element, sentence } from "./dom.ts";
import { FLAGS, MAX_LANGUAGES, type State, TEXTS } from "./state.ts";

const languageList = byId("languages", HTMLDivElement);

function field(name: string): HTMLInputElement | HTMLSelectElement {
  return name === "order" ? byId(name, HTMLSelectElement) : byId(name, HTMLInputElement);
}

function languageField(number: number, count: number, remove: () => void): HTMLElement {
  const id = `language-${number}`;
  const input = element("input", {
    id,
    spellcheck: false,
    autocapitalize: "off",
    autocomplete: "off",
  });
  input.setAttribute("aria-describedby", `${id}-error`);
  const row = element("div", { className: "beside" }, input);
  if (count > 1) {
    const ariaLabel = `Remove language ${number + 1}`;
    row.append(element("button", { type: "button", ariaLabel, onclick: remove }, "×"));
  }
  return element(
    "div",
    { className: "field" },
    element(
      "label",
      { htmlFor: id },
      number === 0 ? "Language, expression or pattern" : "Compared with",
    ),
    row,
    element("p", { id: `${id}-error`, className: "error", role: "alert" }),
  );
}

export function readForm(): State {
  const text = (name: string): string => field(name).value;
  return {
    languages: Array.from(languageList.querySelectorAll("input"), (input) => input.value),
    n: text("n"),
    d: text("d"),
    content: text("content"),
    letters: text("letters"),
    charset: text("charset"),
    order: text("order"),
    dual: byId("dual", HTMLInputElement).checked,
    reverse: byId("reverse", HTMLInputElement).checked,
    rank: text("rank"),
    word: text("word"),
    seed: text("seed"),
  };
}

export function fillForm(state: State, removeLanguage: (number: number) => void): void {
  const count = state.languages.length;
  if (languageList.children.length !== count) {
    const made = state.languages.map((_, own) =>
      languageField(own, count, () => removeLanguage(own)),
    );
    languageList.replaceChildren(...made);
  }
  state.languages.forEach((language, number) => {
    field(`language-${number}`).value = language;
  });
  for (const name of TEXTS) {
    field(name).value = state[name];
  }
  for (const name of FLAGS) {
    byId(name, HTMLInputElement).checked = state[name];
  }
  byId("compare", HTMLButtonElement).disabled = count === MAX_LANGUAGES;
}

/** An empty message removes the error. */
export function showError(name: string, message: string): void {
  byId(`${name}-error`, HTMLParagraphElement).textContent = message && sentence(message);
  field(name).ariaInvalid = `${message !== ""}`;
}

export function clearErrors(): void {
  for (const error of document.querySelectorAll(".error")) {
    showError(error.id.replace(/-error$/, ""), "");
  }
}
