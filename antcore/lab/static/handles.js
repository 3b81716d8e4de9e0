// Points that the reader drags on a plot. They are buttons laid over it, so keys and fingers work too.

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

class Handles {
  constructor(panel) {
    this.panel = panel;
    this.buttons = [];
  }

  place() {
    const wanted = this.panel.marks.filter((mark) => mark.glyph === "handles");
    const scales = wanted.length && this.panel.scales(); // asking for them makes the browser lay the page out
    const marks = scales ? wanted : [];
    this.points = marks.flatMap((mark) => Array.from(mark.data.x, (x, index) => ({ mark, index, x, y: mark.data.y[index] })));
    for (const button of this.buttons.splice(this.points.length)) button.remove();
    this.points.forEach(({ mark, index, x, y }, place) => {
      const button = (this.buttons[place] ??= this.panel.canvas.appendChild(this.button(place)));
      const [left, top] = scales.pixel(x, y);
      button.hidden = !scales.contains(left, top);
      button.style.cssText = `left: ${left}px; top: ${top}px; color: var(--ac-${mark.role})`;
      button.setAttribute("aria-label", `${plain(mark.label) || "Point"} ${index + 1}: ${formatted(x)}, ${formatted(y)}`);
    });
  }

  button(place) {
    const button = h("button.ac-handle", { type: "button" });
    button.onpointerdown = (event) => button.setPointerCapture(event.pointerId);
    button.onpointermove = (event) => {
      if (button.hasPointerCapture(event.pointerId)) this.move(place, ...this.panel.pointer(event));
    };
    button.onkeydown = (event) => {
      if (!ARROWS[event.key]) return;
      const [right, up] = ARROWS[event.key];
      const [left, top] = this.panel.scales().pixel(this.points[place].x, this.points[place].y);
      this.move(place, left + 5 * right, top - 5 * up);
      event.preventDefault();
      event.stopPropagation();
    };
    return button;
  }

  move(place, left, top) {
    const { stage, panel } = this.panel;
    const { mark, index } = this.points[place];
    const [x, y] = this.panel.scales().data(left, top);
    const values = {};
    for (const [axis, position] of Object.entries({ x, y })) {
      const control = stage.figure.controls.find(({ name }) => name === mark.style.sets[axis]);
      if (!control) continue;
      const { low, high, log } = panel[axis];
      const [least, most] = [Math.max(control.low, Math.min(low, high)), Math.min(control.high, Math.max(low, high))];
      const places = Math.max(0, 3 - Math.ceil(Math.log10(most - least)));
      let value = Number(log ? position.toPrecision(3) : position.toFixed(places));
      if (control.whole) value = control.low + control.whole * Math.round((value - control.low) / control.whole);
      value = Math.min(most, Math.max(least, value));
      const present = stage.values[control.name];
      values[control.name] = Array.isArray(present) ? present.map((old, at) => (at === index ? value : old)) : value;
    }
    stage.request({ values });
  }
}
