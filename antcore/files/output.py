"""Writing results whole or not at all, and never over an input."""

import os
import secrets
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path


def _same(one: Path, other: Path) -> bool:
    return one.resolve() == other.resolve() or (one.exists() and other.exists() and one.samefile(other))


def require_free(outputs: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Refuse an output that has nowhere to go, or would replace an input or another output."""
    inputs, earlier = list(inputs), list[Path]()
    for path in outputs:
        if path.exists() and not path.is_file():
            raise ValueError(f"{path} is not a file; give the name of a file to write.")
        if not path.parent.is_dir():
            raise ValueError(f"There is no folder {path.parent} to write {path.name} in.")
        places = [path.resolve(), path.parent.resolve() / path.name]  # a link and its target
        for source in inputs:
            inside = path.exists() and any(place.is_relative_to(source.resolve()) for place in places)
            if inside or _same(path, source):
                raise ValueError(
                    f"{path} is one of the inputs and will not be replaced; choose another name."
                )
        if any(_same(path, other) for other in earlier):
            raise ValueError(f"{path} is named for two outputs; give each its own file.")
        earlier.append(path)


def write_all(contents: Mapping[Path, bytes]) -> None:
    """Write each file beside its place, and move them in only when all are complete."""
    drafts: dict[Path, Path] = {}
    try:
        for path, data in contents.items():
            drafts[path] = path.with_name(f".antcore-{secrets.token_hex(6)}.part")
            with drafts[path].open("xb") as stream:
                if path.exists():
                    shutil.copymode(path, drafts[path])  # marks that were private stay so
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
