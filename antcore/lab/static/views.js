// The two ways in which a figure reaches a page: drawn ahead of time, and as a widget.

/** Show the figure that `Figure.still()` described, inside `element`. */
antcore.showStill = (element, { figure, frame }) => {
  const stage = new Stage(figure);
  const text = atob(frame.base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  element.append(stage.element);
  stage.show(frame, bytes.buffer);
  if (linkedValues(figure.name)) stage.restore(true);
  return stage;
};

/** A widget takes over the still of the same name, if the page has one, so nothing is drawn twice. */
antcore.views.figure = async (widget, element) => {
  const figure = widget.get("description");
  const stills = [...document.querySelectorAll(".ac-still > .ac-figure")].map(({ stage }) => stage);
  const still = stills.find((stage) => stage.figure.name === figure.name && !stage.taken);
  const stage = Object.assign(still ?? new Stage(figure), { taken: true });
  if (!still) element.append(stage.element);
  const receive = (message, buffers) => stage.receive(message, buffers);
  widget.on("msg:custom", receive);
  const inputs = widget.get("inputs");
  const rows = stage.controls.filter(({ control }) => inputs[control.name]);
  await Promise.all(rows.map((row) => row.attach(widget.widget_manager, inputs[row.control.name])));
  stage.showValues();
  stage.connect((message, buffers) => widget.send(message, undefined, buffers));
  wakeWhenIdle(stage);
  return () => {
    widget.off("msg:custom", receive);
    stage.remove();
  };
};

let wakeQueue = Promise.resolve();

/** Figures below the fold are built one at a time, once those in view are working. */
function wakeWhenIdle(stage) {
  const idle = (resolve) => setTimeout(() => (window.requestIdleCallback ?? setTimeout)(resolve), 400);
  wakeQueue = wakeQueue.then(() => (stage.awake ? null : new Promise(idle))).then(() => stage.wake());
}
antcore.wakeWhenIdle = wakeWhenIdle;
