"""A bare `import antcore` is light and reaches everything, and imports run one way."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import antcore

PACKAGE = Path(antcore.__file__).parent
#: The layer of each part of the package. Whatever is not listed is physics, layer 0.
LAYERS = {
    **dict.fromkeys(["files", "course", "markup", "mathml"], 1),
    "lab": 2,
    "grading": 3,
    "server": 4,
    **dict.fromkeys(["commands", "cli", "__main__"], 5),
}
TOPIC_VIEWS = {"designs", "link_bench", "measurement", "pattern_files", "radio", "smith"}


def imports():
    """Each module of the package with each name that it imports, even inside a function, split at dots."""
    for path in sorted(PACKAGE.rglob("*.py")):
        module = path.relative_to(PACKAGE).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((module, alias.name.split(".")) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, f"{path} has a relative import"
                yield from ((module, [*node.module.split("."), alias.name]) for alias in node.names)


@pytest.fixture(scope="module")
def edges():
    return list(imports())


def test_imports_run_one_way(edges):
    inner = [(module, name[1]) for module, name in edges if name[0] == "antcore" and name[1:]]
    assert (("server", "stills"), "lab") in inner  # an import inside a function is seen
    assert [(module, part) for module, part in inner if LAYERS.get(part, 0) > LAYERS.get(module[0], 0)] == []


def test_physics_imports_only_numerical_libraries(edges):
    used = {name[0] for module, name in edges if module[0] not in LAYERS}
    assert used - sys.stdlib_module_names == {"antcore", "finufft", "numpy", "scipy"}


def test_the_kit_imports_no_view_of_one_topic(edges):
    kit = [name for module, name in edges if module[0] == "lab" and module[1] not in TOPIC_VIEWS]
    assert {name[2] for name in kit if name[:2] == ["antcore", "lab"]} & TOPIC_VIEWS == set()


def run(code):
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result.stdout.split()


def test_importing_loads_no_other_library():
    assert not {"numpy", "scipy", "bokeh", "ipywidgets"} & set(
        run("import antcore, sys; print(*sys.modules)")
    )


@pytest.mark.slow
def test_every_fixed_name_is_reached_without_plots_or_widgets():
    names = """LineSource zones.boundaries synthesis.prolate_eigenvalues synthesis.regularised
    synthesis.statistical statistics.mean_power arrays.dolph_chebyshev arrays.array_factor
    measurement.far_field antennas.horns.pyramidal propagation.ionosphere.muf""".split()  # noqa: SIM905
    checks = "; ".join(f"assert callable(antcore.{name})" for name in names)
    loaded = run(f"import antcore, sys; {checks}; print(*sys.modules)")
    assert not {"bokeh", "ipywidgets", "anywidget", "voila", "scipy.signal", "scipy.stats"} & set(loaded)


@pytest.mark.parametrize("name", ["nothing", "__wrapped__", "zones.boundaries", ""])
def test_an_unknown_name_is_an_attribute_error(name):
    assert not hasattr(antcore, name)
