// A part of the page that shows one job: that it runs, and then its answer or its problem.

import { element, sentence } from "./dom.ts";
import { showError } from "./form.ts";
import type { Jobs } from "./jobs.ts";
import { Runner } from "./runner.ts";

/** A quicker job replaces what was shown without a flicker. */
const PATIENCE_MS = 250;

export class Panel {
  readonly #runner = new Runner();
  #timer: number | undefined;

  constructor(readonly place: HTMLElement) {}

  /** Stops its job, and leaves what it shows. */
  stop(): void {
    clearTimeout(this.#timer);
    this.#runner.stop();
  }

  show(...content: (Node | string)[]): void {
    this.stop();
    this.place.ariaBusy = "false";
    this.place.replaceChildren(...content);
  }

  /** Gives the answer, unless there is none to show. `command` would do the same job. */
  async run<Job extends keyof Jobs>(
    job: Job,
    parameters: Parameters<Jobs[Job]>,
    command = "",
  ): Promise<{ answer: ReturnType<Jobs[Job]> } | undefined> {
    this.stop();
    const bar = element("progress", { ariaLabel: "Working" });
    const stop = element(
      "button",
      { type: "button", onclick: () => this.show("Stopped.") },
      "Stop",
    );
    this.place.ariaBusy = "true";
    this.#timer = setTimeout(
      () => this.place.replaceChildren(element("span", { className: "working" }, bar, stop)),
      PATIENCE_MS,
    );
    const outcome = await this.#runner.run(job, parameters, (share) => {
      bar.value = share;
    });
    if (outcome === undefined || "answer" in outcome) {
      return outcome;
    }
    const { field, message, needsCommand } = outcome.problem;
    if (field !== undefined) {
      this.show();
      showError(field, message);
    } else {
      const advice = needsCommand && command !== "";
      const refusal = element("span", { className: "refusal" }, sentence(message));
      refusal.append(...(advice ? [" The command does it:", element("code", {}, command)] : []));
      this.show(refusal);
    }
    return undefined;
  }
}
