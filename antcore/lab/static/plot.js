// One Bokeh plot, built once. A new frame changes its data, so the reader's zoom survives.

class PlotPanel {
  constructor(stage) {
    this.stage = stage;
    this.heading = h(".ac-heading");
    this.host = h(".ac-host");
    this.unzoom = h("button.ac-tool.ac-unzoom", { type: "button", hidden: true, onclick: () => this.fit() }, "Whole view");
    this.canvas = h(".ac-canvas", { ondblclick: () => this.fit() }, this.host, this.unzoom);
    this.element = h(".ac-plot", {}, this.heading, this.canvas);
    this.turntable = new Turntable(this);
    this.handles = new Handles(this);
    this.hover = new Hover(this);
  }

  /** Lay the panel out at once; Bokeh draws it when the stage is `awake`. */
  show(panel, pinned) {
    this.panel = panel;
    const kept = (pinned?.marks ?? [])
      .filter((mark) => mark.glyph === "line" && mark.label && mark.role !== "guide" && !mark.style.family)
      .filter(() => pinned.x.label === panel.x.label && pinned.y.label === panel.y.label)
      .map((mark) => ({ ...mark, label: `${mark.label} (pinned)`, pinned: true, style: { ...mark.style, alpha: 0.35 } }));
    const images = panel.marks.filter((mark) => mark.glyph === "image");
    this.marks = [...images, ...kept, ...panel.marks.filter((mark) => mark.glyph !== "image")];
    const labelled = [...new Map(panel.marks.filter((mark) => mark.label).map((mark) => [mark.label, mark])).values()];
    const curves = labelled.filter((mark) => mark.glyph === "line");
    this.legend = labelled.length === 1 && curves.length === 1 && panel.title && !kept.length ? [] : labelled;
    if (kept.length) this.legend.push({ ...kept[0], label: "Pinned" });
    const key = [panel.title, this.legend.map((mark) => [mark.label, glyphKey(mark), mark.style.low, mark.style.high])];
    refill(this.heading, key, () => [panel.title && h("b", {}, rich(panel.title)), this.legend.map(legendEntry)]);
    this.host.setAttribute("role", "img");
    this.host.setAttribute("aria-label", plain(panel.title) || `${panel.y.label} against ${panel.x.label}`);
  }

  /** The frame's size and margins, in pixels. They depend on the axes alone, so the frame holds still. */
  geometry(theme) {
    const { x, y, bare, equal, height } = this.panel;
    const longest = Math.max(0, ...(y.ticks ?? []).map(([, name]) => name.length));
    const gap = theme.size;
    const left = bare ? 2 : Math.round(gap * Math.max(3.9, longest * 0.42 + (y.label ? 2.4 : 1)));
    const [right, top, bottom] = bare ? [2, 2, 2] : [gap, gap * 0.5, gap * (x.label ? 3.1 : 1.8)].map(Math.round);
    const room = this.element.clientWidth - left - right;
    const usual = theme.rows ? (innerHeight * theme.rows) / (theme.colour("one-row") ? 1 : this.stage.rows) : Math.min(290, Math.max(room * 0.72, 240));
    let size = [room, usual * (theme.rows ? Math.min(height, 1.1) : height) - top - bottom];
    if (equal) {
      const aspect = Math.abs((x.high - x.low) / (y.high - y.low));
      size = room / aspect <= size[1] ? [room, room / aspect] : [size[1] * aspect, size[1]];
    }
    const [frame_width, frame_height] = size.map((length) => Math.max(40, Math.floor(length)));
    return {
      frame_width, frame_height,
      min_border_left: left, min_border_right: right, min_border_top: top, min_border_bottom: bottom,
    };
  }

  draw() {
    if (!this.element.clientWidth) return;
    const theme = themeOf(this.element);
    const geometry = this.geometry(theme);
    this.canvas.style.minHeight = `${geometry.frame_height + geometry.min_border_top + geometry.min_border_bottom}px`;
    if (!this.stage.awake || !window.Bokeh) return;
    const { x, y, bare, equal } = this.panel;
    const turns = this.marks.some((mark) => mark.glyph === "mesh");
    const build = JSON.stringify([[x, y].map((axis) => [axis.label, axis.log, axis.ticks]), bare, turns, theme.colour("ink"), theme.size]);
    if (build !== this.built) this.build(theme, geometry, turns);
    this.built = build;
    const limits = JSON.stringify([x.low, x.high, y.low, y.high]);
    const waits = this.stage.held && this.limits; // axes hold still until the drag ends
    if (!(waits && equal)) this.plot.setv(geometry);
    if (limits !== this.limits && !waits) this.fit();
    this.paint(theme);
  }

  paint(theme = themeOf(this.element)) {
    const spare = [...this.renderers];
    const drawn = this.marks.flatMap((mark) => (mark.glyph === "mesh" ? this.turntable.project(mark) : mark));
    this.renderers = drawn.filter((mark) => mark.glyph !== "handles").map((mark) => {
      const key = glyphKey(mark);
      const index = spare.findIndex((entry) => entry.key === key);
      const entry = index >= 0 ? spare.splice(index, 1)[0] : { key, renderer: this.renderer(mark, theme) };
      if (!entry.mark || !sameData(entry.mark, mark)) setData(entry.renderer, mark);
      return Object.assign(entry, { mark });
    });
    const renderers = this.renderers.map((entry) => entry.renderer);
    const same = renderers.length === this.plot.renderers.length && renderers.every((r, i) => r === this.plot.renderers[i]);
    if (!same) this.plot.renderers = renderers;
    this.mount();
    this.handles.place();
  }

  renderer(mark, theme) {
    return model("GlyphRenderer", {
      glyph: glyphOf(mark, theme), data_source: model("ColumnDataSource"),
      selection_glyph: null, nonselection_glyph: null, muted_glyph: null,
    });
  }

  build(theme, geometry, turns) {
    this.remove();
    const { x, y, bare, equal } = this.panel;
    const scale = (axis) => model(axis.log ? "LogScale" : "LinearScale");
    this.plot = model("Plot", {
      ...geometry, x_range: model("Range1d"), y_range: model("Range1d"), x_scale: scale(x), y_scale: scale(y),
      width: null, height: null, title: null, toolbar_location: null, outline_line_color: null, lod_threshold: null,
      background_fill_color: null, border_fill_color: null, context_menu: null,
    });
    this.axes = [];
    for (const [dimension, side] of bare ? [] : [[0, "below"], [1, "left"]]) {
      const axis = axisOf(dimension ? y : x, theme);
      this.axes.push(["xy"[dimension], axis]);
      this.plot.add_layout(axis, side);
      this.plot.add_layout(model("Grid", { dimension, axis, grid_line_color: theme.colour("grid") }));
    }
    const touch = matchMedia("(pointer: coarse)").matches; // there, a finger on a plot must scroll the page
    this.host.classList.toggle("ac-passive", touch || turns);
    if (!touch && !turns) {
      const wheel = model("WheelZoomTool", { modifiers: { ctrl: true }, maintain_focus: false });
      this.plot.add_tools(model("BoxZoomTool", { match_aspect: equal }), wheel);
      this.plot.toolbar.active_scroll = wheel;
    }
    this.turntable.enable(turns);
    this.renderers = [];
    this.limits = null;
  }

  mount() {
    if (this.document) return;
    const owner = (this.document = new (Bokeh.require("document").Document)({ roots: [this.plot] }));
    const { plot } = this;
    Bokeh.embed.add_document_standalone(owner, this.host).then((views) => {
      if (this.document !== owner) return views.clear();
      this.views = views;
      this.view = views.get_one(plot);
      this.view.repainted.connect(() => this.repainted());
      this.view.ready.then(() => this.repainted());
    });
  }

  repainted() {
    const { x_range: x, y_range: y } = this.plot;
    this.unzoom.hidden = JSON.stringify([x.start, x.end, y.start, y.end]) === this.limits;
    this.handles.place();
    this.element.dataset.paints = Number(this.element.dataset.paints ?? 0) + 1;
  }

  fit() {
    const { x, y } = this.panel;
    this.plot?.x_range.setv({ start: x.low, end: x.high });
    this.plot?.y_range.setv({ start: y.low, end: y.high });
    this.limits = JSON.stringify([x.low, x.high, y.low, y.high]);
    for (const [axis, drawn] of this.axes ?? []) {
      const { ticks, log } = this.panel[axis];
      if (!ticks && !log) drawn.ticker = linearTicker(this.panel[axis]);
    }
  }

  /** Conversions between data and pixels in `canvas`, or null before the first paint. */
  scales() {
    if (!this.view?.frame) return null;
    const { x_scale: x, y_scale: y, bbox } = this.view.frame;
    const left = this.host.offsetLeft;
    return {
      pixel: (dataX, dataY) => [x.compute(dataX) + left, y.compute(dataY)],
      data: (pixelX, pixelY) => [x.invert(pixelX - left), y.invert(pixelY)],
      contains: (pixelX, pixelY) => bbox.grow_by(1).contains(pixelX - left, pixelY),
    };
  }

  pointer(event) {
    const box = this.canvas.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  remove() {
    this.views?.clear();
    this.document?.clear();
    this.document = this.views = this.view = null;
    this.host.replaceChildren();
  }
}

/** Unchanged marks, such as a polar grid, are not handed to Bokeh again. */
function sameData(before, after) {
  if (String(before.style.box) !== String(after.style.box)) return false;
  if (before.style.low !== after.style.low || before.style.high !== after.style.high) return false;
  return Object.entries(after.data).every(([name, column]) => {
    const old = before.data[name];
    return old.length === column.length && column.every((value, index) => Object.is(value, old[index]));
  });
}
