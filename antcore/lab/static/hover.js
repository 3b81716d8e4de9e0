// The read-out under the pointer: the nearest sample of a named curve, or the value of a map.

/** The named columns of a mark, as the hover read-out and the CSV give them. */
function columnsOf(mark, panel) {
  const own = Object.entries(mark.hover ?? {});
  return own.length ? own : [[panel.x.label || "x", mark.data.x], [panel.y.label || "y", mark.data.y]];
}

function isSeries(mark) {
  return ["line", "points", "bars", "handles"].includes(mark.glyph) && Boolean(mark.label || mark.role !== "guide");
}

class Hover {
  constructor(panel) {
    this.panel = panel;
    this.tip = h(".ac-tip", { hidden: true });
    this.spot = h(".ac-spot", { hidden: true });
    panel.canvas.append(this.spot, this.tip);
    panel.canvas.addEventListener("pointermove", (event) => this.show(event.buttons ? null : event), true);
    panel.canvas.addEventListener("click", (event) => this.show(event), true);
    panel.canvas.addEventListener("pointerdown", () => this.show(null), true);
    panel.canvas.addEventListener("pointerleave", () => this.show(null));
  }

  show(event) {
    const scales = event && !event.target.closest(".ac-handle") && this.panel.scales();
    const at = scales && this.panel.pointer(event);
    const found = at && scales.contains(...at) && (this.nearest(scales, at) ?? this.pixel(scales, at));
    this.tip.hidden = this.spot.hidden = !found;
    if (!found) return;
    const [left, top] = found.at;
    const rows = found.rows.map(([name, value]) => h("div", {}, rich(name), " ", h("b", {}, formatted(value, 5))));
    this.tip.replaceChildren(h("div", {}, h("b", {}, rich(found.title))), ...rows);
    this.spot.style.cssText = `left: ${left}px; top: ${top}px`;
    const x = left > this.panel.canvas.clientWidth / 2 ? left - this.tip.offsetWidth - 12 : left + 12;
    this.tip.style.cssText = `left: ${Math.max(0, x)}px; top: ${Math.max(0, top - this.tip.offsetHeight - 8)}px`;
  }

  nearest(scales, [left, top]) {
    const { marks, panel } = this.panel;
    let best = null;
    let least = (marks.some((mark) => mark.glyph === "image") ? 6 : 60) ** 2;
    for (const mark of marks.filter(isSeries)) {
      mark.data.x.forEach((x, index) => {
        const at = scales.pixel(x, mark.data.y[index]);
        const distance = (at[0] - left) ** 2 + (at[1] - top) ** 2;
        if (distance <= least && scales.contains(...at)) [least, best] = [distance, { mark, index, at }];
      });
    }
    const rows = best && columnsOf(best.mark, panel).map(([name, column]) => [name, column[best.index]]);
    return best && { at: best.at, title: best.mark.label, rows };
  }

  pixel(scales, at) {
    const { marks, panel } = this.panel;
    const mark = marks.find(({ glyph }) => glyph === "image");
    if (!mark) return null;
    const [x, y] = scales.data(...at);
    const { box: [left, bottom, width, height], shape: [rows, count] } = mark.style;
    const [column, row] = [Math.floor(((x - left) / width) * count), Math.floor(((y - bottom) / height) * rows)];
    const value = column >= 0 && column < count ? mark.data.values[row * count + column] : NaN;
    return Number.isFinite(value) && { at, title: "", rows: [[panel.x.label, x], [panel.y.label, y], [mark.label, value]] };
  }
}
