"""The DiffSIM noise predictor (Xu, Song and Mukerji, appendix A) in PyTorch, for 2D and 3D grids.

It is what the `diffsim` architecture is timed against.
"""

import math

import torch
import torch.nn.functional as F
from torch import Tensor, nn

HEADS, HEAD_SIZE, GROUPS, EPS = 4, 32, 4, 1e-5


def conv(rank: int, cin: int, cout: int, kernel: int, bias: bool = True) -> nn.Module:
    layer = nn.Conv2d if rank == 2 else nn.Conv3d
    return layer(cin, cout, kernel, padding=kernel // 2, bias=bias)


def plain_attention(q: Tensor, k: Tensor, v: Tensor) -> Tensor:
    return ((q * HEAD_SIZE**-0.5) @ k.transpose(-1, -2)).softmax(-1) @ v


# The fused kernel came with PyTorch 2.
attend = getattr(F, "scaled_dot_product_attention", plain_attention)


def space_to_depth(x: Tensor) -> Tensor:
    """Halves each spatial axis. New channel = old channel * 2^rank + offset, last axis fastest."""
    n, c, *size = x.shape
    rank = len(size)
    x = x.reshape(n, c, *[d for s in size for d in (s // 2, 2)])
    x = x.permute(0, 1, *range(3, 2 + 2 * rank, 2), *range(2, 2 + 2 * rank, 2))
    return x.reshape(n, c << rank, *[s // 2 for s in size])


class Block(nn.Module):
    """Weight-standardized convolution, group norm, optional scale and shift, SiLU."""

    def __init__(self, rank: int, cin: int, cout: int) -> None:
        super().__init__()
        self.conv = conv(rank, cin, cout, 3)
        self.norm = nn.GroupNorm(GROUPS, cout, EPS)

    def forward(self, x: Tensor, film: Tensor | None = None) -> Tensor:
        w = self.conv.weight
        var, mean = torch.var_mean(w, tuple(range(1, w.ndim)), correction=0, keepdim=True)
        convolve = F.conv2d if x.ndim == 4 else F.conv3d
        x = self.norm(convolve(x, (w - mean) * (var + EPS).rsqrt(), self.conv.bias, padding=1))
        if film is not None:
            scale, shift = film.reshape(*film.shape, *[1] * (x.ndim - 2)).chunk(2, 1)
            x = x * (1 + scale) + shift
        return F.silu(x)


class ResBlock(nn.Module):
    def __init__(self, rank: int, cin: int, cout: int, time_size: int) -> None:
        super().__init__()
        self.time = nn.Linear(time_size, 2 * cout)
        self.first = Block(rank, cin, cout)
        self.second = Block(rank, cout, cout)
        self.skip = conv(rank, cin, cout, 1) if cin != cout else nn.Identity()

    def forward(self, x: Tensor, time: Tensor) -> Tensor:
        return self.second(self.first(x, self.time(F.silu(time)))) + self.skip(x)


class Attention(nn.Module):
    """Pre-norm residual attention: linear (Shen et al. 2021) or full softmax."""

    def __init__(self, rank: int, channels: int, linear: bool) -> None:
        super().__init__()
        self.linear = linear
        self.norm = nn.GroupNorm(1, channels, EPS)
        self.qkv = conv(rank, channels, 3 * HEADS * HEAD_SIZE, 1, bias=False)
        self.out = conv(rank, HEADS * HEAD_SIZE, channels, 1)
        self.out_norm = nn.GroupNorm(1, channels, EPS) if linear else nn.Identity()

    def forward(self, x: Tensor) -> Tensor:
        n, _, *size = x.shape
        q, k, v = self.qkv(self.norm(x)).reshape(n, 3, HEADS, HEAD_SIZE, -1).unbind(1)
        if self.linear:
            y = (v @ k.softmax(-1).transpose(-1, -2)) @ (q.softmax(-2) * HEAD_SIZE**-0.5)
        else:
            y = attend(*(t.transpose(-1, -2).contiguous() for t in (q, k, v))).transpose(-1, -2)
        return x + self.out_norm(self.out(y.reshape(n, -1, *size)))


class Stage(nn.Module):
    """Two residual blocks, linear attention, and the convolution that leads to the next level."""

    def __init__(self, rank: int, cin: int, width: int, time_size: int, leave: nn.Module) -> None:
        super().__init__()
        self.first = ResBlock(rank, cin, width, time_size)
        self.second = ResBlock(rank, cin, width, time_size)
        self.attention = Attention(rank, width, linear=True)
        self.leave = leave


class UNet(nn.Module):
    def __init__(
        self, rank: int = 2, cin: int = 1, cout: int = 1, width: int = 64, multipliers: tuple[int, ...] = (1, 2, 4)
    ) -> None:
        super().__init__()
        self.width, time_size = width, 4 * width
        widths = [width] + [width * m for m in multipliers]
        levels = list(zip(widths, widths[1:]))
        self.time_in = nn.Linear(width, time_size)
        self.time_out = nn.Linear(time_size, time_size)
        self.stem = conv(rank, cin, width, 1)
        self.down, self.up = nn.ModuleList(), nn.ModuleList()
        for i, (a, b) in enumerate(levels):
            leave = conv(rank, a << rank, b, 1) if i < len(levels) - 1 else conv(rank, a, b, 3)
            self.down.append(Stage(rank, a, a, time_size, leave))
        self.mid_first = ResBlock(rank, widths[-1], widths[-1], time_size)
        self.mid_attention = Attention(rank, widths[-1], linear=False)
        self.mid_second = ResBlock(rank, widths[-1], widths[-1], time_size)
        for a, b in reversed(levels):
            self.up.append(Stage(rank, a + b, b, time_size, conv(rank, b, a, 3)))
        self.last = ResBlock(rank, 2 * width, width, time_size)
        self.head = conv(rank, width, cout, 1)

    def forward(self, x: Tensor, step: Tensor) -> Tensor:
        half = self.width // 2
        angle = step[:, None] * torch.exp(torch.arange(half, dtype=x.dtype) * (-math.log(1e4) / (half - 1)))
        time = self.time_out(F.gelu(self.time_in(torch.cat([angle.sin(), angle.cos()], 1))))
        x = stem = self.stem(x)
        skips = []
        for stage in self.down:
            x = stage.first(x, time)
            skips.append(x)
            x = stage.attention(stage.second(x, time))
            skips.append(x)
            x = stage.leave(x if stage is self.down[-1] else space_to_depth(x))
        x = self.mid_second(self.mid_attention(self.mid_first(x, time)), time)
        for stage in self.up:
            x = stage.first(torch.cat([x, skips.pop()], 1), time)
            x = stage.attention(stage.second(torch.cat([x, skips.pop()], 1), time))
            x = stage.leave(x if stage is self.up[-1] else F.interpolate(x, scale_factor=2.0))
        return self.head(self.last(torch.cat([x, stem], 1), time))
