"""A bare `import antcore` is light, and reaches everything."""

import subprocess
import sys

import pytest

import antcore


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
