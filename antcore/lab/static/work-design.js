// A design problem's figure. Its sliders are the answer, so they belong to the browser and are saved as they move.

class DesignStage extends Stage {
  /** `draw(values)` asks the kernel for a frame; `onChoice(values)` hears of each move. */
  constructor(name, controls, draw, onChoice) {
    super({ name, caption: "", code: "", controls, presets: [] });
    Object.assign(this, { onChoice, chosen: { ...this.opening } });
    this.specification = h("ul.ac-specification");
    this.textArea.before(this.specification);
    this.element.classList.add("ac-design");
    for (const tool of this.element.querySelectorAll(".ac-tool")) tool.hidden ||= tool.textContent === "Link";
    for (const row of this.controls) {
      const { name: control, label, stops } = row.control;
      row.input = h("input", { type: "range", role: "slider", min: 0, max: stops, "aria-label": plain(label) });
      row.input.oninput = () => {
        this.play(null);
        this.request({ stops: { [control]: Number(row.input.value) } });
      };
      row.model = { get: () => Number(row.input.value) };
      row.slot.replaceChildren(row.input);
    }
    this.showValues();
    this.connect(() => draw(this.chosen).catch((fault) => ({ error: fault.message, requirements: [] })).then((frame) => {
      this.specify(frame.requirements);
      this.receive({ ...frame, type: "frame", values: this.chosen, reply: true }, frame.buffer ? [frame.buffer] : []);
    }));
  }

  /** The saved answer says where the sliders stand; links and the tab's memory do not. */
  restore() {}

  /** Show a saved answer. One that the sliders could not have given is left out. */
  load(answer) {
    const values = Object.fromEntries(this.figure.controls.map((control) =>
      [control.name, this.fits(control, answer?.[control.name]) ? answer[control.name] : control.initial]));
    if (JSON.stringify(values) === JSON.stringify(this.chosen)) return;
    this.chosen = values;
    this.request({});
  }

  fits({ low, high, whole }, value) {
    return typeof value === "number" && value >= low && value <= high && (!whole || (value - low) % whole === 0);
  }

  request({ values = {}, stops = {} }) {
    const chosen = { ...this.chosen };
    let moved = false;
    for (const control of this.figure.controls) {
      const { name, label, low, high, whole, scale } = control;
      if (!(name in values || name in stops)) continue;
      const typed = String(values[name]).replace(",", ".").replace("−", "-").replace(/[\s°]/g, "");
      chosen[name] = name in stops ? scale[stops[name]] : Number(typed || NaN);
      if (!this.fits(control, chosen[name])) {
        this.showValues();
        const kind = whole ? `a whole number, in steps of ${whole},` : "a number";
        return this.say(`${plain(label)} must be ${kind} from ${formatted(low)} to ${formatted(high)}.`, true);
      }
      moved = true;
    }
    this.chosen = chosen;
    this.showValues();
    if (moved) this.onChoice(chosen);
    super.request({});
  }

  showValues() {
    if (this.chosen) this.values = this.chosen;
    super.showValues();
    for (const { input, control: { name, scale } } of this.controls) {
      const distances = scale.map((value) => Math.abs(value - this.values[name]));
      if (input) input.value = distances.reduce((best, distance, stop) => (distance < distances[best] ? stop : best), 0);
    }
  }

  specify(requirements) {
    refill(this.specification, requirements, () => requirements.map(({ label, value, limit, met }) =>
      h("li", { "data-met": met },
        h("span", {}, rich(label)), h("b", {}, value),
        h("small", {}, met ? "meets " : "needs ", limit))));
  }
}
