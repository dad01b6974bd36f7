"""The rows that compare times: with GSL, with Mitsuba, and between thread counts."""

import math
import os
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from .context import Context
from .estimates import Cost
from .peer import POLARIZED, SAMPLERS, UNPOLARIZED, Mitsuba, Tuning
from .rows import Row
from .workspace import SCENES

SAMPLES = 64
SMALL = 48  # The pixels across an image that only has to give a time, or rank settings.
REPEATS = 3  # Of a time that needs no variance.
TURNS = 12  # Of a short time, of which the best counts.

# The best settings found for each scene, polarized and not. Any other scene is tuned when it is measured.
TUNINGS = {
    SCENES / "room.xml": [Tuning("stratified", rr_depth=5), Tuning("stratified", rr_depth=2)],
    SCENES / "brilliant.xml": [Tuning("multijitter", rr_depth=12), Tuning("multijitter", rr_depth=8)],
    SCENES / "mesh.xml": [Tuning("multijitter", rr_depth=8), Tuning("multijitter", rr_depth=12)],
}


def microseconds(seconds: float) -> str:
    return f"{seconds * 1e6:.2f} µs"


def tune(scene: Path, variant: str, seeds: int) -> Tuning:
    """The sampler, and then the start of Russian roulette, with which Mitsuba is soonest at a variance."""
    products: dict[Tuning, float] = {}

    def product(tuning: Tuning) -> float:
        if tuning not in products:
            peer = Mitsuba(scene, variant, tuning)
            cost = Cost.of([peer.render(SAMPLES, seed) for seed in range(seeds)])
            figures = f"{microseconds(cost.seconds)}, variance {cost.variance:.3g}"
            print(f"  {variant}, {tuning}: {figures}", file=sys.stderr)
            products[tuning] = cost.product
        return products[tuning]

    best = min(map(Tuning, SAMPLERS), key=product)
    return min((replace(best, rr_depth=depth) for depth in (2, 3, 5, 8, 12, 32)), key=product)


def fastest(scene: Path, variants: Sequence[str], tuning: Tuning, **values: float) -> Mitsuba:
    # Neither compiling nor a busy moment may cost Mitsuba its better variant, so close rivals take turns.
    best = {Mitsuba(scene, variant, tuning, stokes=False, **values): math.inf for variant in variants}
    for seed in range(TURNS // 2):
        for peer, seconds in best.items():
            if seed < 2 or seconds < 2 * min(best.values()):
                best[peer] = min(seconds, peer.render(SAMPLES // 4, seed).seconds_per_sample)
    return min(best, key=best.__getitem__)


def equal_variance(context: Context, source: Path, title: str) -> Iterator[Row]:
    kinds = POLARIZED, UNPOLARIZED
    tunings = TUNINGS.get(source)
    if tunings is None or context.tune:
        small = context.workspace.scene(source, SMALL)
        tunings = [tune(small, variants[0], context.seeds) for variants in kinds]
    scene = context.workspace.scene(source, context.side)
    peers = [fastest(scene, variants, tuning) for variants, tuning in zip(kinds, tunings, strict=True)]
    # The renderers take turns, so that a change in the machine's speed meets them all.
    turns = [
        [context.conoid.render(scene, SAMPLES, seed=seed).colour(), *(p.render(SAMPLES, seed) for p in peers)]
        for seed in range(context.seeds)
    ]
    ours, *others = (Cost.of(renders) for renders in zip(*turns, strict=True))
    for peer, theirs, kind, target in zip(peers, others, ("polarized", "unpolarized"), (3, 1), strict=True):
        error = (ours.relative_error**2 + theirs.relative_error**2) ** 0.5
        yield Row(
            f"{title}: times sooner at equal variance than {kind} Mitsuba",
            theirs.product / ours.product,
            f"{microseconds(ours.seconds)} a sample against {microseconds(theirs.seconds)}; "
            f"variance {ours.variance:.3g} against {theirs.variance:.3g} (±{error:.0%}); "
            f"mean {ours.brightness / theirs.brightness - 1:+.1%}; {peer.variant}, {peer.tuning}",
            at_least=target,
        )


def biaxial_brilliant(context: Context) -> Iterator[Row]:
    source = SCENES / "brilliant.xml"
    scene = context.workspace.scene(source, SMALL)
    stone = 'shapes.0={ type = "gem", girdle_facets = 16, material = "chrysoberyl" }'
    # Time for each sample is what counts here, so Mitsuba has its cheapest sampler.
    peer = fastest(scene, POLARIZED, Tuning("independent"), index=1.745)
    turns = [
        (context.conoid.render(scene, SAMPLES, stone, seed=seed).colour(), peer.render(SAMPLES, seed))
        for seed in range(REPEATS)
    ]
    ours, theirs = (Cost.of(renders).seconds for renders in zip(*turns, strict=True))
    yield Row(
        "Biaxial brilliant: times as fast per sample as glass in polarized Mitsuba",
        theirs / ours,
        f"chrysoberyl, {microseconds(ours)} against {microseconds(theirs)}; {peer.variant}, independent",
        at_least=1,
    )


def solver(context: Context) -> Iterator[Row]:
    return (Row(**line) for line in context.solver_report() if "measure" in line)


def crystal_vertex(context: Context) -> Iterator[Row]:
    def turn(seed: int) -> tuple[float, float]:
        run = context.conoid.render(SCENES / "block.toml", 16, seed=seed)
        gsl_seconds = context.solver_report("--filter", "GSL/generic")[0]["gsl_seconds"]
        return run.seconds / run.statistics["crystal_vertices"], gsl_seconds

    # GSL's time is the best of many short runs, so conoid's is too.
    ours, gsl = map(min, zip(*map(turn, range(TURNS)), strict=True))
    yield Row(
        "Whole render time per crystal vertex, in GSL solves",
        ours / gsl,
        f"{ours * 1e9:.0f} ns against {gsl * 1e9:.0f} ns",
        at_most=0.2,
    )


def two_threads(context: Context) -> Iterator[Row]:
    if len(os.sched_getaffinity(0)) < 2:
        yield Row("Two threads: times as fast as one", float("nan"), "needs two processors", at_least=1.85)
        return
    scene = context.workspace.scene(SCENES / "room.xml", context.side)

    def seconds(threads: int, process: int = 0) -> float:
        conoid = replace(context.conoid, folder=context.conoid.folder / f"process-{process}")
        conoid.folder.mkdir(exist_ok=True)
        return float(conoid.render(scene, SAMPLES, threads=threads).statistics["seconds"]["render"])

    # Two processes share no work, so they show what the machine allows.
    with ThreadPoolExecutor(2) as pool:
        turns = [(seconds(1), seconds(2), max(pool.map(seconds, (1, 1), (0, 1)))) for _ in range(TURNS)]
    one, two, side_by_side = map(min, zip(*turns, strict=True))
    yield Row(
        "Two threads: times as fast as one",
        one / two,
        f"the room in {two:.2f} s against {one:.2f} s of wall time; "
        f"two separate processes reach {2 * one / side_by_side:.2f}",
        at_least=1.85,
    )
