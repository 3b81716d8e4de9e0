"""Writing a link budget as a spreadsheet."""

from collections.abc import Iterable, Sequence

from antcore.files.tables import write_csv
from antcore.propagation.budget import Budget


def write_budget(budget: Budget, settings: Iterable[Sequence[object]] = ()) -> bytes:
    """CSV of the terms with the running level, then the results, the `settings` and any warnings.

    Each setting is (name, value, unit). A result that does not exist leaves its cell empty.
    """
    rows: list[Sequence[object]] = [("Item", "Value", "Unit", "Level after it (dBW)")]
    for index, ((name, value), level) in enumerate(zip(budget.terms.items(), budget.levels_dbw, strict=True)):
        rows.append((name, round(value, 3), "dB" if index else "dBW", round(float(level), 3)))
    results = (
        ("Carrier C", budget.signal_dbw, "dBW"),
        ("System temperature", budget.temperature, "K"),
        ("Bandwidth", budget.equipment.bandwidth, "Hz"),
        ("Noise N", budget.noise_dbw, "dBW"),
        ("C/N", budget.cn_db, "dB"),
        ("Required C/N", budget.equipment.required_db, "dB"),
        ("Margin", budget.margin_db, "dB"),
    )
    rows += [(name, None if value is None else round(value, 3), unit, None) for name, value, unit in results]
    rows.append(("Availability", round(100 * budget.availability, 6), "%", None))
    rows += [(*setting, None) for setting in settings]
    rows += [("Warning", words, None, None) for words in (*budget.warnings, *budget.outage.warnings)]
    return write_csv(rows)
