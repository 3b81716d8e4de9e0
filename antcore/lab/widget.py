"""The live side of a figure: ipywidgets for its controls, and the messages that reach its plots."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets
import traitlets

from antcore.lab import assets
from antcore.lab.controls import UPLOAD_LIMIT, Choice, Control, File, Slider, Text, Toggle
from antcore.lab.figures import Figure, sentence
from antcore.lab.frames import pack
from antcore.lab.panels import Panel
from antcore.lab.progress import reporting


class KitWidget(anywidget.AnyWidget):
    """A widget drawn by the script `antcore.views[view]`. A message `{type: "x"}` calls `on_x`.

    Messages come from a browser, so every handler checks what it is given.
    """

    _esm = (Path(__file__).parent / "loader.js").read_text(encoding="utf-8")
    view = traitlets.Unicode().tag(sync=True)

    def __init__(self, **traits: Any) -> None:
        super().__init__(**traits)
        self.on_msg(self._dispatch)

    def set_state(self, sync_data: Any) -> None:
        """Ignore traits set from the browser: only messages change this widget."""

    def _dispatch(self, _: Any, message: Any, buffers: Sequence[bytes]) -> None:
        kind = message.get("type") if isinstance(message, dict) else None
        if kind in self.messages:
            getattr(self, f"on_{kind}")(message, buffers)

    messages: tuple[str, ...] = ("assets",)

    def on_assets(self, message: Mapping[str, Any], buffers: Sequence[bytes]) -> None:
        texts = assets.bokeh_script(), assets.kit_script(), assets.kit_style()
        self.send({"type": "assets"}, [text.encode() for text in texts])


class FigureWidget(KitWidget):
    """One showing of a figure. It computes nothing until the browser asks for a frame."""

    messages = (*KitWidget.messages, "set", "upload", "download")
    description = traitlets.Dict().tag(sync=True)
    inputs = traitlets.Dict().tag(sync=True, **ipywidgets.widget_serialization)

    def __init__(self, figure: Figure) -> None:
        self.figure = figure
        self.state = figure.state()
        self._panels: list[Panel] = []
        self._received = bytearray()
        layout = ipywidgets.Layout()  # shared, because each further model slows the page's start
        styles: dict[type, Any] = {}
        inputs = {}
        for name, control in figure.controls.items():
            if made := _input(control):
                kind, options = made
                style = {"style": styles[kind]} if kind in styles else {}
                value = _input_value(control, self.state[name])
                inputs[name] = kind(value=value, layout=layout, **style, **options)
                inputs[name].observe(partial(self._moved, name), "value")
                styles[kind] = inputs[name].style
        super().__init__(view="figure", description=figure.describe(), inputs=inputs, layout=layout)

    def _moved(self, name: str, change: Mapping[str, Any]) -> None:
        control = self.figure.controls[name]
        if change["new"] != _input_value(control, self.state[name]):
            self.update({name: control.at(change["new"]) if isinstance(control, Slider) else change["new"]})

    def update(self, changes: Mapping[str, Any], *, reply: bool = False) -> None:
        """Take the changes that pass their controls' checks, say why the others do not, and redraw."""
        refused = []
        for name, control in self.figure.controls.items():
            if name in changes:
                try:
                    self.state[name] = control.check(changes[name])
                except ValueError as error:
                    refused.append(str(error))
                if name in self.inputs:
                    self.inputs[name].value = _input_value(control, self.state[name])
        frame = {"type": "frame", "values": self.figure.shown(self.state), "refused": refused, "reply": reply}
        try:
            with reporting(self.send):
                self._panels = self.figure(**self.state)
            panels, buffer = pack(self._panels)
        except Exception as error:
            self._panels = []
            self.send(frame | {"error": sentence(error)})
        else:
            self.send(frame | {"panels": panels}, [buffer])

    def on_set(self, message: Mapping[str, Any], buffers: Sequence[bytes]) -> None:
        values, stops = (message.get(key) for key in ("values", "stops"))
        changes = dict(values) if isinstance(values, dict) else {}
        for name, stop in stops.items() if isinstance(stops, dict) else ():
            control = self.figure.controls.get(name)
            if isinstance(control, Slider) and isinstance(stop, int):
                changes[name] = control.at(stop)
        self.update(changes, reply=True)

    def on_upload(self, message: Mapping[str, Any], buffers: Sequence[bytes]) -> None:
        """Files arrive end to end in pieces, as one large message would close the socket."""
        if message.get("first"):
            self._received.clear()
        for buffer in buffers:
            self._received += buffer[: UPLOAD_LIMIT + 1 - len(self._received)]
        match message:
            case {"control": str(control), "files": list(listing)}:
                files, start = [], 0
                for entry in listing:
                    match entry:
                        case [str(name), int(size)] if size >= 0:
                            files.append(File(name[:200], bytes(self._received[start : start + size])))
                            start += size
                self._received.clear()
                self.update({control: files})

    def on_download(self, message: Mapping[str, Any], buffers: Sequence[bytes]) -> None:
        try:
            for panel in self._panels or self.figure(**self.state):
                if panel.make and panel.content["label"] == message.get("label"):
                    with reporting(self.send):
                        made = panel.make()
                    data = made.encode() if isinstance(made, str) else made
                    self.send({"type": "file", "filename": panel.content["filename"]}, [data])
        except Exception as error:
            self.send({"type": "notice", "text": sentence(error)})


def _input(control: Control) -> tuple[Any, dict[str, Any]] | None:
    """The ipywidget for a control. A slider counts stops, so that it never rounds a typed value."""
    match control:
        case Slider():
            return ipywidgets.IntSlider, {"max": control.stops, "readout": False}
        case Choice():
            return ipywidgets.Dropdown, {"options": control.ends()}
        case Toggle():
            return ipywidgets.Checkbox, {"indent": False}
        case Text(rows=1):
            return ipywidgets.Text, {"continuous_update": False}
        case Text():
            return ipywidgets.Textarea, {"continuous_update": False, "rows": control.rows}
    return None


def _input_value(control: Control, state: Any) -> Any:
    return control.position(state) if isinstance(control, Slider) else state
