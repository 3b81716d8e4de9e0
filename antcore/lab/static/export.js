// Saving what a figure shows, as a picture or as numbers.

/** One CSV cell. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
function csvCell(value) {
  if (typeof value === "number") return Number.isFinite(value) ? String(Number(value.toPrecision(8))) : "";
  const text = plain(value);
  return `"${(/^\s*[=+\-@]/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;
}

/** The rows of one mark: a header, then a row for each sample. */
function csvRows(mark, panel) {
  let columns = isSeries(mark) && columnsOf(mark, panel);
  if (mark.glyph === "polygon" && mark.label) columns = columnsOf(mark, panel);
  if (mark.glyph === "mesh") columns = ["x", "y", "z", "level"].map((name) => [name, mark.data[name]]);
  if (mark.glyph === "image") {
    const { box: [left, bottom, width, height], shape: [rows, count] } = mark.style;
    const { values } = mark.data;
    columns = [
      [panel.x.label, Array.from(values, (_, index) => left + (((index % count) + 0.5) * width) / count)],
      [panel.y.label, Array.from(values, (_, index) => bottom + ((Math.floor(index / count) + 0.5) * height) / rows)],
      [mark.label, values],
    ];
  }
  if (!columns) return [];
  const name = mark.label || panel.title || "Curve";
  const rows = Array.from(columns[0][1], (_, index) => [name, ...columns.map(([, column]) => column[index])]);
  return [["Series", ...columns.map(([heading]) => heading)], ...rows.filter((row) => !Number.isNaN(row.at(-1))), []];
}

function saveCsv(stage) {
  const rows = stage.panels.flatMap((panel) => {
    if (panel.kind === "plot") return panel.marks.flatMap((mark) => csvRows(mark, panel));
    if (panel.kind === "readout") return [...panel.items.map(({ label, text }) => [label, text]), []];
    if (panel.kind === "table") return [panel.header, ...panel.rows.map((row) => row.map(({ text }) => text)), []];
    return [];
  });
  save(`${stage.figure.name}.csv`, `\ufeff${rows.map((row) => row.map(csvCell).join(",")).join("\r\n")}`);
}

/** The plots where they stand on the page, with their titles and legends, which are HTML. */
function savePng(stage) {
  const area = stage.plotArea.getBoundingClientRect();
  const theme = themeOf(stage.plotArea);
  const [ratio, margin] = [devicePixelRatio, 12];
  const canvas = h("canvas", { width: (area.width + 2 * margin) * ratio, height: (area.height + 2 * margin) * ratio });
  const pen = canvas.getContext("2d");
  pen.fillStyle = theme.colour("surface");
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(ratio, ratio);
  pen.translate(margin - area.left, margin - area.top);
  pen.textBaseline = "middle";
  for (const plot of stage.plots.filter(({ view }) => view)) {
    const { left, top, width, height } = plot.host.getBoundingClientRect();
    pen.drawImage(plot.view.export("png").canvas, left, top, width, height);
    plot.heading.querySelectorAll(".ac-key").forEach((key, index) => drawSample(pen, key, plot.legend[index], theme));
    const walker = document.createTreeWalker(plot.heading, NodeFilter.SHOW_TEXT);
    for (let node; (node = walker.nextNode()); ) {
      const range = new Range();
      range.selectNode(node);
      const [box, style] = [range.getBoundingClientRect(), getComputedStyle(node.parentElement)];
      Object.assign(pen, { font: `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`, fillStyle: style.color });
      pen.fillText(node.data, box.left, box.top + box.height / 2, box.width);
    }
    for (const button of plot.handles.buttons.filter(({ hidden }) => !hidden)) {
      const box = button.getBoundingClientRect();
      pen.fillStyle = getComputedStyle(button).color;
      pen.beginPath();
      pen.arc(box.left + box.width / 2, box.top + box.height / 2, 5, 0, 2 * Math.PI);
      pen.fill();
    }
  }
  canvas.toBlob((blob) => save(`${stage.figure.name}.png`, blob));
}

function drawSample(pen, key, { role, style }, theme) {
  const sample = key.querySelector("i, .ac-bar");
  const { left, top, width, height } = sample.getBoundingClientRect();
  pen.save();
  pen.globalAlpha = Number(getComputedStyle(sample).opacity);
  pen.strokeStyle = theme.colour(role);
  if (style.palette) {
    const stops = PALETTES[style.palette];
    pen.strokeStyle = pen.createLinearGradient(left, 0, left + width, 0);
    stops.forEach((colour, index) => pen.strokeStyle.addColorStop(index / (stops.length - 1), colour));
  }
  pen.lineWidth = height;
  pen.setLineDash(DASHES[style.dash ?? "solid"]);
  pen.stroke(new Path2D(`M${left} ${top + height / 2}h${width}`));
  pen.restore();
}
