import numpy as np
import pytest
from scipy.integrate import simpson

from antcore.files.synthesis import excitations_csv, read_desired
from antcore.files.tables import read_table
from antcore.synthesis import cosecant, regularised


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("angle,level (dB)\n-30,-20\n0,0\n30,-40", [0.1, 1, 0.01]),
        ("330 -17\n0 3\n30 -37\n180 -50", [0.1, 1, 0.01]),
        ("30\t1\n0\t0\n-30\t-0.5", [-0.5, 0, 1]),
        ("Угол;Уровень, дБ;Фаза, град\n-30;-20,0;90\n0;0;0\n30;-40;-90", [0.1j, 1, -0.01j]),
        ("theta,power,phase (rad)\n-30,1,3.14159265359\n0,4,0\n30,0,0", [-0.5, 1, 0]),
        ("phase,dB,angle\n90,-20,-30\n0,0,0\n0,-40,30", [0.1j, 1, 0.01]),
        ("theta,Re,Im\n-30,3,4\n0,0,-5\n30,1,0", [0.6 + 0.8j, -1j, 0.2]),
    ],
)
def test_forms_of_a_desired_pattern(text, expected):
    desired = read_desired(text.encode()).on(4)
    assert desired(np.array([-1, 0, 1]) * 2 * np.pi * (1 - 1e-12)) == pytest.approx(expected, abs=1e-9)
    assert desired(7.0) == 0


def test_a_long_file_is_thinned_and_says_so():
    found = read_desired("\n".join(f"{a / 10},{-abs(a) / 30}" for a in range(-900, 901)).encode())
    assert found.theta.size == 361 and "1801 angles" in found.assumptions[-1]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"100,0\n120,-3\n140,-9", "no pattern"),
        (b"a,dB,phase\n0,0,0\n9,-1,x\n20,-3,0", "Line 3"),
    ],
)
def test_bad_files(data, message):
    with pytest.raises(ValueError, match=message):
        read_desired(data)


def test_the_exported_excitation_radiates_the_pattern():
    design = regularised(cosecant(2, 9), 4, mu=0.01)
    y, x, amplitude, phase, real, imaginary = read_table(excitations_csv({"A": design})).values.T
    assert amplitude * np.exp(1j * np.radians(phase)) == pytest.approx(real + 1j * imaginary)
    assert simpson((real + 1j * imaginary) * np.exp(-3j * y), x=x) / 4 == pytest.approx(
        design.pattern(3), rel=1e-5
    )
