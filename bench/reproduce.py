"""Repeats the experiments of the DiffSIM paper at a size that a processor can train, and draws its kinds of figure.

A file that is already in the folder is not made again, so a second run draws the figures at once. Needs NumPy and Matplotlib.
"""

import argparse
import json
import os
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap

VARVE = Path(os.environ.get("VARVE", Path(__file__).resolve().parent.parent / "varve")).resolve()
PALETTE = ListedColormap(["#0072B2", "#F0E442", "#D55E00", "#56B4E9"])
SAND = 1
SHOWN = 6
# Each sampler at few steps and at many. The last of each is drawn.
SAMPLERS = [("DDIM", 10), ("DDIM", 50), ("DDPM", 10), ("DDPM", 50), ("DDPM", 200)]
COLOURS = {"test set": "#000000", "DDIM": "#0072B2", "DDPM": "#D55E00"}
SCORES = ["proportion", "variogram", "connectivity", "patterns", "bodies"]


@dataclass(frozen=True)
class Case:
    """One experiment: its generator, the patch and a larger grid, and how much of everything to make."""

    generator: str
    channel: int
    patch: str = "64x64"
    large: str = "128x128"
    images: int = 4000
    steps: int = 3000
    realizations: int = 96
    wells: tuple[int, ...] = (4, 12, 32)
    large_wells: int = 50


def in_3d(case: Case) -> Case:
    return replace(
        case,
        patch="32x32x16",
        large="64x64x16",
        images=1000,
        steps=1200,
        realizations=24,
        wells=(3, 12),
        large_wells=20,
    )


CASES = {"channels": Case("channels", SAND), "point-bars": Case("point-bars", 3)}
CASES |= {f"{name}-3d": in_3d(case) for name, case in CASES.items()}


def varve(command: str) -> str:
    done = subprocess.run([VARVE, *command.split(), "--quiet"], capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{done.stderr}error: this failed: varve {command}")
    return done.stdout


def made(out: str, command: str) -> str:
    if not Path(out).exists():
        varve(f"{command} --out {out}")
    return out


def picture(grid: np.ndarray) -> np.ndarray:
    """A map; or a block's middle layer above its middle section across the flow."""
    if len(grid) == 1:
        return grid[0]
    gap = np.full((2, grid.shape[1]), np.nan)
    return np.vstack([grid[:, :, grid.shape[2] // 2], gap, grid[len(grid) // 2].T])


def show(panel: Axes, grid: np.ndarray, title: str = "", **colours: Any) -> None:
    style = colours or {"cmap": PALETTE, "vmin": -0.5, "vmax": 3.5}
    panel.imshow(picture(grid), origin="lower", interpolation="nearest", **style)
    panel.set_title(title, fontsize=10, loc="left")
    panel.axis("off")


def find(items: list[dict[str, Any]], **wanted: object) -> dict[str, Any]:
    """The curve or histogram with these fields, or an empty one."""
    return next((item for item in items if all(item[key] == value for key, value in wanted.items())), {})


def plot_mds(panel: Axes, sampler: str, result: dict[str, Any]) -> None:
    for of, name in ("reference", "test set"), ("ensemble", sampler):
        points = [(point["x"], point["y"]) for point in result["mds"] if point["of"] == of]
        panel.scatter(*np.reshape(points, (-1, 2)).T, s=14, color=COLOURS[name])
    panel.set(title=f"MDS, {sampler}", xticks=[], yticks=[])


def sides(results: dict[str, Any], key: str, **wanted: object) -> list[tuple[str, dict[str, Any], Any]]:
    """One curve or histogram, as the test set's values and then each sampler's."""
    found = {sampler: find(result[key], **wanted) for sampler, result in results.items()}
    own = [(sampler, item, item["ensemble"]) for sampler, item in found.items() if item and item["reference"]]
    return [("test set", item, item["reference"]) for _, item, _ in own[:1]] + own


def plot_variogram(panel: Axes, results: dict[str, Any], direction: str) -> None:
    for name, curve, band in sides(results, "curves", kind="variogram", facies=SAND, direction=direction):
        panel.plot(curve["x"], band["mean"], color=COLOURS[name])
        panel.fill_between(curve["x"], band["p10"], band["p90"], color=COLOURS[name], alpha=0.12, linewidth=0)
    panel.set(title=f"Variogram of sand, {direction}°", xlabel="lag (cells)")


def plot_distribution(panel: Axes, results: dict[str, Any], title: str, **wanted: object) -> None:
    for name, histogram, shares in sides(results, "histograms", **wanted):
        panel.plot(histogram["edges"], np.cumsum([0, *shares]), color=COLOURS[name], label=name)
    panel.set(title=title, ylabel="cumulative share")


def unconditional(name: str, case: Case, model: str, test: str) -> None:
    """Prints the scores of each sampler, and draws the paper's figures 10 to 16."""
    results, rows = {}, {"Test set": test}
    for sampler, steps in SAMPLERS:
        options = f"--grid {case.patch} -n {case.realizations} --sampler {sampler.lower()} --steps {steps}"
        ensemble = made(f"{name}-{sampler}-{steps}.npy", f"simulate {model} {options}")
        results[sampler] = json.loads(varve(f"evaluate {ensemble} --reference {test} --channel {case.channel} --json"))
        scores = " | ".join(f"{results[sampler]['figures'][score]['value']:.3f}" for score in SCORES)
        print(f"| {name} | {sampler} | {steps} | {scores} |", flush=True)
        if steps == dict(SAMPLERS)[sampler]:
            rows[f"{sampler}, {steps} steps"] = ensemble
    chance = " | ".join(f"{results['DDIM']['figures'][score]['reference']:.3f}" for score in SCORES)
    print(f"| {name} | The test set itself | | {chance} |", flush=True)

    figure = pyplot.figure(figsize=(11, 11), layout="constrained")
    above, below = figure.subfigures(2, 1, height_ratios=[6, 5])
    for panels, (title, file) in zip(above.subplots(len(rows), SHOWN), rows.items()):
        for i, (panel, grid) in enumerate(zip(panels, np.load(file))):
            show(panel, grid, "" if i else title)
    top, bottom = below.subplots(2, 4)
    for panel, sampler in zip(top, results):
        plot_mds(panel, sampler, results[sampler])
    for panel, direction in zip(top[2:], ["0", "90"]):
        plot_variogram(panel, results, direction)
    plot_distribution(bottom[0], results, "Proportion of sand", kind="proportion", facies=SAND)
    for panel, measure in zip(bottom[1:], ["length", "sinuosity", "width"]):
        plot_distribution(panel, results, f"Channel {measure}", kind=f"channel_{measure}")
    bottom[0].legend(frameon=False)
    figure.savefig(f"diffsim-{name}.png", dpi=90)


def drilled(name: str, truth: np.ndarray, count: int) -> tuple[str, np.ndarray, np.ndarray]:
    """A file of random vertical wells, and their columns' y and x."""
    ys, xs = np.unravel_index(np.random.default_rng(count).choice(truth[0].size, count, replace=False), truth[0].shape)
    rows = [f"{x + 0.5},{y + 0.5},{z + 0.5},{truth[z, y, x]}\n" for y, x in zip(ys, xs) for z in range(len(truth))]
    file = Path(f"{name}-{count}-wells.csv")
    file.write_text("x,y,z,facies\n" + "".join(rows))
    return file.name, ys, xs


def conditional(name: str, case: Case, model: str, test: str) -> None:
    """Draws the paper's figures 17, 20, 21 and 26 to 28: more and more wells, and then a larger grid."""
    large = made(f"{name}-large.npy", f"synthesize {case.generator} --grid {case.large} --seed 3")
    rows = [
        (truth, count, case.patch, max(4, case.realizations // 2)) for truth, count in zip(np.load(test), case.wells)
    ]
    rows.append((np.load(large)[0], case.large_wells, case.large, max(4, case.realizations // 6)))
    figure, axes = pyplot.subplots(len(rows), SHOWN, figsize=(11, 8.4), layout="constrained")
    for panels, (truth, count, grid, realizations) in zip(axes, rows):
        wells, ys, xs = drilled(name, truth, count)
        command = f"simulate {model} --grid {grid} --wells {wells} -n {realizations}"
        ensemble = np.load(made(f"{name}-{count}-wells.npy", command))
        honoured = (ensemble[:, :, ys, xs] == truth[:, ys, xs]).mean()
        show(panels[0], truth, f"Truth, {grid}")
        for i, (panel, realization) in enumerate(zip(panels[1:-1], ensemble)):
            show(panel, realization, "" if i else f"{count} wells, {honoured:.0%} honoured")
        show(
            panels[-1],
            (ensemble == SAND).mean(0),
            f"Sand in {realizations} realizations",
            cmap="magma_r",
            vmin=0,
            vmax=1,
        )
        middle = truth[len(truth) // 2]
        across, up = (xs, ys) if len(truth) == 1 else (ys, xs + len(truth) + 2)
        for panel in panels:
            panel.scatter(across, up, s=16, color=PALETTE(middle[ys, xs]), edgecolors="black", linewidths=0.6)
    figure.savefig(f"diffsim-{name}-wells.png", dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/reproduce", description=__doc__)
    parser.add_argument("paper", choices=["diffsim"])
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"{', '.join(CASES)} (default: all)")
    parser.add_argument("--out", type=Path, default=Path("target/reproduce"), help="default: target/reproduce")
    parser.add_argument("--steps", type=int, help="of training (default: 3,000 in 2D and 1,200 in 3D)")
    parser.add_argument("-n", type=int, help="realizations for each sampler, at least 6 (default: 96 in 2D, 24 in 3D)")
    options = parser.parse_intermixed_args()
    for name in options.cases:
        if name not in CASES:
            parser.error(f"there is no case '{name}'; choose from {', '.join(CASES)}")
    if options.n is not None and options.n < SHOWN:
        parser.error(f"-n must be at least {SHOWN}")
    folder = options.out / f"steps-{options.steps}-n-{options.n}" if options.steps or options.n else options.out
    folder.mkdir(parents=True, exist_ok=True)
    os.chdir(folder)
    print(f"| Case | Sampler | Steps | {' | '.join(SCORES)} |\n{'|---' * (3 + len(SCORES))}|", flush=True)
    for name in options.cases or CASES:
        case = replace(CASES[name], realizations=options.n or CASES[name].realizations)
        synthesize = f"synthesize {case.generator} --grid {case.patch}"
        training = made(f"{name}-training.npy", f"{synthesize} -n {case.images} --seed 1")
        test = made(f"{name}-test.npy", f"{synthesize} -n {case.images // 4} --seed 2")
        steps = options.steps or case.steps
        model = made(f"{name}.model", f"train {training} --method diffsim --steps {steps} --no-check")
        unconditional(name, case, model, test)
        conditional(name, case, model, test)
    print(f"The figures are in {folder}", file=sys.stderr)


if __name__ == "__main__":
    main()
