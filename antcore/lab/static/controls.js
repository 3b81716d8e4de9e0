// The rows of controls. Each has a label and a slot, which its ipywidget fills once the kernel is there.

const UPLOAD_PIECE = 1 << 20;

class ControlRow {
  constructor(stage, control) {
    this.stage = stage;
    this.control = control;
    const { kind, label, name } = control;
    this.slot = h(".ac-slot");
    this.element = h(`.ac-control.ac-is-${kind}`, { "data-control": name }, h("span.ac-label", {}, rich(label)), this.slot);
    if (kind === "slider" || kind === "samples") {
      this.box = h("input.ac-exact", { type: "text", "aria-label": `${plain(label)}, exact value`, autocomplete: "off" });
      this.box.onchange = () => {
        this.typing = false;
        stage.request({ values: { [name]: this.box.value } });
      };
      this.box.oninput = () => (this.typing = true);
      this.box.onblur = () => (this.typing = false);
    }
    if (kind === "slider") {
      this.slot.append(h(".ac-track", { style: `--at: ${control.start / control.stops}` }));
      this.play = h("button.ac-play", { type: "button", title: "Play", "aria-label": `Play ${plain(label)}`, "aria-pressed": "false" });
      this.play.onclick = () => stage.play(stage.playing === this ? null : this);
      this.element.append(h("span.ac-number", {}, this.box, h("span.ac-unit", {}, rich(control.unit))), this.play);
    } else if (kind === "samples") {
      this.slot.append(this.box);
    } else if (kind === "upload") {
      this.names = h("span.ac-files");
      const picker = h("input", { type: "file", multiple: control.multiple, "aria-label": plain(label) });
      picker.onchange = () => this.upload([...picker.files]).then(() => (picker.value = ""));
      this.clear = h("button.ac-tool", { type: "button", onclick: () => this.upload([]) }, "Remove");
      this.slot.append(h("label.ac-tool.ac-picker", {}, picker, control.multiple ? "Choose files" : "Choose a file"), this.names, this.clear);
    } else {
      this.slot.append(h(".ac-waiting", {}, kind === "toggle" ? (control.initial ? "☑" : "☐") : control.initial));
    }
  }

  /** Put the control's ipywidget in its slot. */
  async attach(manager, reference) {
    this.model = await manager.get_model(reference.replace("IPY_MODEL_", ""));
    this.view = await manager.create_view(this.model);
    this.slot.replaceChildren(this.view.el);
    this.view.trigger("displayed");
    this.input = this.view.el.querySelector("[role=slider], select, input, textarea");
    this.input.setAttribute("aria-label", plain(this.control.label));
    this.input.spellcheck = false;
  }

  show(values) {
    const { name, kind, when, unit, limit, multiple } = this.control;
    const value = values[name];
    this.element.hidden = !Object.entries(when).every(([other, cases]) => cases.includes(values[other]));
    if (this.box && !this.typing) this.box.value = [value].flat().map((number) => formatted(number, 8)).join("  ");
    if (kind === "slider") this.input?.setAttribute("aria-valuetext", `${value} ${unit}`);
    if (kind === "upload") {
      this.names.textContent = value.join(", ") || `or drop ${multiple ? "them" : "it"} here (up to ${limit / 1e6} MB)`;
      this.clear.hidden = !value.length;
    }
  }

  async upload(chosen) {
    const { stage, control } = this;
    const files = control.multiple ? chosen : chosen.slice(0, 1);
    const whole = new Blob(files);
    if (whole.size > control.limit) {
      return stage.say(`That is ${(whole.size / 1e6).toFixed(1)} MB; this page takes at most ${control.limit / 1e6} MB.`, true);
    }
    try {
      const bytes = await whole.arrayBuffer();
      await stage.connected;
      stage.say("Working…");
      for (let start = 0; start === 0 || start < bytes.byteLength; start += UPLOAD_PIECE) {
        const last = start + UPLOAD_PIECE >= bytes.byteLength;
        const listing = last && { control: control.name, files: files.map((file) => [file.name, file.size]) };
        stage.send({ type: "upload", first: start === 0, ...listing }, [bytes.slice(start, start + UPLOAD_PIECE)]);
      }
    } catch {
      stage.say("That could not be read. Choose a file, not a folder.", true);
    }
  }
}

/** The rows, under a heading for each group. */
function layOut(rows) {
  const groups = [];
  for (const row of rows) {
    const { group } = row.control;
    if (!groups.length || (group && group !== groups.at(-1).title)) groups.push({ title: group, rows: [] });
    groups.at(-1).rows.push(row.element);
  }
  return groups.map(({ title, rows: elements }) => h(".ac-group", {}, title && h("b.ac-title", {}, rich(title)), elements));
}
