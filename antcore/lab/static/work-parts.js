// The four kinds of answer. Each maker returns {element, show(answer)}, and tells its card of every change.

const ANSWER_MAKERS = {
  number({ key, unit, accuracy }, card) {
    const box = h("input.ac-answer", {
      type: "text", maxLength: 100, autocomplete: "off", autocapitalize: "off", spellcheck: false,
      "aria-label": `${card.problem.title}: answer ${key}${unit && `, in ${unit}`}`,
      oninput: () => card.answer(key, box.value.trim() ? box.value : null),
      onchange: () => card.reviewed?.waiting || card.review(),
      onkeydown(event) {
        if (event.key === "Enter") card.check([key]);
      },
    });
    return {
      element: h("label.ac-entry", {}, box, unit && h("span.ac-entry-unit", {}, unit), h("small", {}, accuracy)),
      show(answer) {
        const text = String(answer ?? "");
        if (box.value.trim() !== text.trim()) box.value = text;
      },
    };
  },

  choice({ key, options }, card) {
    const name = `choice-${Math.random()}`;
    const radios = options.map(([value]) => h("input", { type: "radio", name, value, onchange: () => card.answer(key, value) }));
    return {
      element: h(".ac-options", { role: "radiogroup", "aria-label": `${card.problem.title}: answer ${key}` },
        options.map(([, innerHTML], index) => h("label", {}, radios[index], h("span", { innerHTML })))),
      show: (answer) => radios.forEach((radio) => (radio.checked = radio.value === answer)),
    };
  },

  design({ key, controls }, card) {
    const { subject } = card;
    const draw = (values) => card.ask({ what: "draw", part: key, values, ...subject });
    const stage = new DesignStage(`${card.problem.name}-${key}`, controls, draw, (values) => card.answer(key, values));
    return { element: stage.element, show: (answer) => stage.load(answer), remove: () => stage.remove(), start: stage.opening };
  },

  code({ starter }) {
    const recorded = h("p.ac-aside", { hidden: true }, "The outputs of your function are saved.");
    const advice = antcore.site || document.body.dataset.voila
      ? [h("pre", {}, h("code", {}, starter)),
         h("p.ac-aside", {}, "This part is done in JupyterLab, which ", h("code", {}, "antcore lab"), " starts. Open the same page there and give the same id. ",
           "If your other answers are not there, download your hand-in here and load it there: the two are joined.")]
      : h("p.ac-aside", {}, "Complete the function in the cell below, and run the cell. The result appears here.");
    return { element: h("div", {}, advice, recorded), show: (answer) => (recorded.hidden = !answer) };
  },
};

const VERDICT_WORDS = { right: "Right.", wrong: "Not yet.", unreadable: "Not understood.", blank: "No answer yet." };

/** One question of a problem, with its answer and the feedback on it. */
class PartView {
  constructor(part, card, lettered) {
    this.part = part;
    this.input = ANSWER_MAKERS[part.kind](part, card);
    this.feedback = h(".ac-feedback", { role: "status" });
    this.element = h(".ac-part", { "data-part": part.key, "data-kind": part.kind },
      h(".ac-prompt", {}, lettered && h("b.ac-letter", {}, part.key), h(".ac-prose", { innerHTML: part.prompt })),
      this.input.element, this.feedback);
  }

  /** `echo` may quote the student, so it is set as text; `message` is the author's HTML. */
  tell({ status = "", echo = "", message = "" } = {}) {
    this.element.dataset.status = status;
    refill(this.feedback, [status, echo, message], () => [
      (VERDICT_WORDS[status] || echo) && h("p", {}, VERDICT_WORDS[status] && h("b", {}, VERDICT_WORDS[status], " "), h("span.ac-echo", {}, echo)),
      message && h(".ac-prose", { innerHTML: message }),
    ]);
  }
}
