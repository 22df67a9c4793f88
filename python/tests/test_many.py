import itertools
import json
import os
import random
import signal
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster

import apery

FIELDS = ["frobenius_number", "genus", "type"]


@pytest.fixture(scope="module")
def client():
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, processes=True, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client


def test_a_bad_or_slow_semigroup_costs_only_its_own_record():
    endless = [(10**20 + i) ** 2 for i in range(4)]
    given = [[3, 5], [2.5, 3], "6 9 2O", endless, "", apery.NumericalSemigroup(6, 9, 20), iter([2, 3])]
    records = apery.batch(given, "genus", timeout=1)
    assert [(record["line"], record.get("genus")) for record in records] == [
        (1, 4),
        (2, None),
        (3, None),
        (4, None),
        (6, 22),
        (7, 1),
    ]
    assert all(cause in record["error"] for cause, record in zip(["float", "2O", "time"], records[1:4], strict=True))


def test_a_bad_question_is_refused_at_once():
    with pytest.raises(ValueError, match="genus"):
        apery.iter_batch([], ["gnus"])
    with pytest.raises(ValueError):
        apery.census()


def test_the_census_lists_what_it_counts():
    with ThreadPoolExecutor(2) as executor:
        records = apery.batch(apery.iter_census(genus=12), "genus", where="type = 2", executor=executor)
        assert apery.census(12, executor=executor, shard=(2, 3), shards=5) == apery.census(12, shard=(2, 3))
    assert [sum(record["genus"] == genus for record in records) for genus in range(13)] == apery.census(12, "type = 2")
    assert len(list(itertools.islice(apery.iter_census(genus=60), 5))) == 5


def test_dask_runs_the_census(client):
    assert apery.census(genus=22, where="symmetric", executor=client.get_executor()) == apery.census(22, "symmetric")
    assert apery.census(frobenius=43, executor=client.get_executor(), shards=7) == 4889434


def test_a_batch_on_dask_survives_a_killed_worker(client):
    rng = random.Random(1)
    semigroups = [[rng.randrange(10**4, 10**5) for _ in range(6)] for _ in range(800)]
    before = client.run(os.getpid)
    assert len(before) == 2
    records = []
    for record in apery.iter_batch(semigroups, FIELDS, executor=client.get_executor()):
        records.append(record)
        if len(records) == 50:
            assert any(client.processing().values())
            os.kill(victim := min(before.values()), signal.SIGKILL)
    assert records == apery.batch(semigroups, FIELDS)
    client.wait_for_workers(2)
    assert victim not in client.run(os.getpid).values()


def test_an_executor_keeps_its_shards_in_a_checkpoint(tmp_path):
    path, calls = tmp_path / "run.json", []

    class Failing(ThreadPoolExecutor):
        def submit(self, function, *arguments):
            calls.append(arguments)
            return super().submit((lambda *_: 1 / 0) if len(calls) == 6 else function, *arguments)

    with Failing(1) as executor:
        with pytest.raises(ZeroDivisionError):
            apery.census(14, executor=executor, shards=8, checkpoint=path)
        kept = json.loads(path.read_text())["done"].count("1")
        assert apery.census(14, executor=executor, shards=8, checkpoint=path) == apery.census(14)
    assert len(calls) == 16 - kept
    with pytest.raises(ValueError, match="another question"):
        apery.census(14, checkpoint=path)


@pytest.mark.parametrize(
    "question",
    [
        {"genus": 9, "by": ["symmetric", "elasticity"]},
        {"largest_generator": 13, "by": "multiplicity,type", "where": "genus > 8"},
        {"frobenius": 301, "by": "multiplicity", "where": "multiplicity <= 3"},
    ],
)
def test_a_table_is_the_tallied_list_on_an_executor_and_from_a_checkpoint(question, tmp_path):
    fields = question["by"].split(",") if isinstance(question["by"], str) else question["by"]
    scope = {key: value for key, value in question.items() if key != "by"}
    semigroups = map(apery.NumericalSemigroup, apery.iter_census(**scope))
    tally = Counter(tuple(getattr(s, field)() for field in fields) for s in semigroups)
    expected = [dict(zip([*fields, "count"], [*values, n], strict=True)) for values, n in sorted(tally.items())]
    assert repr(apery.census(**question)) == repr(expected)
    with ThreadPoolExecutor(2) as executor:
        assert apery.census(**scope, executor=executor, shards=3, checkpoint=tmp_path / "a") == apery.census(**scope)
        assert apery.census(**question, executor=executor, shards=5, checkpoint=tmp_path / "b") == expected
    # The executor is closed, so all comes from the file.
    assert repr(apery.census(**question, executor=executor, shards=5, checkpoint=tmp_path / "b")) == repr(expected)
