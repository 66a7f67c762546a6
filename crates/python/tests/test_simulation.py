import runpy
from pathlib import Path
from xml.etree import ElementTree

import agcode
import pytest
from dask.distributed import Client

STUDY = {"errors": [26, 27], "trials": 300, "seed": 3, "decoder": ["unique", "power:ell=2"]}


def untimed(rows, *ignored):
    ignored += ("seconds", "seconds_per_decode")
    return [{key: value for key, value in row.items() if key not in ignored} for row in rows]


@pytest.mark.parametrize(
    "options",
    [
        {"errors": 27, "decoder": "power:ell=2", "seed": 4},
        {"probability": 0.4, "erasures": 2, "stop_after": 20},
        {"snr": 4.5, "decoder": "chase:positions=2,unique"},
        {"errors": 34, "interleave": 3},
    ],
)
def test_the_rows_are_those_of_the_command(code, command, options):
    flags = [f"--{key.replace('_', '-')}={value}" for key, value in options.items()]
    told = command("simulate", code, "--trials=200", "--json", *flags)
    assert untimed(agcode.simulate(code, trials=200, **options)) == untimed(told)


def test_shards_on_a_cluster_count_as_a_single_run(code):
    example = runpy.run_path(Path(__file__).parents[1] / "examples/cluster.py")
    with Client(n_workers=2, threads_per_worker=1, dashboard_address=None) as client:
        rows = example["simulate_on"](client, code, shards=3, **STUDY)
    single = agcode.simulate(code, **STUDY)
    assert untimed(rows, "shards", "shard_count") == untimed(single, "shards", "shard_count")
    assert 0 < rows[3]["failed"] < 300


def test_an_interrupted_run_can_be_resumed(code):
    def interrupt(done, total):
        if done > total / 3:
            raise KeyboardInterrupt

    with pytest.raises(agcode.Interrupted) as caught:
        agcode.simulate(code, **STUDY, progress=interrupt)
    assert caught.value.rows[0]["trials"] == 300 and caught.value.rows[3]["trials"] == 0
    resumed = agcode.simulate(code, **STUDY, resume=caught.value.rows)
    assert untimed(resumed) == untimed(agcode.simulate(code, **STUDY))


def test_the_progress_bar_is_shown_and_cleared(code, capsys, monkeypatch):
    monkeypatch.setattr("agcode._simulation._QUIET_SECONDS", 0)
    agcode.simulate(code, **STUDY, progress=True)
    shown = capsys.readouterr().err
    assert "1,200 of 1,200 trials" in shown and shown.endswith(" \r")


def test_a_plot_shows_in_a_notebook(code, tmp_path):
    picture = agcode.plot(agcode.simulate(code, **STUDY))
    picture.save(tmp_path / "rates.svg")
    assert (tmp_path / "rates.svg").read_text() == picture._repr_svg_()
    assert "power:ell=2" in "".join(ElementTree.fromstring(picture.svg).itertext())


def test_bad_input_is_refused(code):
    rows = agcode.simulate(code, errors=1, trials=1)
    for cause, call in [
        ("exactly one", lambda: agcode.simulate(code, trials=1)),
        ("limit", lambda: agcode.simulate(code, trials=1, errors=range(10**15))),
        ("negative", lambda: agcode.simulate(code, trials=-1, errors=1)),
        ("no shard", lambda: agcode.simulate(code, trials=1, errors=1, shard=(3, 2))),
        ("given twice", lambda: agcode.merge([rows, rows])),
        ("do not add up", lambda: agcode.plot([{**rows[0], "failed": 5}])),
        ("no trials", lambda: agcode.plot([])),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()
    with pytest.raises(TypeError):
        agcode.simulate(code, trials=1, errors=1.5)
