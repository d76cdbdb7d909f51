"""Times ONNX Runtime on the forward cases of speed.py: `python onnx_speed.py [CASE ...]`.

Needs onnx, onnxscript and onnxruntime beside torch. Prints each case's name and median milliseconds (float32).
"""

import io
import statistics
import sys
import time

import onnxruntime
import torch
from speed import CASES
from unet import UNet


def median_ms(case: str) -> float:
    batch, grid, width, _ = CASES[case]
    inputs, file = (torch.randn(batch, 1, *grid), torch.full((batch,), 700.0)), io.BytesIO()
    torch.onnx.export(UNet(len(grid), width=width).eval(), inputs, file, input_names=["x", "step"], dynamo=False)
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = torch.get_num_threads()
    session, times = onnxruntime.InferenceSession(file.getvalue(), options), []
    for _ in range(7):
        start = time.perf_counter()
        session.run(None, {"x": inputs[0].numpy(), "step": inputs[1].numpy()})
        times.append(1e3 * (time.perf_counter() - start))
    return statistics.median(times[2:])


if __name__ == "__main__":
    for name in sys.argv[1:] or ("unet2d-forward", "unet3d-forward"):
        print(name, round(median_ms(name), 1), flush=True)
