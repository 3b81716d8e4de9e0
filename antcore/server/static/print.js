// On paper: light colours, every figure drawn and scaled to the sheet, and the folded parts open.

const SHEET = 680; // pixels across A4 or Letter, within the margins
const root = document.documentElement;
let undo = () => {};

addEventListener("beforeprint", () => {
  const { theme } = root.dataset;
  const folded = [...document.querySelectorAll("main details:not([open], .example *, .jupyter-widgets *)")];
  for (const details of folded) details.open = true;
  root.dataset.theme = "light";
  for (const figure of document.querySelectorAll(".ac-figure")) {
    figure.style.setProperty("--screen-width", `${figure.offsetWidth}px`);
    figure.style.setProperty("--sheet-zoom", Math.min(1, SHEET / figure.offsetWidth));
    figure.stage?.wake();
  }
  undo = () => {
    for (const details of folded) details.open = false;
    root.dataset.theme = theme;
  };
});
addEventListener("afterprint", () => undo());
