// From the kit's marks to Bokeh's glyphs, in the page's colours.

const model = (name, properties) => new (Bokeh.Models.get(name))(properties);
const field = (name) => ({ field: name });
const DASHES = { solid: [], dashed: [7, 4], dotted: [2, 3] };

// Colour stops. "heat" brightens steadily, so it reads in grey and for colour-blind readers.
const PALETTES = {
  heat: ["#0b1030", "#2c2a7a", "#6a2f8f", "#b03d79", "#e8624a", "#f9a93a", "#fdf3b0"],
  wave: ["#0c3a78", "#3f86c4", "#a9cfe8", "#f7f5f0", "#f4bd9a", "#d5673a", "#7d2108"],
  phase: ["#e4dce4", "#7ba1c4", "#5b4aa6", "#2f1537", "#923050", "#c98a6c", "#e4dce4"],
};

/** 256 colours as [red, green, blue]. */
function ramp(name) {
  const stops = PALETTES[name].map((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)));
  return Array.from({ length: 256 }, (_, index) => {
    const place = (index / 255) * (stops.length - 1);
    const below = Math.min(Math.floor(place), stops.length - 2);
    return stops[below].map((low, channel) => Math.round(low + (stops[below + 1][channel] - low) * (place - below)));
  });
}

/** The colours and type size in force at an element. */
function themeOf(element) {
  const style = getComputedStyle(element);
  const colour = (name) => style.getPropertyValue(`--ac-${name}`).trim();
  const size = parseFloat(style.fontSize);
  return { colour, font: style.fontFamily, size, scale: Math.sqrt(size / 15), rows: Number(colour("plot-rows")) };
}

function glyphOf(mark, theme) {
  const { style } = mark;
  const colour = theme.colour(mark.role);
  const stroke = {
    line_color: colour,
    line_width: (style.width ?? 1) * theme.scale ** 2,
    line_dash: DASHES[style.dash ?? "solid"],
    line_alpha: style.alpha ?? 1,
    line_join: "round",
  };
  const fill = { fill_color: colour, fill_alpha: style.alpha, line_color: null };
  const fields = (...names) => Object.fromEntries(names.map((name) => [name, field(name)]));
  switch (mark.glyph) {
    case "line": return model("Line", { ...fields("x", "y"), ...stroke });
    case "segments": return model("Segment", { ...fields("x0", "y0", "x1", "y1"), ...stroke });
    case "vrule": return model("VSpan", { ...fields("x"), ...stroke });
    case "hrule": return model("HSpan", { ...fields("y"), ...stroke });
    case "polygon": return model("Patch", { ...fields("x", "y"), ...fill });
    case "bars": return model("Quad", { ...fields("left", "right", "bottom", "top"), ...fill });
    case "vshade": return model("VStrip", { ...fields("x0", "x1"), ...fill });
    case "hshade": return model("HStrip", { ...fields("y0", "y1"), ...fill });
    case "points":
      return model("Scatter", {
        ...fields("x", "y"), ...fill, marker: style.marker, size: style.size * theme.scale,
        line_color: style.marker === "x" ? colour : theme.colour("surface"),
        line_width: style.marker === "x" ? 2 : style.size > 5 ? 1 : 0,
      });
    case "text":
      return model("Text", {
        ...fields("x", "y", "text"), text_color: colour, text_font: theme.font,
        text_font_size: `${theme.size * 0.87}px`, text_align: style.align, text_baseline: style.baseline,
        x_offset: style.offset[0] * theme.scale, y_offset: -style.offset[1] * theme.scale,
        ...(style.backed && {
          background_fill_color: theme.colour("surface"), background_fill_alpha: 0.85, padding: 2, border_radius: 3,
        }),
      });
    case "image":
      return model("Image", {
        ...fields("image", "x", "y", "dw", "dh"),
        color_mapper: model("LinearColorMapper", {
          palette: ramp(style.palette).map((rgb) => `rgb(${rgb})`), nan_color: "rgba(0,0,0,0)",
        }),
      });
    case "facets":
      return model("Patches", {
        ...fields("xs", "ys"), fill_color: field("colour"), line_color: field("colour"), line_width: 0.7,
        line_join: "bevel",
      });
  }
}

/** Marks with the same key can share a glyph, and differ only in their data. */
function glyphKey({ glyph, role, style: { box, shape, low, high, ...style } }) {
  return JSON.stringify([glyph, role, style]);
}

function setData(renderer, { glyph, data, style }) {
  if (glyph === "image") {
    const [x, y, dw, dh] = style.box.map((value) => [value]);
    const dtype = data.values instanceof Float32Array ? "float32" : "float64";
    const image = Bokeh.require("core/util/ndarray").ndarray(data.values, { dtype, shape: style.shape });
    renderer.glyph.color_mapper.setv({ low: style.low, high: style.high });
    data = { image: [image], x, y, dw, dh };
  }
  renderer.data_source.data = { ...data };
}

/** A wide range of degrees has its ticks at multiples of 15. */
function linearTicker({ label, low, high }) {
  const compass = label.includes("°") && Math.abs(high - low) >= 90;
  return compass ? model("AdaptiveTicker", { mantissas: [1, 1.5, 3, 6], desired_num_ticks: 6 }) : model("BasicTicker");
}

function axisOf(axis, theme) {
  const ink = theme.colour("muted");
  const properties = {
    axis_label: axis.label, axis_label_text_font: theme.font, axis_label_text_font_style: "normal",
    axis_label_text_font_size: `${theme.size * 0.93}px`, axis_label_text_color: theme.colour("ink"),
    major_label_text_font: theme.font, major_label_text_font_size: `${theme.size * 0.85}px`,
    major_label_text_color: ink, axis_line_color: ink, major_tick_line_color: ink, minor_tick_line_color: null,
    major_tick_in: 0, major_tick_out: 4, axis_label_standoff: 4,
    major_label_policy: model("NoOverlap", { min_distance: 3 }),
  };
  if (axis.ticks) {
    properties.ticker = model("FixedTicker", { ticks: axis.ticks.map(([position]) => position) });
    properties.major_label_overrides = new Map(axis.ticks);
  } else if (axis.log) {
    properties.formatter = model("LogTickFormatter", { min_exponent: 4 });
  }
  return model(axis.log ? "LogAxis" : "LinearAxis", properties);
}

/** A legend entry's sample of its mark, or an image's colour bar. */
function legendEntry({ glyph, label, role, style }) {
  if (style.palette) {
    const bar = h("span.ac-bar", { style: `background: linear-gradient(90deg, ${PALETTES[style.palette]})` });
    return h("span.ac-key", {}, h("span", {}, rich(label), ":"), formatted(style.low, 3), bar, formatted(style.high, 3));
  }
  const shape = style.dash ? `stroke.ac-${style.dash}` : style.marker || glyph === "handles" ? `dot.ac-${style.marker}` : "area";
  const opacity = Math.min(1, (style.alpha ?? 1) + 0.15);
  const sample = h(`i.ac-${shape}`, { style: `color: var(--ac-${role}); opacity: ${opacity}` });
  return h("span.ac-key", {}, sample, h("span", {}, rich(label)));
}
