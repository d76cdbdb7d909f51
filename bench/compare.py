"""Times Varve and PyTorch in turn, and prints how many times as fast Varve is."""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

BENCH = Path(__file__).resolve().parent
VARVE = BENCH.parent / "varve"
CASES = ["unet2d-forward", "unet2d-train", "unet3d-forward", "unet3d-train"]
# The peer has one scale, so Varve is given the same work.
ONE_SCALE = ["--blocks", "none", "--no-check"]
TEN_STEPS = ["--steps", "10", "--eta", "1"]


def output(*command: object) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{done.stderr}error: this failed: {' '.join(words)}")
    return done.stdout


def peer(script: str, *arguments: object) -> list[str]:
    return output(sys.executable, "-B", BENCH / "peer" / script, *arguments).split()


def seconds(*command: object) -> float:
    start = time.perf_counter()
    output(*command)
    return time.perf_counter() - start


def compare(
    names: list[str],
    unit: str,
    rounds: int,
    varve: Callable[[], Sequence[float]],
    pytorch: Callable[[], Sequence[float]],
) -> None:
    """Each side returns one time for each name. A ratio pairs neighbouring runs, as speed drifts."""
    ours: list[Sequence[float]] = []
    theirs: list[Sequence[float]] = []
    for turn in range(rounds):
        for times, side in ((theirs, pytorch), (ours, varve))[:: -1 if turn % 2 else 1]:
            times.append(side())
    for name, a, b in zip(names, zip(*ours), zip(*theirs)):
        ratios = [y / x for x, y in zip(a, b)]
        print(
            f"{name:18}{statistics.median(a):10.1f} {unit:2}{statistics.median(b):10.1f} {unit:2}"
            f"{statistics.median(ratios):8.2f}   {' '.join(f'{ratio:.2f}' for ratio in ratios)}",
            flush=True,
        )


def compare_case(case: str, options: argparse.Namespace) -> None:
    compare(
        [case],
        "ms",
        options.rounds,
        lambda: [float(output(BENCH / "time", "--threads", options.threads, case).split()[1])],
        lambda: [float(peer("speed.py", case)[1])],
    )


def compare_compact(options: argparse.Namespace) -> None:
    """Varve's times are those of whole processes; PyTorch's leave out its start and its files."""
    grid = ""  # PyTorch runs first, and says what size it simulated.

    def pytorch() -> tuple[float, float]:
        nonlocal grid
        training, each, grid = peer("compact.py", options.image, options.steps)
        return float(training), float(each) * options.realizations

    def varve() -> tuple[float, float]:
        with tempfile.TemporaryDirectory() as run:
            model, ensemble = Path(run, "model.safetensors"), Path(run, "ensemble.npy")
            common = "--threads", options.threads, "--device", "cpu", "--out"
            return (
                seconds(VARVE, "train", options.image, "--steps", options.steps, *ONE_SCALE, *common, model),
                seconds(
                    VARVE, "simulate", model, "--grid", grid, "-n", options.realizations, *TEN_STEPS, *common, ensemble
                ),
            )

    output(VARVE, "--version")  # A build must not be timed.
    compare(["compact-train", "compact-simulate"], "s", options.rounds, varve, pytorch)


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/compare", description=__doc__)
    add = parser.add_argument
    add("cases", nargs="*", metavar="CASE", help=f"{', '.join(CASES)} (default: all, or none with --image)")
    add("--rounds", type=positive, default=3, metavar="N", help="turns of each side (default: 3)")
    add("--threads", type=positive, default=2, metavar="N", help="for both sides (default: 2)")
    add("--image", type=Path, metavar="FILE", help="train and simulate compact on this GSLIB training image")
    add("--steps", type=positive, default=1500, metavar="N", help="of training on the image (default: 1500)")
    add("--realizations", type=positive, default=1000, metavar="N", help="to simulate (default: 1000)")
    options = parser.parse_intermixed_args()
    for case in options.cases:
        if case not in CASES:
            parser.error(f"there is no case '{case}'; choose from {', '.join(CASES)}")
    if options.image and not options.image.is_file():
        parser.error(f"{options.image} is not a file")

    for library in "OMP", "MKL", "OPENBLAS":
        os.environ[f"{library}_NUM_THREADS"] = str(options.threads)
    try:
        import torch
    except ImportError:
        parser.error(f"{sys.executable} has no PyTorch; set PYTHON to a Python that has it")
    print(f"PyTorch {torch.__version__}, threads: {torch.get_num_threads()}")
    if tuple(map(int, torch.__version__.split(".")[:2])) < (2, 4):
        print("This old version lacks fused Adam or fused attention on the CPU, which flatters Varve.")
    print(f"{'':18}{'Varve':>13}{'PyTorch':>13}{'ratio':>8}   each round", flush=True)
    for case in options.cases or ([] if options.image else CASES):
        compare_case(case, options)
    if options.image:
        compare_compact(options)


if __name__ == "__main__":
    main()
