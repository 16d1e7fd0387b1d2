"""Reads the extract of the General Catalogue of Variable Stars in Debian's stellarium-data."""

import re
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple, Optional

# The type of a star whose listed period is that of its eclipses. ELL is ellipsoidal, with none.
ECLIPSING = re.compile(r"E[ABW]?(?![A-Z])")
AMPLITUDES = "1"

# The catalogue's own elements of these are over an hour out by 2026. These are Kreiner's (2004, as
# revised to 2020): epoch, period, and the errors that the default programmes give them.
CORRECTED = {
    "W UMa": ["2452500.196", "0.33363207", "", "0.0000003"],
    "AI Dra": ["2452500.934", "1.1988199", "", "0.0000012"],
    "U Sge": ["2452501.7815", "3.3806575", "", "0.0000034"],
}


class Variable(NamedTuple):
    hip: int
    name: str
    type: str
    maximum: str
    flag: str
    primary: str
    secondary: str
    band: str
    epoch: str
    period: str
    percent: str

    def is_timed_binary(self) -> bool:
        return bool(ECLIPSING.match(self.type) and self.epoch and self.period and self.primary)

    def depth(self, minimum: str) -> Optional[float]:
        """Some rows hold an amplitude without the flag, and some a misprint."""
        if not minimum:
            return None
        amplitude = self.flag == AMPLITUDES or float(minimum) < min(1.5, float(self.maximum))
        depth = float(minimum) - (0 if amplitude else float(self.maximum))
        return depth if depth >= 0 else None

    def fraction(self) -> str:
        """For an Algol with no duration, one that is typical of its period."""
        if self.percent:
            return f"{int(self.percent) / 100:g}"
        if self.type.startswith(("EB", "EW")) or float(self.period) < 1:
            return ""
        return f"{max(0.01, 0.165 * float(self.period) ** -0.45):.2f}"

    def elements(self) -> list[str]:
        """An error is given only where the few digits show it to be larger than is usual."""
        epoch, period = Decimal(self.epoch) + 2400000, Decimal(self.period)
        epoch_error, period_error = last_digit(epoch), last_digit(period)
        return CORRECTED.get(self.name) or [
            f"{epoch:f}", f"{period:f}",
            f"{epoch_error:f}" if epoch_error > 0.005 else "",
            f"{period_error:f}" if period_error > 5e-6 * float(period) else "",
        ]

    def figures(self, typical_v: float) -> list[str]:
        """Where the band is not V, the depths are put below Hipparcos's V."""
        top = float(self.maximum) if self.band == "V" else typical_v
        primary, secondary = self.depth(self.primary) or 0, self.depth(self.secondary)
        if secondary is not None and secondary > primary + 0.1:
            secondary = None
        low = "" if secondary is None else f"{top + secondary:.2f}"
        return [f"{top:.2f}", f"{top + primary:.2f}", low, self.fraction(), *self.elements()]


def last_digit(number: Decimal) -> Decimal:
    return Decimal(1).scaleb(int(number.as_tuple().exponent))


def variables(folder: Path, greek: dict[str, str]) -> list[Variable]:
    found = []
    for line in (folder / "gcvs_hip_part.dat").read_text("utf-8").splitlines():
        hip, name, *rest = (cell.strip() for cell in line.split("\t")[:11])
        spelt = "".join(greek.get(letter, letter) for letter in name)
        found.append(Variable(int(hip), " ".join(spelt.split()), *rest))
    return found
