"""conoid and Mitsuba 3 converge to the same image: a small form of `scripts/bench agreement`."""

import os
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from bench.render.agreement import Effort, colours, stokes_components
from bench.render.program import Conoid, read_layers
from bench.render.workspace import SCENES, Workspace

# This variant needs no LLVM, and gives the same pixels in every run.
QUICK = Effort(seeds=8, side=10, samples=256, variant="scalar_spectral_polarized")


def missed(comparison):
    rows = list(comparison.rows("Scene"))
    print(*(row.text() for row in rows), sep="\n")
    return [row.measure for row in rows if not row.met]


@pytest.fixture
def renderer(tmp_path):
    program = Path(os.environ.get("CONOID", "build/conoid")).resolve()
    return Conoid(program, tmp_path), Workspace(tmp_path)


def test_an_image_that_is_replaced_within_a_second_is_read_anew(renderer, tmp_path):
    conoid, _ = renderer
    kept = tmp_path / "kept.exr"
    for side in (4, 6):
        conoid.render(SCENES / "block.toml", 1, f"film.size={side}")
        (tmp_path / "image.exr").replace(kept)
        os.utime(kept, (1e9, 1e9))
        assert read_layers(kept)["G"].shape == (side, side)


def test_a_room_has_the_same_colours(renderer):
    room = colours(*renderer, SCENES / "room.xml", replace(QUICK, side=24, samples=144))
    assert missed(room) == []

    # So few samples still show an error in the mean, and one that leaves the mean alone.
    assert missed(replace(room, ours=1.02 * room.ours))
    assert missed(replace(room, ours=np.flip(room.ours, axis=2)))


def test_a_polarized_scene_has_the_same_stokes_vectors(renderer):
    scene = stokes_components(*renderer, QUICK)
    assert missed(scene) == []

    for other_convention in ([1, -1, 1, 1], [1, 1, -1, 1], [1, 1, 1, -1]):
        assert missed(replace(scene, ours=scene.ours * other_convention))
