"""Draws the manual's pictures from Varve's own output: `python3 docs/images/draw.py FOLDER [NAME...]`.

FOLDER holds the images, models and realizations; a file that is already there is not made again.
NAME is one of the functions in PICTURES (default: all). Needs NumPy, SciPy, Matplotlib and Pillow.
The variable VARVE names another launcher than the checkout's.
"""

import os
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle
from matplotlib.transforms import Affine2D
from PIL import Image
from scipy import ndimage

IMAGES = Path(__file__).resolve().parent
VARVE = os.environ.get("VARVE", IMAGES.parent.parent / "varve")
COLOURS = ["#0072B2", "#F0E442", "#D55E00"]
CHANNELS = ["mud", "sand", "bank"]
SAND = 1


def varve(out: str, command: str) -> str:
    """Runs a command that writes `out`, unless that file exists."""
    if not Path(out).exists():
        subprocess.run([VARVE, *command.split(), "--out", out, "--quiet"], check=True)
    return out


def maps(out: str, command: str) -> np.ndarray:
    """The same, for a .npy file of maps, which it returns as [n, y, x]."""
    return np.load(varve(out, command))[:, 0]


def channels_image() -> np.ndarray:
    return maps("image.npy", "synthesize channels --grid 512x512 --seed 1")[0]


def channels_model() -> str:
    channels_image()
    return varve("channels.model", "train image.npy")


def wide_image() -> np.ndarray:
    wide = "--set width=22 --set bank-width=5 --set wavelength=220"
    return maps("wide.npy", f"synthesize channels --grid 1024x1024 {wide} --seed 1")[0]


def soft_model() -> str:
    ranges = "--set direction=-90..90 --set proportion=0.12..0.42"
    varve("set.npy", f"synthesize channels --grid 64x64 -n 6000 {ranges}")
    return varve("soft.model", "train set.npy --condition probability,proportion,direction --steps 3000")


def truth() -> np.ndarray:
    """A field that no model has seen."""
    return maps("truth.npy", "synthesize channels --grid 128x128 --seed 5")[0]


def row(*titles: str, height: float = 3.1) -> tuple[Figure, np.ndarray]:
    figure, axes = pyplot.subplots(1, len(titles), figsize=(11, height), layout="constrained")
    for panel, title in zip(axes, titles):
        panel.set(title=title, xticks=[], yticks=[])
    return figure, axes


def facies(panel: Axes, grid: np.ndarray, **options: Any) -> None:
    palette = ListedColormap(COLOURS)
    panel.imshow(grid, cmap=palette, vmin=-0.5, vmax=2.5, origin="lower", interpolation="nearest", **options)


def values(
    panel: Axes, grid: np.ndarray, low: float = 0, high: float = 1, cmap: str = "magma_r", **options: Any
) -> None:
    shown = panel.imshow(grid, cmap=cmap, vmin=low, vmax=high, origin="lower", interpolation="nearest", **options)
    pyplot.colorbar(shown, cax=panel.inset_axes([1.03, 0, 0.05, 1]))


def box(panel: Axes, x: int, y: int, size: int, colour: str = "white") -> None:
    panel.add_patch(Rectangle((x - 0.5, y - 0.5), size, size, fill=False, edgecolor=colour, linewidth=2))


def save(figure: Figure, name: str, names: list[str] = CHANNELS) -> None:
    keys = [Patch(facecolor=colour, label=label) for colour, label in zip(COLOURS, names)]
    figure.legend(handles=keys, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, frameon=False)
    figure.savefig(name, dpi=100, bbox_inches="tight")
    shrink(name, name)


def shrink(source: str, name: str) -> None:
    """Saves a picture with 256 colours, which makes its file several times smaller."""
    picture = Image.open(source).convert("RGB")
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1).save(IMAGES / name, optimize=True)


def training_image() -> None:
    image = channels_image()
    realization = maps("free.npy", f"simulate {channels_model()} --grid 512x512")[0]
    figure, axes = row(
        "Training image, 512x512 cells", "One patch, 64x64 cells", "A realization, 512x512 cells", height=3.9
    )
    facies(axes[0], image)
    box(axes[0], 220, 230, 64)
    facies(axes[1], image[230:294, 220:284])
    facies(axes[2], realization)
    save(figure, "training-image.png")


def denoising() -> None:
    varve("steps.npy", f"simulate {channels_model()} --grid 96x96 --denoising steps.png")
    shrink("steps.png", "denoising.png")


def check() -> None:
    shrink(channels_model() + ".png", "train-check.png")


def scales() -> None:
    image = wide_image()
    realization = maps("wide-free.npy", f"simulate {varve('wide.model', 'train wide.npy')} --grid 512x512")[0]
    figure, axes = row(
        "Part of the image", "32x32 cells (white box)", "32x32 blocks of 8x8 (black box)", "A realization"
    )
    facies(axes[0], image[:512, :512])
    box(axes[0], 128, 128, 256, "black")
    box(axes[0], 240, 240, 32)
    facies(axes[1], image[240:272, 240:272])
    colours = ListedColormap(COLOURS)(image[128:384, 128:384].astype(int))
    axes[2].imshow(colours.reshape(32, 8, 32, 8, 4).mean((1, 3)), origin="lower", interpolation="nearest")
    facies(axes[3], realization)
    save(figure, "scales.png")
    varve("wide-steps.npy", "simulate wide.model --grid 160x160 --denoising wide-steps.png")
    shrink("wide-steps.png", "scales-denoising.png")


def ensemble() -> None:
    field = truth()
    x, y = np.random.default_rng(3).integers(6, 122, (2, 16))
    rows = [f"{i + 0.5},{j + 0.5},{field[j, i]}" for i, j in zip(x, y)]
    Path("wells.csv").write_text("\n".join(["x,y,facies", *rows]) + "\n")
    command = f"simulate {channels_model()} --grid 128x128 --wells wells.csv -n 100 --maps maps.npy"
    grids = maps("ensemble.npy", command)
    summary = np.load("maps.npy")[:, 0]

    def wells(axes: Iterable[Axes]) -> None:
        for panel in axes:
            panel.scatter(x, y, s=75, c="white")
            panel.scatter(x, y, s=40, c=[COLOURS[code] for code in field[y, x]], edgecolors="black")

    figure, axes = row(*(f"Realization {i}" for i in range(3)), height=3.9)
    for panel, grid in zip(axes, grids):
        facies(panel, grid)
    wells(axes)
    save(figure, "wells.png")
    figure, axes = row("Frequency of sand", "Frequency of mud", "Entropy, in bits", height=3.4)
    values(axes[0], summary[SAND])
    values(axes[1], summary[0])
    values(axes[2], summary[-1], high=np.log2(3), cmap="Greys")
    wells(axes)
    save(figure, "ensemble-maps.png")


def proportions() -> None:
    trend = np.tile(np.linspace(0.12, 0.42, 256, dtype=np.float32)[:, None], 256)
    np.save("trend.npy", trend)
    figure, axes = row("Sand 0.18", "Sand 0.36", "A map of the sand's proportion", "A realization with that map")
    for panel, share in zip(axes[[0, 1, 3]], ["0.18", "0.36", "trend.npy"]):
        command = f"simulate {channels_model()} --grid 256x256 --proportion 1={share}"
        facies(panel, maps(f"sand-{share}.npy", command)[0])
    values(axes[2], trend, high=0.5)
    save(figure, "proportions.png")


def known() -> None:
    region = truth().astype(np.float32)
    region[:, 48:] = np.nan
    np.save("known.npy", region)
    grids = maps("continued.npy", f"simulate {channels_model()} --grid 128x128 --known known.npy -n 3")
    figure, axes = row("The known region", *(f"Realization {i}" for i in range(3)))
    for panel, grid in zip(axes, [region, *grids]):
        facies(panel, grid)
        panel.axvline(47.5, color="black", linestyle="--")
    save(figure, "known.png")


def probability() -> None:
    field = truth()
    cube = ndimage.gaussian_filter((field == SAND).astype(np.float32), 4).clip(0, 1)
    np.save("cube.npy", cube)
    grids = maps(
        "guided.npy", f"simulate {soft_model()} --grid 128x128 --probability 1=cube.npy --set direction=0 -n 2"
    )
    figure, axes = row("A true field", "Its probability of sand", "Realization 0", "Realization 1")
    values(axes[1], cube)
    for panel, grid in zip(axes[[0, 2, 3]], [field, *grids]):
        facies(panel, grid)
    save(figure, "probability.png")


def direction() -> None:
    angles = np.tile(np.linspace(50, -50, 192, dtype=np.float32), (128, 1))
    np.save("directions.npy", angles)
    options = "--set direction=directions.npy --proportion 1=0.27 --steps 48 --eta 10 -n 2"
    grids = maps("turning.npy", f"simulate {soft_model()} --grid 192x128 {options}")
    figure, axes = row("A map of direction, in degrees", "Realization 0", "Realization 1", height=2.6)
    values(axes[0], angles, -60, 60, "PuOr")
    y, x = np.mgrid[16:128:24, 12:192:24]
    axes[0].quiver(x, y, np.cos(np.radians(angles[y, x])), np.sin(np.radians(angles[y, x])), pivot="middle")
    for panel, grid in zip(axes[1:], grids):
        facies(panel, grid)
    save(figure, "direction.png")


def seismic() -> None:
    grid = np.load(varve("fan.npy", "synthesize turbidite --grid 100x100x50 --seed 10 --set scenario=1"))[0]
    cube = np.load(varve("seismic.npy", "seismic fan.npy --cell 50,50,1")).reshape(-1, 100, 100)
    figure, axes = row("A section across a turbidite fan", "Its synthetic seismic, with time downwards", height=2.8)
    facies(axes[0], grid[:, :, 50], aspect="auto")
    largest = np.abs(cube[:, :, 50]).max()
    axes[1].imshow(cube[:, :, 50], cmap="RdBu", vmin=-largest, vmax=largest, aspect="auto")
    save(figure, "seismic.png", ["mud", "channel", "lobe"])


def frame() -> None:
    scale = f"simulate {channels_model()} --image-cell 10,10 --true-scale"
    block = maps("block.npy", f"{scale} --grid 220x220 --cell 10,10")[0]
    grid = maps("turned.npy", f"{scale} --grid 60x60 --cell 25,25 --direction 30")[0]
    figure, axes = row(
        "A frame: cells of 10 m, turned by 30 degrees", "Another, in the grid's cells of 25 m", height=4.6
    )
    turn = Affine2D().rotate_deg(30) + axes[0].transData
    facies(axes[0], block, extent=(-1100, 1100, -1100, 1100), transform=turn)
    facies(axes[1], grid, extent=(-750, 750, -750, 750))
    for panel in axes:
        panel.add_patch(Rectangle((-750, -750), 1500, 1500, fill=False, edgecolor="black", linewidth=2))
        panel.set(xlim=(-1520, 1520), ylim=(-1520, 1520), frame_on=False)
    save(figure, "frame.png")


def properties() -> None:
    grid = np.load(varve("layers.npy", "synthesize channels --grid 128x128 --seed 5"))[0, 0]
    random = np.random.default_rng(1)
    x, y = random.integers(0, 128, (2, 300))
    porosity = np.array([0.08, 0.25, 0.16])[grid[y, x]] + 0.025 * random.normal(size=300)
    permeability = 10 ** (14 * porosity - 0.7 + 0.25 * random.normal(size=300))
    table = np.column_stack([x + 0.5, y + 0.5, porosity, permeability])
    np.savetxt("logs.csv", table, delimiter=",", header="x,y,poro,perm", comments="")
    command = "populate layers.npy --wells logs.csv --range 25,12"
    figure, axes = row("Facies", "Porosity", "Permeability, as log10 of mD", height=3.4)
    facies(axes[0], grid)
    values(axes[1], maps("poro.npy", f"{command} --log poro")[0], 0, 0.32, "viridis")
    values(axes[2], np.log10(maps("perm.npy", f"{command} --log perm --follows poro")[0]), -0.5, 4, "viridis")
    save(figure, "properties.png")


PICTURES = [training_image, denoising, check, scales, ensemble, proportions, known, probability, direction, seismic]
PICTURES += [frame, properties]

if __name__ == "__main__":
    pyplot.switch_backend("agg")
    pyplot.rcParams["axes.titlesize"] = 11
    os.makedirs(sys.argv[1], exist_ok=True)
    os.chdir(sys.argv[1])
    for picture in PICTURES:
        if picture.__name__ in sys.argv[2:] or len(sys.argv) == 2:
            picture()
