// Small tools for building elements. Strings always become text nodes, never markup.

/** h("button.ac-tool", {onclick}, "Pin"): a property if the element has one, otherwise an attribute. */
function h(selector, properties = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag || "div");
  element.classList.add(...classes);
  for (const [key, value] of Object.entries(properties)) {
    if (key in element) element[key] = value;
    else element.setAttribute(key, value);
  }
  element.append(...children.flat(2).filter((child) => child || child === 0));
  return element;
}

/** Text in which `r_{c}` has a subscript. */
function rich(text) {
  return text.split(/_\{([^{}]*)\}/).map((piece, index) => (index % 2 ? h("sub", {}, piece) : piece));
}

function plain(text) {
  return text.replace(/_\{([^{}]*)\}/g, "_$1");
}

function formatted(value, digits = 4) {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  return (size && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded)).replace(/^-/, "−");
}

/** Rebuild an element's children only when `key` differs from last time. */
function refill(element, key, children) {
  const signature = JSON.stringify(key);
  if (element.signature !== signature) element.replaceChildren(...children().flat(2).filter(Boolean));
  element.signature = signature;
}

function save(filename, content) {
  const href = URL.createObjectURL(new Blob([content]));
  h("a", { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** Call `listener` when the page changes between light and dark, or enters or leaves present mode. */
function onRestyle(listener) {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ["data-theme", "data-present"] });
  observer.observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
  return observer;
}

antcore.h = h;
antcore.views ??= {};
