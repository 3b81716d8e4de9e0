// A figure on a page. It can show a frame that was drawn ahead of time, and comes alive with `connect`.

const SWEEP_SECONDS = 7;

/** Turn each `{$: [offset, length, bytes per value]}` back into an array. */
function unpack(item, buffer) {
  if (Array.isArray(item)) return item.map((value) => unpack(value, buffer));
  if (!item || typeof item !== "object") return item;
  if (item.$) return new (item.$[2] === 4 ? Float32Array : Float64Array)(buffer, item.$[0], item.$[1]);
  return Object.fromEntries(Object.entries(item).map(([key, value]) => [key, unpack(value, buffer)]));
}

class Stage {
  constructor(figure) {
    this.figure = figure;
    this.opening = Object.fromEntries(figure.controls.map(({ name, initial }) => [name, initial]));
    this.values = { ...this.opening };
    this.panels = [];
    this.plots = [];
    this.connected = new Promise((resolve) => (this.onConnect = resolve));
    this.build();
    this.showValues();
    this.watch();
  }

  build() {
    const { figure } = this;
    const tool = (label, title, onclick) => h("button.ac-tool", { type: "button", title, onclick }, label);
    this.controls = figure.controls.map((control) => new ControlRow(this, control));
    this.presets = figure.presets.map(([title, values]) => {
      const button = h("button.ac-preset", { type: "button", onclick: () => this.go(values) }, rich(title));
      return { button, values: this.withoutFiles(values) };
    });
    this.plotArea = h(".ac-plots");
    this.textArea = h(".ac-texts");
    this.error = h("p.ac-error", { hidden: true, role: "alert" });
    this.message = h("p.ac-message", { role: "status" });
    this.code = h("pre.ac-code", { hidden: true }, h("code", {}, figure.code));
    this.pin = tool("Pin", "Keep the present curves for comparison", () => this.togglePin());
    const live = figure.controls.length ? [tool("Reset", "Back to the opening state", () => this.reset()), this.pin] : [];
    const link = tool("Link", "Copy a link to this figure as it stands", () => this.copyLink());
    for (const button of [...live, link]) button.classList.add("ac-live-only");
    const tools = [
      live,
      tool("PNG", "Save the picture", () => savePng(this)),
      tool("CSV", "Save the numbers", () => saveCsv(this)),
      figure.code && tool("Code", "Show the code that draws this", () => (this.code.hidden = !this.code.hidden)),
      link,
    ];
    const shown = figure.controls.filter(({ when }) => !Object.keys(when).length).length;
    const presets = this.presets.length > 0 && h(".ac-presets", {}, this.presets.map(({ button }) => button));
    this.element = h(shown > 6 || figure.controls.some(({ group }) => group) ? "figure.ac-figure.ac-bench" : "figure.ac-figure",
      { "data-figure": figure.name, "data-lm-suppress-shortcuts": "true" },
      h(".ac-body", {},
        h(".ac-controls", {}, layOut(this.controls), presets, this.message),
        h(".ac-results", {}, h(".ac-drawing", {}, this.plotArea, this.error), this.textArea)),
      h("figcaption", {}, h(".ac-caption", { innerHTML: figure.caption }), h(".ac-tools", {}, tools)),
      this.code);
    const longest = Math.max(0, ...figure.controls.filter(({ kind }) => kind !== "toggle").map(({ label }) => plain(label).length));
    this.element.style.setProperty("--ac-label", `${Math.min(10.5, 1.2 + 0.45 * longest)}em`);
    this.element.stage = this;
  }

  /** Follow the page: size, theme, visibility, links, drags and dropped files. */
  watch() {
    const { element } = this;
    this.stopper = new AbortController();
    const listen = (target, type, listener) => target.addEventListener(type, listener, { capture: true, signal: this.stopper.signal });
    const resized = new ResizeObserver(() => {
      if (this.width !== element.clientWidth) this.redraw();
      this.width = element.clientWidth;
    });
    const visible = new IntersectionObserver((entries) => {
      if (entries.at(-1).isIntersecting) this.wake();
      else this.play(null);
    }, { rootMargin: "200px" });
    for (const observer of [resized, visible]) observer.observe(element);
    this.observers = [resized, visible, onRestyle(() => this.redraw())];
    listen(element, "pointerdown", (event) => (this.dragging = Boolean(event.target.closest(".ac-slot, .ac-handle"))));
    for (const type of ["pointerup", "pointercancel"]) {
      listen(window, type, () => {
        if (this.dragging) this.redraw();
        this.dragging = false;
      });
    }
    listen(window, "antcore:reconnected", () => {
      this.busy = false; // an answer may have been lost on the way
      if (this.awake) this.request({});
    });
    listen(window, "hashchange", () => this.restore(true));
    const upload = (target) => {
      const rows = this.controls.filter((row) => row.control.kind === "upload" && !row.element.hidden);
      return rows.find((row) => row.element.contains(target)) ?? rows[0];
    };
    for (const type of ["dragover", "drop"]) {
      listen(window, type, (event) => {
        // On a page with one figure, a file may be dropped anywhere.
        const mine = element.contains(event.target) || (antcore.site && document.querySelectorAll(".ac-figure").length === 1);
        if (!mine || !upload(event.target) || !event.dataTransfer.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        if (type === "drop") upload(event.target).upload([...event.dataTransfer.files]);
      });
    }
  }

  get held() {
    return Boolean(this.dragging || this.playing);
  }

  /** Figures are drawn, and ask their kernel for a first frame, only when they are needed. */
  wake() {
    if (this.awake) return;
    this.awake = true;
    if (this.stale) this.request({});
    this.redraw();
  }

  /** Join a kernel. `send(message, buffers)` reaches it; its messages come to `receive`. */
  connect(send) {
    this.send = send;
    this.busy = false;
    this.element.classList.add("ac-live");
    this.onConnect();
    this.stale = !this.panels.length;
    const early = this.wanted;
    this.wanted = null;
    this.restore(false);
    if (early || (this.stale && this.awake)) this.request(early ?? {});
  }

  restore(linksOnly) {
    const { values, followed } = recall(this);
    if (followed) this.element.scrollIntoView({ block: "center" });
    if (followed || (!linksOnly && Object.keys(values).length)) this.go({ ...this.opening, ...values });
  }

  /** Ask for new values or slider stops. One request is under way at a time, and the newest values win. */
  request({ values = {}, stops = {} }) {
    this.wanted = { values: { ...this.wanted?.values, ...values }, stops: { ...this.wanted?.stops, ...stops } };
    if (this.busy || !this.send) return;
    this.send({ type: "set", ...this.wanted });
    Object.assign(this, { wanted: null, busy: true, stale: false });
  }

  receive(message, [view] = []) {
    const buffer = view && (view.buffer ? view.buffer.slice(view.byteOffset, view.byteOffset + view.byteLength) : view);
    if (message.type === "progress") {
      const { label, done, total } = message;
      this.say(`${label}: ${done} of ${total} `);
      this.message.replaceChildren(this.message.textContent, h("progress", { max: total, value: done }));
    } else if (this.message.querySelector("progress")) this.say("");
    if (message.type === "file") save(message.filename, buffer);
    if (message.type === "notice") this.say(message.text, true);
    if (message.type !== "frame") return;
    this.show(message, buffer);
    remember(this);
    if (!message.reply) return;
    this.busy = false;
    if (this.wanted) this.request({});
    else if (this.playing) requestAnimationFrame(() => this.step());
  }

  show({ values, panels, error, refused = [] }, buffer) {
    this.values = values;
    this.showValues();
    this.say(refused.join(" "), true);
    this.error.textContent = error ?? "";
    this.error.hidden = !error;
    this.element.classList.toggle("ac-failed", Boolean(error));
    if (!error) this.panels = unpack(panels, buffer);
    if (this.resting) return this.redraw();
    this.draw(); // at once, so that Bokeh paints in the screen's very next frame
    this.resting = requestAnimationFrame(() => (this.resting = 0));
  }

  showValues() {
    for (const row of this.controls) row.show(this.values);
    const present = JSON.stringify(this.withoutFiles(this.values));
    for (const { button, values } of this.presets) button.setAttribute("aria-pressed", JSON.stringify(values) === present);
  }

  /** Draw once for each frame of the screen, however many frames the kernel sends. */
  redraw() {
    this.scheduled ||= requestAnimationFrame(() => {
      this.scheduled = 0;
      this.draw();
    });
  }

  draw() {
    const split = (panels) => [true, false].map((plots) => panels.filter(({ kind }) => (kind === "plot") === plots));
    const [[plots, texts], [pinnedPlots, pinnedTexts]] = [split(this.panels), split(this.pinned ?? [])];
    for (const plot of this.plots.splice(plots.length)) {
      plot.remove();
      plot.element.remove();
    }
    let cells = 0; // two to a row; a plot with no neighbour takes the whole row
    plots.forEach((panel, index) => {
      const plot = (this.plots[index] ??= new PlotPanel(this));
      const wide = cells % 2 === 0 && (panel.wide || (plots[index + 1]?.wide ?? true));
      cells += wide ? 2 : 1;
      plot.element.classList.toggle("ac-wide", wide);
      plot.show(panel, pinnedPlots[index]);
      if (!plot.element.parentNode) this.plotArea.append(plot.element);
    });
    this.rows = Math.max(1, Math.ceil(cells / 2));
    refill(this.textArea, [texts, pinnedTexts], () => texts.map((panel, index) => TEXT_PANELS[panel.kind](panel, pinnedTexts[index], this)));
    for (const plot of this.plots) plot.draw();
    this.element.classList.toggle("ac-drawn", Boolean(this.awake && this.panels.length));
  }

  say(text, warning = false) {
    if (this.message.textContent !== text) this.message.textContent = text;
    this.message.classList.toggle("ac-warning", warning);
  }

  withoutFiles(values) {
    const kept = this.figure.controls.filter(({ name, kind }) => kind !== "upload" && name in values);
    return Object.fromEntries(kept.map(({ name }) => [name, values[name]]));
  }

  go(values) {
    this.play(null);
    this.request({ values: this.withoutFiles(values) });
  }

  reset() {
    if (this.pinned) this.togglePin();
    for (const plot of this.plots) plot.fit();
    this.go(this.opening);
  }

  togglePin() {
    this.pinned = this.pinned ? null : this.panels;
    this.pin.textContent = this.pinned ? "Unpin" : "Pin";
    this.redraw();
  }

  /** Sweep a row's slider to its upper end, from its lower end if it is already there. */
  play(row) {
    if (!this.playing && !row?.model) return;
    this.playing?.play.setAttribute("aria-pressed", "false");
    this.playing = row;
    if (!row) return this.redraw();
    row.play.setAttribute("aria-pressed", "true");
    const stop = row.model.get("value");
    this.sweep = { from: stop < row.control.stops ? stop : 0, since: performance.now(), last: -1 };
    this.step();
  }

  step() {
    if (!this.playing) return;
    const { name, stops } = this.playing.control;
    const { from, since, last } = this.sweep;
    const stop = Math.min(stops, from + Math.floor(((performance.now() - since) / 1000 / SWEEP_SECONDS) * stops));
    if (last === stops) return this.play(null);
    if (stop === last) return void requestAnimationFrame(() => this.step());
    this.sweep.last = stop;
    this.request({ stops: { [name]: stop } });
  }

  async copyLink() {
    const link = linkTo(this);
    history.replaceState(history.state, "", link);
    this.link = location.hash;
    remember(this);
    const files = this.figure.controls.some(({ name, kind }) => kind === "upload" && this.values[name].length);
    const caveat = files ? " It does not carry your file." : "";
    try {
      await navigator.clipboard.writeText(link);
      this.say(`Link copied.${caveat}`);
    } catch {
      this.say(`The link is in the address bar.${caveat}`);
    }
  }

  remove() {
    this.playing = null;
    this.stopper.abort();
    for (const observer of this.observers) observer.disconnect();
    for (const row of this.controls) row.view?.remove();
    for (const plot of this.plots) plot.remove();
  }
}
