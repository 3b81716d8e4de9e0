// A 3-D mesh on a 2-D plot: projected here, so that turning it needs no kernel.

class Turntable {
  constructor(panel) {
    this.panel = panel;
    this.azimuth = -0.6;
    this.tilt = 0.45;
    this.colours = ramp("heat");
    const { canvas } = panel;
    let last = null;
    canvas.addEventListener("pointerdown", (event) => {
      if (!this.enabled) return;
      last = event;
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener("pointermove", (event) => {
      if (!last) return;
      this.turn((event.clientX - last.clientX) / 90, (event.clientY - last.clientY) / 90);
      last = event;
    });
    canvas.addEventListener("lostpointercapture", () => (last = null));
    canvas.addEventListener("keydown", (event) => {
      if (!this.enabled || !ARROWS[event.key]) return;
      const [right, up] = ARROWS[event.key];
      this.turn(right / 8, -up / 8);
      event.preventDefault();
      event.stopPropagation();
    });
  }

  enable(enabled) {
    this.enabled = enabled;
    const { canvas } = this.panel;
    canvas.classList.toggle("ac-turns", enabled);
    if (enabled) Object.assign(canvas, { tabIndex: 0, title: "Drag, or use the arrow keys, to turn it" });
    else for (const name of ["tabindex", "title"]) canvas.removeAttribute(name);
  }

  turn(right, down) {
    this.azimuth += right;
    const lowest = this.panel.panel.y.low < -1 ? -1.5 : 0; // a half-space is not viewed from beneath
    this.tilt = Math.min(1.5, Math.max(lowest, this.tilt + down));
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame(() => this.panel.paint());
  }

  /** Across, up and towards the reader. */
  seen(x, y, z) {
    const [cos, sin] = [Math.cos(this.azimuth), Math.sin(this.azimuth)];
    const away = x * sin + y * cos;
    const lift = this.panel.panel.y.low < -1 ? 0 : 0.55 * Math.sin(this.tilt) ** 4; // keeps a top view in frame
    const zoom = 1 - lift * 0.35;
    return [
      zoom * (x * cos - y * sin),
      zoom * (z * Math.cos(this.tilt) + away * Math.sin(this.tilt)) + lift * 0.6,
      z * Math.sin(this.tilt) - away * Math.cos(this.tilt),
    ];
  }

  /** The marks that draw a mesh: a base ring and axes, then its facets from back to front. */
  project({ data: { x, y, z, level }, style }) {
    const [rows, count] = style.shape;
    const nodes = Array.from(x, (_, index) => this.seen(x[index], y[index], z[index]));
    const facets = [];
    for (let row = 0; row < rows - 1; row++) {
      for (let index = row * count; index < (row + 1) * count - 1; index++) {
        const around = [index, index + 1, index + count + 1, index + count];
        const [a, b, c, d] = around.map((node) => nodes[node]);
        const [p, q] = [[c, a], [d, b]].map(([to, from]) => to.map((value, axis) => value - from[axis]));
        const normal = [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
        const area = Math.hypot(...normal);
        if (area < 1e-7) continue;
        const light = 0.68 + (0.36 * Math.abs(-0.4 * normal[0] + 0.45 * normal[1] + 0.8 * normal[2])) / area;
        const share = (around.reduce((sum, node) => sum + level[node], 0) / 4 - style.low) / (style.high - style.low);
        const rgb = this.colours[Math.round(255 * Math.min(1, Math.max(0, share)))];
        const [red, green, blue] = rgb.map((channel) => Math.min(255, Math.round(channel * light)));
        const colour = ((red << 24) | (green << 16) | (blue << 8) | 255) >>> 0;
        facets.push({ depth: a[2] + c[2], xs: [a[0], b[0], c[0], d[0]], ys: [a[1], b[1], c[1], d[1]], colour });
      }
    }
    facets.sort((first, second) => first.depth - second.depth);
    const column = (name) => facets.map((facet) => facet[name]);
    const flat = (points) => ({ x: points.map((point) => point[0]), y: points.map((point) => point[1]) });
    const tips = [this.seen(1.1, 0, 0), this.seen(0, 1.1, 0), this.seen(0, 0, 1.12)];
    const ring = Array.from({ length: 73 }, (_, n) => this.seen(Math.cos(n / 11.459), Math.sin(n / 11.459), 0));
    const guides = [...ring, ...tips.flatMap((tip) => [[NaN, NaN], this.seen(0, 0, 0), tip])];
    return [
      { glyph: "line", role: "guide", style: { width: 1, alpha: 0.6 }, data: flat(guides) },
      { glyph: "facets", style: {}, data: { xs: column("xs"), ys: column("ys"), colour: Uint32Array.from(column("colour")) } },
      {
        glyph: "text", role: "desired", data: { ...flat(tips), text: style.axes },
        style: { align: "center", baseline: "middle", offset: [0, 0], backed: true },
      },
    ];
  }
}
