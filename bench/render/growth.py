"""The rows on memory, and on how time and memory grow with the work."""

import math
from collections.abc import Iterator
from statistics import median

from .context import Context
from .program import Run
from .rows import Row
from .shapes import write_thin_section
from .workspace import MILLION, SCENES

BLOCK = SCENES / "block.toml"

# Tenfold, and a tenth more: work that is exactly linear would otherwise miss in every second run.
LINEAR = 11

# A straight line has 1 and a parabola 2.8. Buffers that grow in steps move it a little.
STRAIGHT = 1.25


def megabytes(size: float) -> str:
    return f"{size / 1e6:.0f} MB"


def idle_bytes(context: Context) -> int:
    """What the program and its libraries take with next to no scene."""
    return context.conoid.render(BLOCK, 1, "film.size=8").peak_bytes


def memory(context: Context) -> Iterator[Row]:
    render, idle = context.conoid.render, idle_bytes(context)
    mesh = render(context.workspace.scene(SCENES / "mesh.xml", 48), 1).peak_bytes
    detail = f"of the whole process, which starts at {megabytes(idle)}"
    yield Row("Peak memory with a million triangles, in MB", mesh / 1e6, detail, at_most=250)

    films = {"colour": ["film.size=1024"], "Stokes": ["film.size=512", "film.bands=16", "film.stokes=true"]}
    for kind, settings in films.items():
        run = render(BLOCK, 1, "render.max_depth=1", *settings)
        used, output = run.peak_bytes - idle, sum(4 * layer.size for layer in run.layers.values())
        yield Row(
            f"Peak memory of a {kind} film, over its output",
            used / output,
            f"{megabytes(used)} for {megabytes(output)} of floats in {len(run.layers)} layers",
            at_most=3,
        )

    few, many = (render(BLOCK, samples, "film.size=16").peak_bytes for samples in (32, 3200))
    detail = f"{megabytes(many)} against {megabytes(few)}"
    yield Row("Peak memory at 100 times the samples, as a ratio", many / few, detail, at_most=1.02)


def scaling(context: Context) -> Iterator[Row]:
    render = context.conoid.render

    def pixels(work: int) -> Run:
        return render(BLOCK, 1, f"film.size={round(math.sqrt(work * 100_000))}")

    def samples(work: int) -> Run:
        return render(BLOCK, 128 * work, "film.size=64")

    def triangles(work: int) -> Run:
        return render(context.workspace.scene(SCENES / "mesh.xml", 48, work * MILLION // 5), 1)

    def grains(work: int) -> Run:
        scene = context.workspace.folder / "section.toml"
        write_thin_section(scene, 1000 * work)
        return render(scene, 1)

    for run in (pixels, samples, triangles, grains):
        title = f"Ten times the {run.__name__}"
        small, large = zip(*((run(1), run(10)) for _ in range(3)), strict=True)
        before, after = (median(each.seconds_with_loading for each in runs) for runs in (small, large))
        detail = f"{after:.2f} s against {before:.2f} s, with loading"
        yield Row(f"{title}: time, as a ratio", after / before, detail, at_most=LINEAR)
        if run is not samples:
            peaks = median(each.peak_bytes for each in small), run(4).peak_bytes, large[0].peak_bytes
            yield memory_growth(title, *peaks)


def memory_growth(title: str, once: float, fourfold: float, tenfold: float) -> Row:
    """Compares slopes, since what the program takes to start would hide any growth in a ratio of peaks."""
    early, late = (fourfold - once) / 3, (tenfold - fourfold) / 6
    detail = f"{megabytes(once)}, {megabytes(fourfold)} and {megabytes(tenfold)} at 1, 4 and 10 times"
    ratio = late / early if early > 0 else math.nan
    return Row(f"{title}: memory for each one added, late over early", ratio, detail, at_most=STRAIGHT)
