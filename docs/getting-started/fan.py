"""Draws the oil rates of some flow simulations: `python3 fan.py OUT.png RUN.UNSMRY...`. Needs Matplotlib."""

import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from matplotlib import pyplot


def arrays(file: Path, name: str) -> Iterator[bytes]:
    """The arrays of one name in an Eclipse binary file, each of which must fit in one record."""
    data = file.read_bytes()
    at = 0
    is_wanted = False
    while at < len(data):
        length = int.from_bytes(data[at : at + 4], "big")
        record = data[at + 4 : at + 4 + length]
        if is_wanted:
            yield record
        is_wanted = record[:8].strip() == name.encode()
        at += length + 8


def oil_rate(summary: Path) -> tuple[np.ndarray, np.ndarray]:
    """The years, and the field's oil rate at each."""
    keywords = next(arrays(summary.with_suffix(".SMSPEC"), "KEYWORDS"))
    names = [keywords[i : i + 8].strip().decode() for i in range(0, len(keywords), 8)]
    steps = np.array([np.frombuffer(step, ">f4") for step in arrays(summary, "PARAMS")])
    return steps[:, names.index("TIME")] / 365.25, steps[:, names.index("FOPR")]


if __name__ == "__main__":
    pyplot.switch_backend("agg")
    figure, axes = pyplot.subplots(figsize=(8, 4), layout="constrained")
    for run in sys.argv[2:]:
        years, rate = oil_rate(Path(run))
        # The first weeks only empty the cells around the producer.
        axes.plot(years[years > 0.25], rate[years > 0.25], color="#0072B2", alpha=0.7)
    axes.set(xlabel="years", ylabel="oil rate, Sm3 a day", xlim=(0, None), ylim=(0, None))
    figure.savefig(sys.argv[1], dpi=100)
