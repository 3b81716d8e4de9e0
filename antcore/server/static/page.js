// What every page does: light and dark, the outline, and putting figures in their places.

const root = document.documentElement;
const site = (antcore.site ??= {});

document.getElementById("theme").onclick = () => {
  root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
  try {
    localStorage.setItem("antcore/theme", root.dataset.theme);
  } catch {
    // With storage switched off, the choice lasts for this page only.
  }
};

document.getElementById("contents")?.addEventListener("click", ({ target, currentTarget }) => {
  if (target.closest("a")) currentTarget.hidePopover();
});

const outline = [...document.querySelectorAll(".outline a")];
addEventListener("scroll", () => {
  const passed = outline.filter((link) => document.getElementById(link.getAttribute("href").slice(1)).getBoundingClientRect().top < innerHeight / 3);
  for (const link of outline) link.classList.toggle("here", link === passed.at(-1));
}, { passive: true });

const stages = [];

/** Lay out the figures that were drawn ahead of time. This needs no Bokeh, so the text need not wait. */
site.showStills = () => {
  for (const script of document.querySelectorAll('.ac-still > script[type="application/json"]')) {
    stages.push(antcore.showStill(script.parentElement, JSON.parse(script.textContent)));
    script.remove();
  }
};

/** Bokeh has arrived: paint those in view. With no kernel to come, the rest follow in idle moments. */
site.wakeStills = () => {
  for (const stage of stages) {
    stage.redraw();
    if (document.body.classList.contains("static")) antcore.wakeWhenIdle(stage);
  }
  for (const box of document.querySelectorAll(".static .ac-exact")) box.readOnly = true;
};

/** Voilà's outputs arrive after the text; move each to its cell before Voilà draws it. */
site.placeOutputs = () => {
  for (const output of document.querySelectorAll("[data-output-of]")) {
    document.querySelector(`[data-cell="${output.dataset.outputOf}"]`).append(output);
  }
};
