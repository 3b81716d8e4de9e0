// The panels that are text: read-outs, tables, notes and download buttons.

function entryOf({ text, reason }) {
  return [h("span.ac-value", {}, rich(text)), reason && h("small", {}, reason)];
}

const TEXT_PANELS = {
  readout: ({ title, items }, pinned) =>
    h(".ac-readout", {}, title && h("b.ac-title", {}, rich(title)), h("dl", {}, items.map((item) => {
      const before = pinned?.items?.find(({ label }) => label === item.label);
      return h("div", {}, h("dt", {}, rich(item.label)), h("dd", {}, entryOf(item), before && h("small", {}, `pinned ${before.text}`)));
    }))),

  table: ({ title, header, rows, highlight, picks }, _, stage) =>
    h(".ac-table", { tabIndex: 0 }, h("table", {},
      title && h("caption", {}, rich(title)),
      h("thead", {}, h("tr", {}, header.map((name) => h("th", {}, rich(name))))),
      h("tbody", {}, rows.map((row, index) =>
        h(index === highlight ? "tr.ac-highlight" : "tr", {}, row.map((cell, column) =>
          h("td", {}, !column && picks[index]
            ? h("button.ac-pick", { type: "button", onclick: () => stage.go(picks[index]) }, entryOf(cell))
            : entryOf(cell)))))))),

  note: ({ text, warning }) => h(warning ? "p.ac-note.ac-warning" : "p.ac-note", {}, rich(text)),

  download: ({ label }, _, stage) =>
    h("button.ac-tool.ac-download", { type: "button", onclick: () => stage.send?.({ type: "download", label }) }, `↓ ${label}`),
};
