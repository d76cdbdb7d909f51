"""Times the `compact` recipe in PyTorch: `python compact.py TRAINING_IMAGE [STEPS]`.

The image is a GSLIB grid of at least 64x64 or 32x32x16 cells, with `nx ny nz` on its first line.
Prints the seconds of training, the seconds for each realization, and the realizations' size.
"""

import copy
import math
import sys
import time
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
import torch.nn.functional as F
from torch import Tensor, nn
from unet import conv, space_to_depth


def load(path: str) -> np.ndarray:
    """Returns [n, z, y, x]."""
    size, count, *rest = Path(path).read_text().splitlines()
    nx, ny, nz = map(int, size.split()[:3])
    columns = int(count.split()[0])
    values = np.array(" ".join(rest[columns:]).split(), float).reshape(-1, columns)
    return values.T.reshape(-1, nz, ny, nx).astype(int)


def windows(grids: np.ndarray, shape: Sequence[int], count: int, seed: int = 0) -> np.ndarray:
    rng = np.random.default_rng(seed)
    corners = [[rng.integers(full - s + 1) for full, s in zip(grids.shape[1:], shape)] for _ in range(count)]
    return np.stack(
        [grids[rng.integers(len(grids))][tuple(slice(o, o + s) for o, s in zip(c, shape))] for c in corners]
    )


def depth_to_space(x: Tensor) -> Tensor:
    n, c, *size = x.shape
    rank = len(size)
    x = x.reshape(n, c >> rank, *[2] * rank, *size)
    x = x.permute(0, 1, *[d for i in range(rank) for d in (2 + rank + i, 2 + i)])
    return x.reshape(n, c >> rank, *[2 * s for s in size])


def per_sample(values: Tensor, like: Tensor) -> Tensor:
    return values.reshape(*values.shape, *[1] * (like.ndim - values.ndim))


def zeroed(layer: nn.Module) -> nn.Module:
    for p in layer.parameters():
        nn.init.zeros_(p)
    return layer


class Res(nn.Module):
    def __init__(self, rank: int, c: int) -> None:
        super().__init__()
        self.film, self.a, self.b = nn.Linear(64, 2 * c), conv(rank, c, c, 3), zeroed(conv(rank, c, c, 3))

    def forward(self, x: Tensor, level: Tensor) -> Tensor:
        scale, shift = per_sample(self.film(level), x).chunk(2, 1)
        normed = x * (x.square().mean(1, keepdim=True) + 1e-6).rsqrt()
        return x + self.b(F.silu(self.a(normed * (1 + scale) + shift)))


class Compact(nn.Module):
    """Maps a noisy centred one-hot grid, its noise level and the known cells to facies logits."""

    def __init__(self, rank: int, facies: int, widths: Sequence[int] = (32, 64, 96)) -> None:
        super().__init__()
        steps = list(zip(widths, widths[1:]))
        self.level = nn.Sequential(nn.Linear(16, 64), nn.SiLU(), nn.Linear(64, 64), nn.SiLU())
        self.stem = conv(rank, (2 * facies + 1) << rank, widths[0], 3)
        self.encode = nn.ModuleList(Res(rank, c) for c in widths)
        self.decode = nn.ModuleList(Res(rank, c) for c in widths)
        self.down = nn.ModuleList(conv(rank, a << rank, b, 1) for a, b in steps)
        self.up = nn.ModuleList(conv(rank, b, a << rank, 1) for a, b in steps)
        self.head = zeroed(conv(rank, widths[0], facies << rank, 3))

    def forward(self, x: Tensor, sigma: Tensor, mask: Tensor, one_hot: Tensor) -> Tensor:
        angle = sigma.log()[:, None] * 2 ** torch.linspace(-2, 2, 8)
        level = self.level(torch.cat([angle.sin(), angle.cos()], 1))
        x = (x - x.mean(1, keepdim=True)) * per_sample(sigma**2 + 0.2, x).rsqrt()
        x = self.stem(space_to_depth(torch.cat([x, 4 * mask * one_hot, 4 * mask], 1)))
        skips = []
        for block, down in zip(self.encode, self.down):
            skips.append(block(x, level))
            x = down(space_to_depth(skips[-1]))
        x = self.decode[-1](self.encode[-1](x, level), level)
        for block, up in reversed(list(zip(self.decode, self.up))):
            x = block(depth_to_space(up(x)) + skips.pop(), level)
        return depth_to_space(self.head(x))


def orthogonalize(g: Tensor) -> Tensor:
    """Muon's five Newton-Schulz steps."""
    x = g / (g.norm() + 1e-7)
    x = x.T if g.shape[0] > g.shape[1] else x
    for _ in range(5):
        gram = x @ x.T
        x = 3.4445 * x + (-4.775 * gram + 2.0315 * gram @ gram) @ x
    return x.T if g.shape[0] > g.shape[1] else x


class Task:
    def __init__(self, path: str) -> None:
        grids = load(path)
        self.codes, self.grids = np.unique(grids), np.searchsorted(np.unique(grids), grids)
        self.rank, self.patch, self.batch = (2, (1, 64, 64), 8) if grids.shape[1] == 1 else (3, (16, 32, 32), 4)
        self.prior = torch.tensor(np.bincount(self.grids.ravel()) / grids.size).float().reshape(1, -1, *[1] * self.rank)

    def draw(self, wells: Sequence[int] | np.ndarray) -> tuple[Tensor, Tensor]:
        """One random patch for each entry of `wells`, one-hot, and a mask of that many vertical wells."""
        patches = torch.tensor(windows(self.grids, self.patch, len(wells), np.random.randint(2**31)))
        mask = torch.stack([torch.randperm(math.prod(self.patch[1:])) < n for n in wells]).float()
        mask = mask.reshape(-1, 1, 1, *self.patch[1:]).expand(-1, 1, *self.patch)
        return F.one_hot(patches, len(self.codes)).movedim(-1, 1).float().squeeze(2), mask.squeeze(2)


def train(task: Task, steps: int) -> Compact:
    net, n = Compact(task.rank, len(task.codes)), task.batch
    average = copy.deepcopy(net)
    momenta = {p: torch.zeros_like(p) for name, p in net.named_parameters() if p.ndim > 2 and "head" not in name}
    adam = torch.optim.Adam([p for p in net.parameters() if p not in momenta], betas=(0.9, 0.99))
    dilate, most = (F.max_pool2d, 64) if task.rank == 2 else (F.max_pool3d, 24)
    for step in range(steps):
        clean, mask = task.draw(np.random.randint(1, most + 1, n) * (np.random.rand(n) > 0.2))
        quantiles = ((torch.arange(n) + torch.rand(n)) / n).clamp(1e-4, 1 - 1e-4)
        sigma = (0.4 + 1.1 * torch.special.ndtri(quantiles)).exp()
        logits = net(clean - task.prior + per_sample(sigma, clean) * torch.randn_like(clean), sigma, mask, clean)
        weight = (1 - mask) * (1 + 8 * dilate(mask, 5, 1, 2))
        net.zero_grad()
        (F.cross_entropy(logits, clean, reduction="none") * weight[:, 0]).mean().backward()
        nn.utils.clip_grad_norm_(net.parameters(), 1.0)
        rate = min(1, (step + 1) / 30, (steps - step) / (0.6 * steps))
        adam.param_groups[0]["lr"] = 2e-3 * rate
        adam.step()
        with torch.no_grad():
            for p, momentum in momenta.items():
                update = orthogonalize(p.grad.lerp(momentum.lerp_(p.grad, 0.05), 0.95).flatten(1))
                p -= 0.01 * rate * max(1, update.shape[0] / update.shape[1]) ** 0.5 * update.reshape(p.shape)
            for a, p in zip(average.parameters(), net.parameters()):
                a.lerp_(p, 1 - min(0.99, (1 + step) / (10 + step)))
    return average


@torch.no_grad()
def sample(net: Compact, task: Task, one_hot: Tensor, mask: Tensor, steps: int = 10) -> Tensor:
    """DPM-Solver++(2M) in its stochastic form, on log-spaced noise levels from 30 to 0.35."""
    sigmas = torch.linspace(math.log(30), math.log(0.35), steps).exp()
    ratio = (sigmas[1] / sigmas[0]) ** 2
    x = sigmas[0] * torch.randn_like(one_hot)
    previous: Tensor | None = None
    for sigma in sigmas:
        probability = net(x, sigma.expand(len(x)), mask, one_hot).softmax(1).lerp(one_hot, mask)
        estimate = probability - task.prior
        target = estimate if previous is None else 1.5 * estimate - 0.5 * previous
        x = ratio * x + (1 - ratio) * target + sigma * (ratio * (1 - ratio)).sqrt() * torch.randn_like(x)
        previous = estimate
    return probability.argmax(1)


def main(path: str, steps: int | str = 1500) -> None:
    torch.manual_seed(0)
    np.random.seed(0)
    task, start = Task(path), time.perf_counter()
    net = train(task, int(steps))
    trained = time.perf_counter()
    count = sum(len(sample(net, task, *task.draw([0] * 16))) for _ in range(8))
    size = "x".join(map(str, task.patch[::-1][: task.rank]))
    print(trained - start, (time.perf_counter() - trained) / count, size)


if __name__ == "__main__":
    main(*sys.argv[1:])
