// Joins the form, the address and the results.

import { byId, element, sentence } from "./dom.ts";
import { clearErrors, fillForm, readForm } from "./form.ts";
import type { Neighbour } from "./jobs.ts";
import { Panel } from "./panel.ts";
import { Results, stopAll } from "./results.ts";
import { type Fields, fromAddress, type State, toAddress } from "./state.ts";

/** Jobs begin after this pause in typing. */
const PAUSE_MS = 120;

const opening = new Panel(byId("opening", HTMLElement));
const resultsPlace = byId("results", HTMLElement);
let results: Results | undefined;
let timer: number | undefined;

function fieldsOf({
  languages,
  n,
  d,
  content,
  letters,
  charset,
  order,
  dual,
  reverse,
}: State): Fields {
  const typed = { n: n.trim(), d: d.trim(), content: content.trim(), letters: letters.trim() };
  return {
    languages: languages.map((language) => language.trim()),
    ...typed,
    charset: charset.trim(),
    order,
    dual,
    reverse,
  };
}

function stop(): void {
  clearTimeout(timer);
  results = undefined;
  opening.stop();
  stopAll();
  resultsPlace.ariaBusy = "true";
}

async function showAll(): Promise<void> {
  stop();
  clearErrors();
  const fields = fieldsOf(readForm());
  const opened = await opening.run("open", [fields]);
  if (opened === undefined) {
    // Unless a later input has taken over, there is an error to mend.
    resultsPlace.hidden ||= opening.place.ariaBusy === "false";
    return;
  }
  opening.show(
    ...opened.answer.warnings.map((text) =>
      element("p", { className: "card warning" }, sentence(text)),
    ),
  );
  resultsPlace.hidden = false;
  resultsPlace.ariaBusy = "false";
  const { rank, word, seed } = readForm();
  results = new Results({ fields, ...opened.answer }, goTo);
  results.showCounts();
  await Promise.all([
    results.showPage(rank),
    results.showWord(word),
    results.showSample(seed),
    results.showTree(),
  ]);
}

function saveAddress(): void {
  history.replaceState(null, "", toAddress(readForm()));
}

function setState(state: State): void {
  fillForm(state, (number) => {
    setLanguages(readForm().languages.toSpliced(number, 1));
    byId("compare", HTMLButtonElement).focus();
  });
  void showAll();
}

function setLanguages(languages: string[]): void {
  setState({ ...readForm(), languages, rank: "" });
  saveAddress();
}

function goTo(rank: bigint, neighbour?: Neighbour): void {
  byId("rank", HTMLInputElement).value = `${rank || ""}`;
  saveAddress();
  void results?.showPage(`${rank}`, neighbour);
  if (neighbour === undefined) {
    byId("listing", HTMLElement).scrollIntoView({ block: "nearest" });
  }
}

function onClick(id: string, act: () => void): void {
  byId(id, HTMLButtonElement).addEventListener("click", act);
}

function onInput(id: string, show: (text: string) => void): void {
  const input = byId(id, HTMLInputElement);
  input.addEventListener("input", () => {
    saveAddress();
    show(input.value);
  });
}

async function showFamilies(): Promise<void> {
  const panel = new Panel(byId("families", HTMLElement));
  const entries = (await panel.run("families", []))?.answer.flatMap(
    ({ form, sample, description }) => {
      const onclick = (): void => setLanguages(readForm().languages.with(0, sample));
      return [
        element("dt", {}, element("button", { type: "button", onclick }, form)),
        element("dd", {}, description),
      ];
    },
  );
  if (entries) {
    panel.show(element("dl", {}, ...entries));
  }
}

const form = byId("form", HTMLFormElement);
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  stop();
  byId("rank", HTMLInputElement).value = "";
  saveAddress();
  timer = setTimeout(showAll, PAUSE_MS);
});
onInput("rank", (text) => void results?.showPage(text));
onInput("word", (text) => void results?.showWord(text));
onInput("seed", (text) => void results?.showSample(text));
onClick("previous", () => results?.turnPage(false));
onClick("next", () => results?.turnPage(true));
onClick("download", () => void results?.download());
onClick("draw", () => {
  const seed = byId("seed", HTMLInputElement);
  seed.value = `${Math.floor(Math.random() * 1e6)}`;
  seed.dispatchEvent(new Event("input"));
});
onClick("compare", () => {
  const { languages } = readForm();
  const unused = ["necklace", "lyndon", "pnw", "bracelet", "palindrome", "all"];
  setLanguages([...languages, unused.find((name) => !languages.includes(name)) ?? "all"]);
  byId(`language-${languages.length}`, HTMLInputElement).select();
});
byId("help", HTMLDetailsElement).addEventListener("toggle", showFamilies, { once: true });
addEventListener("hashchange", () => setState(fromAddress(location.hash)));
setState(fromAddress(location.hash));
