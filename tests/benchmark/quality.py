"""Drawing quality against elkjs, by the independent judge."""

from collections.abc import Iterator
from pathlib import Path

from bench import Bench, print_table, run

FAMILIES = ("dataflow", "circuit", "portless", "labelled", "mixed")
GRAPHS_PER_FAMILY = 164
MEASURES = ("crossings", "bends", "area", "backward", "length")


def quality(bench: Bench) -> None:
    header = ["Input", "Graphs", "Valid: ours", "Valid: elkjs", "Crossings", "Bends", "Area", "Backward", "Length"]
    print_table("Quality, ours over elkjs", [*header, "Bends with `slidePorts`"], rows(bench))


def rows(bench: Bench) -> Iterator[list[str]]:
    sets: dict[str, list[Path]] = {name: bench.corpus(name) for name in ("flat", "hierarchical")}
    for family in FAMILIES:
        sets[family] = [bench.generated(family, 10 + seed % 41, seed) for seed in range(GRAPHS_PER_FAMILY)]
    score = bench.tool("score")
    for name, inputs in sets.items():
        engines = {"ours": bench.ours(), "elkjs": bench.elkjs, "slid": bench.ours("--set", "layerproof.slidePorts=true")}
        ours, elkjs, slid = (score.judge_all(inputs, run(engine, inputs, key).drawings) for key, engine in engines.items())
        valid = [str(sum(not verdict["kinds"] for verdict in verdicts.values())) for verdicts in (ours, elkjs)]
        ratios = [score.ratios(ours, elkjs)[measure] for measure in MEASURES] + [score.ratios(slid, elkjs)["bends"]]
        yield [name, str(len(inputs)), *valid, *(f"{ratio:.2f}" for ratio in ratios)]
