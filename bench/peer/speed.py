"""Times PyTorch on the benchmark cases: `python speed.py [--compile] [--bfloat16] [CASE ...]`.

Prints one line a case: its name, then the median milliseconds of the faster memory layout.
It computes in float32, or with --bfloat16 under autocast.
"""

import statistics
import sys
import time

import torch
import torch.nn.functional as F
from unet import UNet

# name: (batch, grid, width, whether the step includes backward and Adam)
CASES = {
    "unet2d-forward": (8, (64, 64), 64, False),
    "unet2d-train": (8, (64, 64), 64, True),
    "unet3d-forward": (1, (32, 48, 48), 32, False),
    "unet3d-train": (1, (32, 48, 48), 32, True),
}


def median_ms(case: str, channels_last: bool, compiled: bool, bfloat16: bool) -> float:
    batch, grid, width, train = CASES[case]
    torch.manual_seed(0)
    net, x, step = UNet(len(grid), width=width), torch.randn(batch, 1, *grid), torch.full((batch,), 700.0)
    if channels_last:
        layout = torch.channels_last if len(grid) == 2 else torch.channels_last_3d
        net, x = net.to(memory_format=layout), x.to(memory_format=layout)
    try:
        adam = torch.optim.Adam(net.parameters(), 1e-4, fused=True)
    except (RuntimeError, TypeError):  # Older versions have no fused step on the CPU.
        adam = torch.optim.Adam(net.parameters(), 1e-4)
    predict = torch.compile(net) if compiled else net
    times = []
    for _ in range(7):
        start = time.perf_counter()
        with torch.set_grad_enabled(train):
            with torch.autocast("cpu", torch.bfloat16, enabled=bfloat16):
                y = predict(x, step).float()
            if train:
                adam.zero_grad()
                F.mse_loss(y, x).backward()
                adam.step()
        times.append(1e3 * (time.perf_counter() - start))
    return statistics.median(times[2:])


if __name__ == "__main__":
    print("PyTorch", torch.__version__, "on", torch.get_num_threads(), "threads", file=sys.stderr)
    for name in [a for a in sys.argv[1:] if not a.startswith("--")] or CASES:
        best = min(median_ms(name, last, "--compile" in sys.argv, "--bfloat16" in sys.argv) for last in (False, True))
        print(name, round(best, 1), flush=True)
