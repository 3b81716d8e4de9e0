// Present mode: one section or figure to a screen, moved on by a clicker's keys.

const root = document.documentElement;
const button = document.getElementById("present");
if (!button) return;

const slides = [...document.querySelectorAll(".slide")];
const counter = document.querySelector(".presenter output");
const STEPS = { PageDown: 1, ArrowRight: 1, ArrowDown: 1, " ": 1, PageUp: -1, ArrowLeft: -1, ArrowUp: -1 };
let current = 0;

function show(index) {
  current = Math.min(slides.length - 1, Math.max(0, index));
  slides.forEach((slide, at) => slide.classList.toggle("current", at === current));
  counter.value = `${current + 1} / ${slides.length}`;
  history.replaceState({ slide: current }, ""); // so that a reload comes back to it
  scrollTo(0, 0);
}

function enter(index) {
  root.dataset.present = "on";
  show(index);
}

function leave() {
  delete root.dataset.present;
  history.replaceState(null, "");
  if (document.fullscreenElement) document.exitFullscreen();
  requestAnimationFrame(() => slides[current].scrollIntoView());
}

/** A section that is taller than the screen is scrolled through before the next one comes. */
function step(direction) {
  const left = direction > 0 ? root.scrollHeight - innerHeight - scrollY : scrollY;
  if (left > 40) scrollBy(0, direction * innerHeight * 0.75);
  else if (slides[current + direction]) show(current + direction);
}

button.onclick = () => {
  button.blur();
  enter(Math.max(0, slides.findIndex((slide) => slide.getBoundingClientRect().bottom > innerHeight / 4)));
  root.requestFullscreen?.().catch(() => {});
};

for (const control of document.querySelectorAll(".presenter button")) {
  control.onclick = () => (Number(control.dataset.step) ? step(Number(control.dataset.step)) : leave());
}

document.addEventListener("fullscreenchange", () => !document.fullscreenElement && root.dataset.present && leave());

addEventListener("keydown", (event) => {
  if (!root.dataset.present || event.ctrlKey || event.metaKey || event.altKey) return;
  // A control in focus keeps its arrows and its space bar; Page Up and Page Down always belong to the clicker.
  const owner = event.key === " " ? "button, summary, input, textarea, select" : "[role=slider], .ac-handle, .ac-turns, input, textarea, select";
  const busy = !event.key.startsWith("Page") && event.target.closest?.(owner);
  if (event.key === "Escape") leave();
  else if (busy) return;
  else if (STEPS[event.key]) step(STEPS[event.key]);
  else if (event.key === "Home" || event.key === "End") show(event.key === "Home" ? 0 : Infinity);
  else if (event.key === "b" || event.key === ".") root.classList.toggle("blank");
  else return;
  event.preventDefault();
  event.stopPropagation();
}, true);

if (Number.isInteger(history.state?.slide)) enter(history.state.slide);
