"""Times Varve and its peers in turn, and prints how many times as fast Varve is."""

import argparse
import io
import json
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable, Sequence
from importlib import metadata
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "compare"
RELEASE = "f56da0e"
UNETS = ["unet2d-forward", "unet2d-train", "unet3d-forward", "unet3d-train"]
# The option that names the image, and those of simulate.
SIMULATIONS = {
    "field": ("field", "--grid 400x400x100"),
    "maps": ("map", "--grid 64x64 -n 1000"),
    "one-map": ("map", "--grid 64x64"),
}
CASES = [*UNETS, "step3d", *SIMULATIONS]
# The package that each needs, and its script in bench/peer.
PYTHON_PEERS = {
    "pytorch": ("torch", ["speed.py"]),
    "bfloat16": ("torch", ["speed.py", "--bfloat16"]),
    "onnx": ("onnxruntime", ["onnx_speed.py"]),
}
PEERS = [*PYTHON_PEERS, "release"]
# The peer has one scale, so Varve is given the same work.
ONE_SCALE = ["--blocks", "none", "--no-check"]
TEN_STEPS = ["--steps", "10", "--eta", "1"]

Timer = Callable[[], Sequence[float]]


def output(*command: object, heap: str = "") -> str:
    words = [str(word) for word in command]
    flags = f"{heap} {os.environ.get('VARVE_OPTS', '')}"
    done = subprocess.run(words, capture_output=True, text=True, env={**os.environ, "VARVE_OPTS": flags})
    if done.returncode:
        sys.exit(f"{done.stderr}error: this failed: {' '.join(words)}")
    return done.stdout


def peer(script: str, *arguments: object) -> list[str]:
    return output(sys.executable, "-B", ROOT / "bench" / "peer" / script, *arguments).split()


def seconds(*command: object, heap: str = "") -> float:
    start = time.perf_counter()
    output(*command, heap=heap)
    return time.perf_counter() - start


def release() -> Path:
    """A checkout of the first release, whose launchers build it."""
    folder = WORK / RELEASE
    if not folder.exists():
        archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASE], capture_output=True)
        if archive.returncode:
            sys.exit(f"error: git cannot find the commit {RELEASE}; use a clone with the whole history")
        WORK.mkdir(parents=True, exist_ok=True)
        partial = Path(tempfile.mkdtemp(dir=WORK))
        tarfile.open(fileobj=io.BytesIO(archive.stdout)).extractall(partial)
        partial.rename(folder)
    return folder


def compare(names: list[str], unit: str, rounds: int, varve: Timer, peers: dict[str, Timer]) -> None:
    """Each timer returns one time for each name. A ratio pairs the runs of one round, as speed drifts."""
    timers = {**peers, "varve": varve}
    times: dict[str, list[Sequence[float]]] = {side: [] for side in timers}
    for turn in range(rounds if peers else 0):
        for side in list(timers)[:: -1 if turn % 2 else 1]:
            times[side].append(timers[side]())
    for side in peers:
        for name, ours, theirs in zip(names, zip(*times["varve"]), zip(*times[side])):
            ratios = [y / x for x, y in zip(ours, theirs)]
            print(
                f"{name:18}{side:9}{statistics.median(ours):10.2f} {unit:2}{statistics.median(theirs):10.2f} {unit:2}"
                f"{statistics.median(ratios):8.2f}   {' '.join(f'{ratio:.2f}' for ratio in ratios)}",
                flush=True,
            )


def compare_unet(case: str, options: argparse.Namespace) -> None:
    def of(side: str) -> Timer:
        if side in PYTHON_PEERS:
            return lambda: [float(peer(*PYTHON_PEERS[side][1], case)[1])]
        script = (release() if side == "release" else ROOT) / "bench" / "time"
        return lambda: [float(output(script, "--threads", options.threads, case).split()[1])]

    sides = [side for side in options.peers if side != "onnx" or case.endswith("forward")]
    compare([case], "ms", options.rounds, of("varve"), {side: of(side) for side in sides})


def compare_step(options: argparse.Namespace) -> None:
    def milliseconds(root: Path) -> list[float]:
        with tempfile.TemporaryDirectory() as run:
            result = Path(run, "result.json")
            case = f"Networks -p network=compact3d -p train=true -p threads={options.threads} -bm avgt -tu ms"
            output(root / "bench" / "jmh", *case.split(), "-rf", "json", "-rff", result)
            return [json.loads(result.read_text())[0]["primaryMetric"]["score"]]

    compare(["step3d"], "ms", options.rounds, lambda: milliseconds(ROOT), {"release": lambda: milliseconds(release())})


def compare_simulation(case: str, options: argparse.Namespace) -> None:
    """Times whole processes, each with a default model of its own version."""
    kind, words = SIMULATIONS[case]
    image = getattr(options, kind)
    arguments = [*words.split(), "--threads", options.threads, "--device", "cpu"]
    WORK.mkdir(parents=True, exist_ok=True)
    if case == "field":
        rows = [
            f"{(137 * well + 20) % 400 + 0.5},{8 * well + 4.5},{z + 0.5},{int((z + 7 * well) % 30 < 5)}\n"
            for well in range(50)
            for z in range(100)
        ]
        (WORK / "wells.csv").write_text("x,y,z,facies\n" + "".join(rows))
        arguments += ["--wells", WORK / "wells.csv"]

    def of(root: Path, version: str, *training: str) -> Timer:
        model = WORK / f"{image.name}.{version}.model"
        output(root / "varve", "--version")  # A build must not be timed.
        if not model.exists():
            output(root / "varve", "train", image, *training, "--out", model)
        return lambda: [
            seconds(root / "varve", "simulate", model, *arguments, "--out", WORK / "out.npy", heap="-Xmx4g")
        ]

    # The release's speed does not depend on what its model has learned.
    compare([case], "s", options.rounds, of(ROOT, "now"), {"release": of(release(), RELEASE, "--steps", "20")})


def compare_compact(options: argparse.Namespace) -> None:
    """Varve's times are those of whole processes; PyTorch's leave out its start and its files."""
    grid = ""  # PyTorch runs first, and says what size it simulated.
    launcher = ROOT / "varve"

    def pytorch() -> tuple[float, float]:
        nonlocal grid
        training, each, grid = peer("compact.py", options.image, options.steps)
        return float(training), float(each) * options.realizations

    def varve() -> tuple[float, float]:
        with tempfile.TemporaryDirectory() as run:
            model, ensemble = Path(run, "model.safetensors"), Path(run, "ensemble.npy")
            common = "--threads", options.threads, "--device", "cpu", "--out"
            size = "--grid", grid, "-n", options.realizations
            return (
                seconds(launcher, "train", options.image, "--steps", options.steps, *ONE_SCALE, *common, model),
                seconds(launcher, "simulate", model, *size, *TEN_STEPS, *common, ensemble),
            )

    output(launcher, "--version")  # A build must not be timed.
    compare(["compact-train", "compact-simulate"], "s", options.rounds, varve, {"pytorch": pytorch})


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def file(text: str) -> Path:
    if not Path(text).is_file():
        raise argparse.ArgumentTypeError(f"{text} is not a file")
    return Path(text)


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/compare", description=__doc__)
    add = parser.add_argument
    add("cases", nargs="*", metavar="CASE", help=f"{', '.join(CASES)} (default: those of the images, else the U-Nets)")
    add("--peer", action="append", choices=PEERS, dest="peers", help="for the U-Nets; repeatable (default: pytorch)")
    add("--rounds", type=positive, default=3, metavar="N", help="turns of each side (default: 3)")
    add("--threads", type=positive, default=2, metavar="N", help="for all sides (default: 2)")
    add("--field", type=file, metavar="FILE", help="a 3D training image with the codes 0 and 1, for field")
    add("--map", type=file, metavar="FILE", help="a 2D training image, for maps and one-map")
    add("--image", type=file, metavar="FILE", help="a GSLIB training image, to time compact against PyTorch")
    add("--steps", type=positive, default=1500, metavar="N", help="of training on that image (default: 1500)")
    add("--realizations", type=positive, default=1000, metavar="N", help="to simulate from it (default: 1000)")
    options = parser.parse_intermixed_args()
    possible = [case for case, (kind, _) in SIMULATIONS.items() if getattr(options, kind)]
    options.cases = options.cases or possible or ([] if options.image else UNETS)
    options.peers = options.peers or ["pytorch"]
    for case in options.cases:
        if case not in CASES:
            parser.error(f"there is no case '{case}'; choose from {', '.join(CASES)}")
        if case in SIMULATIONS and case not in possible:
            parser.error(f"{case} needs --{SIMULATIONS[case][0]}")
    return options


def print_versions(options: argparse.Namespace) -> None:
    sides = options.peers if set(options.cases) & set(UNETS) else []
    packages = {PYTHON_PEERS[side][0] for side in sides if side in PYTHON_PEERS}
    for package in sorted(packages | ({"torch"} if options.image else set())):
        try:
            version = metadata.version(package)
        except metadata.PackageNotFoundError:
            sys.exit(f"error: {sys.executable} has no {package}; set PYTHON to a Python that has it")
        print(package, version)
        if package == "torch" and tuple(map(int, version.split(".")[:2])) < (2, 4):
            print("This old version lacks fused Adam or fused attention on the CPU, which flatters Varve.")


def main() -> None:
    options = parse()
    for library in "OMP", "MKL", "OPENBLAS":
        os.environ[f"{library}_NUM_THREADS"] = str(options.threads)
    print_versions(options)
    print(
        f"{f'{options.threads} threads':18}{'peer':9}{'Varve':>13}{'the peer':>13}{'ratio':>8}   each round", flush=True
    )
    for case in options.cases:
        if case in UNETS:
            compare_unet(case, options)
        elif case in SIMULATIONS:
            compare_simulation(case, options)
        else:
            compare_step(options)
    if options.image:
        compare_compact(options)


if __name__ == "__main__":
    main()
