// What every widget of the kit runs first. The course's own pages already hold the kit; anywhere else
// (JupyterLab, plain Voilà) the first widget on the page fetches it from its kernel.

function fetchKit(model) {
  return new Promise((resolve) => {
    model.on("msg:custom", (message, buffers) => {
      if (message.type !== "assets" || window.antcore?.views) return message.type === "assets" && resolve();
      const [bokeh, kit, style] = buffers.map((buffer) => new TextDecoder().decode(buffer));
      for (const [tag, textContent] of [["style", style], ["script", bokeh], ["script", kit]]) {
        document.head.append(Object.assign(document.createElement(tag), { textContent }));
      }
      resolve();
    });
    model.send({ type: "assets" });
  });
}

export default {
  async render({ model, el }) {
    while (!window.antcore?.views) {
      // Another widget's request may never be answered, if its kernel has been restarted.
      const patience = new Promise((resolve) => setTimeout(resolve, 8000));
      const request = (window.antcoreRequest ??= Promise.race([fetchKit(model), patience]));
      await request;
      if (window.antcoreRequest === request) window.antcoreRequest = null;
    }
    return window.antcore.views[model.get("view")](model, el);
  },
};
