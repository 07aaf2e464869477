"""Exports, against a loop that only reads the same file. See docs/performance.md.

python tests/benchmarks/exports.py [frames] [shells] [widths]

The last needs `pip install genkai`.
"""

import compileall
import csv
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import tomli_w
from measure import CRACKCHECK, TESTS, medians, peak

import crackcheck

sys.path.insert(0, str(TESTS))
import exports_made as made

READ_ONLY = """
import csv, sys
with open(sys.argv[1], newline="") as stream:
    for row in csv.reader(stream):
        pass
"""


def written(folder, name, base, top, rows):
    with open(folder / f"{name}.csv", "w", newline="") as stream:
        csv.writer(stream).writerows(top)
        csv.writer(stream).writerows(rows)
    keys = {"file": f"{name}.csv", "service": "SLS*"}
    (folder / f"{name}.toml").write_text(tomli_w.dumps(base | {"analysis": keys}))
    return (
        [*CRACKCHECK, "run", folder / f"{name}.toml", "--format", "json"],
        [sys.executable, "-c", READ_ONLY, folder / f"{name}.csv"],
    )


def frame_rows(members):
    """Fifty combinations at ten stations, each with its own load, end moments and axial force."""
    draw, along = np.random.default_rng(1), np.linspace(0, 6, 10)
    for member in range(members):
        name = f"Story{member // 100}/B{member % 100}"
        for case in range(50):
            load, axial = draw.uniform(12, 36), draw.uniform(-100, 100)
            left, right = draw.uniform(2, 3.3, 2) * load
            moments = load * along * (6 - along) / 2 - left - (right - left) * along / 6
            noise = draw.uniform(-1, 1, (10, 3)).round(4).tolist()
            for x, moment, (dn, torsion, minor) in zip(along, moments, noise, strict=True):
                values = round(x, 4), round(moment, 4), round(axial + dn, 4)
                more = {"kind": "Combination", "torsion": torsion, "minor": minor}
                yield made.frame_row(name, f"SLS{case}", *map(float, values), **more)


def shell_rows():
    draw = np.random.default_rng(1)
    for panel in range(100):
        forces = (draw.uniform(-1, 1, (2000, 6)) * [25, 25, 10, 80, 80, 40]).round(4).tolist()
        for i, own in enumerate(forces):
            more = {"element": f"{panel}-{i % 400 // 4}", "kind": "Combination"}
            yield made.shell_row(f"Story1/F{panel}", f"SLS{i // 400}", i % 400, own, **more)


def frames(folder):
    small, _ = written(folder, "small", made.BEAM, made.frames([]), frame_rows(200))
    large, read = written(folder, "large", made.BEAM, made.frames([]), frame_rows(2000))
    ours, floor, tenth = medians(3, large, read, small)
    print(f"1,000,000 frame rows: {ours:.2f} s; csv.reader {floor:.2f} s; {peak(large)[1]:.0f} MB")
    print(f"  {ours / floor:.1f} times the loop (target: at most 4)")
    print(f"  {ours / tenth:.1f} times 100,000 rows (linear: 10)")


def shells(folder):
    ours, floor = medians(3, *written(folder, "shells", made.SLAB, made.shells([]), shell_rows()))
    print(f"200,000 shell rows: {ours:.2f} s; csv.reader {floor:.2f} s")
    print(f"  {ours / floor:.1f} times the loop (target: at most 20)")


def genkai_section():
    """The section of `made.BEAM`."""
    import genkai

    corners = [(-150, -300), (150, -300), (150, 300), (-150, 300)]
    section = genkai.ConcreteSection(corners, genkai.ConcreteMaterial.eurocode(30))
    for x in (-100, 0, 100):
        for y in (-250, 250):
            section.add_bar_dia(x, y, 20, genkai.SteelMaterial.eurocode(500))
    return section


def widths(_):
    draw, count = np.random.default_rng(1), 10**6
    moment, axial = draw.uniform(20, 150, count), draw.uniform(-100, 100, count)
    member, start = crackcheck.from_dict(made.BEAM), time.perf_counter()
    crackcheck.crack_widths(member, moment=moment, axial=axial)
    ours = (time.perf_counter() - start) / count
    section = genkai_section()
    start = time.perf_counter()
    for m, n in zip(moment[:50_000].tolist(), axial[:50_000].tolist(), strict=True):
        section.crack_width_section(n * 1e3, m * 1e6, 0.0)
    theirs = (time.perf_counter() - start) / 50_000
    print(f"for each row: crack_widths {ours * 1e6:.2f} µs; genkai {theirs * 1e6:.1f} µs")
    print(f"  {ours / theirs:.3f} of its time (target: under 0.2)")


if __name__ == "__main__":
    compileall.compile_dir(Path(crackcheck.__file__).parent, quiet=1)
    parts = {part.__name__: part for part in (frames, shells, widths)}
    for wanted in sys.argv[1:] or parts:
        with tempfile.TemporaryDirectory() as scratch:
            parts[wanted](Path(scratch))
