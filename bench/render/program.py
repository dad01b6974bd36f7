"""Runs conoid as a user would, and reads what it reports."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import OpenImageIO as oiio

from .estimates import Pixels, Render


def read_layers(image: Path) -> dict[str, Pixels]:
    # An ImageBuf would give cached pixels for a file that was rewritten within one second.
    file = oiio.ImageInput.open(str(image))
    if file is None:
        raise OSError(oiio.geterror())
    names, pixels = file.spec().channelnames, file.read_image(oiio.FLOAT)
    file.close()
    return dict(zip(names, np.moveaxis(pixels.astype(np.float64), -1, 0), strict=True))


@dataclass(frozen=True)
class Run:
    layers: dict[str, Pixels]
    statistics: dict[str, Any]
    peak_bytes: int

    @property
    def seconds(self) -> float:
        return float(self.statistics["processor_seconds"]["render"])

    @property
    def seconds_with_loading(self) -> float:
        return self.seconds + float(self.statistics["processor_seconds"]["load"])

    def colour(self) -> Render:
        pixels = np.stack([self.layers[name] for name in "RGB"], axis=-1)
        return Render(pixels, self.seconds, self.statistics["samples"])


@dataclass(frozen=True)
class Conoid:
    program: Path
    folder: Path

    def render(self, scene: Path, samples: int, *settings: str, seed: int = 0, threads: int = 1) -> Run:
        image, statistics, peak = (self.folder / name for name in ("image.exr", "stats.json", "peak.txt"))
        # A child of this process would inherit its peak memory; one of GNU time starts small.
        command = ["/usr/bin/time", "--format=%M", f"--output={peak}", self.program, "render", scene]
        command += ["--quiet", "-o", image, "--stats", statistics]
        command += ["--samples", samples, "--seed", seed, "--threads", threads]
        command += [word for setting in settings for word in ("--set", setting)]
        subprocess.run([str(word) for word in command], check=True, capture_output=True, text=True)
        return Run(read_layers(image), json.loads(statistics.read_text()), 1024 * int(peak.read_text()))
