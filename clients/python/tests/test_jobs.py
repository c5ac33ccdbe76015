"""Results against closed forms, and arguments in Python's own types."""

import datetime
import inspect
import json
import math
import pickle
import urllib.request
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import eyam
from eyam import _worker


def poisson_log_likelihood(counts, rate):
    means = 100 * np.exp(-rate * counts["time"])
    return sum(y * math.log(mean) - mean - math.lgamma(y + 1) for y, mean in zip(counts["y"], means, strict=True))


def test_every_command_and_option_is_there():
    for command in json.loads(_worker.ask("catalog", {})[1])["commands"]:
        name = command["name"]
        function = getattr(eyam, name, None) or getattr(eyam.Model, name)
        have = {parameter.removesuffix("_") for parameter in inspect.signature(function).parameters}
        want = {option["name"].removeprefix("--").replace("-", "_").lower() for option in command["options"]}
        assert {"model" if parameter == "self" else parameter for parameter in have} == want, name
        assert command["summary"] in function.__doc__


def test_a_trajectory_is_the_closed_form(decay):
    path = decay.simulate(times=np.array([0, 1, 2.5]), set={"rate": np.float64(1) / 3}).tables["path"]
    assert path["X"].tolist() == pytest.approx(100 * np.exp(-path["time"] / 3), rel=1e-7)
    assert decay.simulate(until=1, set={"rate": 0.1 + 0.2}).model.parameters == {"rate": 0.1 + 0.2}


def test_exact_probabilities_are_binomial(decay):
    report = decay.exact("transient", of="X", times=[1], set={"X": 3})
    alive = math.exp(-0.5)
    assert report.tables["summary"]["mean"].tolist() == pytest.approx([3 * alive])


def test_a_seed_repeats_runs_and_whole_numbers_stay_whole(decay):
    first, second = (decay.simulate(method="ssa", runs=3, paths=True, until=2, seed=7) for _ in range(2))
    pd.testing.assert_frame_equal(first.tables["paths"], second.tables["paths"])
    assert first.tables["paths"]["run"].dtype == np.int64
    assert first.run["seed"] == 7


def test_the_log_likelihood_serves_an_optimiser(decay, counts):
    for rate in 0.2, 0.5:
        assert decay.log_likelihood({"rate": rate}, data=counts) == pytest.approx(poisson_log_likelihood(counts, rate))


def test_a_fit_finds_the_maximum(decay, counts):
    fit = decay.fit(data=counts, estimate="rate", seed=1)
    best = max(np.linspace(0.4, 0.6, 2001), key=lambda rate: poisson_log_likelihood(counts, rate))
    assert fit.values["converged"] is True
    assert fit.model.parameters["rate"] == pytest.approx(best, abs=1e-4)
    estimates = fit.tables["estimates"].set_index("parameter")["estimate"]
    assert decay.log_likelihood(estimates, data=counts) == pytest.approx(fit.values["log_likelihood"])


def test_a_posterior_gives_its_draws_to_a_simulation(decay, counts):
    fit = decay.fit(data=counts, estimate=["rate"], by="posterior", seed=1)
    draws = fit.tables["draws"]["rate"]
    runs = decay.simulate(draws=fit, runs=len(draws), times=[2], seed=1).tables["summary"]
    assert runs["q50"].iloc[-1] == pytest.approx(100 * math.exp(-2 * draws.median()), rel=0.02)


def test_draws_are_not_taken_onto_another_calendar(decay, counts):
    fit = decay.fit(data=counts, start="2020-03-01", estimate="rate", by="posterior", seed=1)
    with pytest.raises(eyam.InputError, match="2020-03-01"):
        decay.simulate(draws=fit, start="2020-03-01", unit="week", until=1)


@pytest.mark.parametrize("year", [2021, 1666])
def test_dates_come_back_as_dates(decay, year):
    start = datetime.date(year, 3, 1)
    dates = decay.simulate(start=start, until=datetime.date(year, 3, 3), every=1).tables["path"]["date"]
    assert [(date.year, date.month, date.day) for date in dates] == [(year, 3, 1), (year, 3, 2), (year, 3, 3)]
    assert decay.simulate(start=start, until=1, every=0.5).tables["path"]["date"][1].hour == 12


def test_a_dated_index_missing_values_and_odd_labels_are_read():
    days = pd.date_range("2021-03-01", periods=3)
    frame = pd.DataFrame({"place": 'Forlì, "old"', "cases": [1.234, np.nan, 1e-7]}, index=days)
    other = frame.assign(place="Elsewhere", cases=5.0)
    table = eyam.data(pd.concat([frame, other]), where={"place": 'Forlì, "old"'}).tables["data"]
    assert table["cases"].dropna().tolist() == [1.234, 1e-7]
    assert table["date"].iloc[-1] == days[-1]


def test_a_matrix_may_be_bare_or_labelled():
    bare = np.array([[0.9, 0.1], [0.5, 0.5]])
    for matrix in bare, bare.tolist(), pd.DataFrame(bare, index=["dry", "wet"], columns=["dry", "wet"]):
        assert eyam.chain(matrix).tables["stationary"]["probability"].tolist() == pytest.approx([5 / 6, 1 / 6])


def test_a_model_reads_tables_from_memory_and_files_afresh():
    text = 'dim age = young, old\nparam n[age] = table("sizes.csv")\nstate X[a in age] = n[a]'
    sizes = pd.DataFrame({"age": ["young", "old"], "n": [3, 4]})
    assert eyam.parse(text, tables={"sizes.csv": sizes}).states == {"X[young]": 3, "X[old]": 4}
    sizes.to_csv("sizes.csv", index=False)
    model = eyam.parse(text)
    assert model.states["X[old]"] == 4
    sizes.assign(n=[3, 40]).to_csv("sizes.csv", index=False)
    assert model.states["X[old]"] == 40


def test_values_of_vary_make_scenarios(decay):
    path = decay.simulate(vary={"rate": [1, 2]}, times=[1]).tables["path"].set_index("scenario")
    assert path.loc["rate=2", "X"] == pytest.approx(100 * math.exp(-2), rel=1e-6)


def test_a_mistake_has_its_message_and_place():
    with pytest.raises(eyam.InputError, match="mine:2:8") as caught:
        eyam.parse("state X = 1\nX -> @ rate * X", name="mine")
    (problem,) = pickle.loads(pickle.dumps(caught.value)).problems
    assert (problem.source, problem.line, problem.column, problem.length) == ("mine", 2, 8, 4)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({"set": {"rat": 1}}, "did you mean `rate`"),
        ({"set": {"rate": [1, 2]}}, "one value"),
        ({"set": {"rate": math.nan}}, "finite"),
        ({"runs": [1, 2]}, "2 values"),
        ({"runs": True}, "needs numbers"),
        ({"paths": "yes"}, "true or false"),
        ({"method": "saa"}, "ssa"),
    ],
)
def test_a_wrong_argument_is_named(decay, arguments, said):
    with pytest.raises(eyam.InputError, match=said):
        decay.simulate(**arguments)


def test_warnings_are_at_the_callers_line(decay, counts):
    with pytest.warns(eyam.EyamWarning, match="no effect") as caught:
        decay.score(data=counts, every=1)
    assert caught[0].filename == __file__


def test_files_are_written_and_inputs_kept(decay, counts):
    Path("study").mkdir()
    counts.to_csv("study/counts.csv", index=False)
    decay.save("study/decay.eyam")
    fit = eyam.load(Path("study/decay.eyam")).fit(data="study/counts.csv", estimate="rate", out="fit.json")
    for name in "fit.html", "fit.png", "fitted.eyam":
        fit.save(name)
    fit.save("fitted.csv", table="fitted")
    assert json.loads(Path("fit.json").read_text())["values"]["aic"] == fit.values["aic"]
    assert "eyam fit " in Path("fit.html").read_text()
    assert Path("fit.png").read_bytes().startswith(b"\x89PNG")
    assert pd.read_csv("fitted.csv")["data"].tolist() == counts["y"].tolist()
    for model in eyam.load("fitted.eyam"), fit.model:
        assert model.log_likelihood() == pytest.approx(fit.values["log_likelihood"])
    for name in "study/counts.csv", "study/decay.eyam":
        with pytest.raises(eyam.InputError, match="would overwrite"):
            fit.save(name)


def test_sbml_goes_both_ways(decay):
    with pytest.warns(eyam.EyamWarning):
        decay.save("decay.xml")
    for model in eyam.load("decay.xml"), eyam.parse(Path("decay.xml").read_text()):
        assert model.simulate(times=[2]).tables["path"]["X"].iloc[-1] == pytest.approx(100 / math.e, rel=1e-6)


def test_a_report_prints_and_keeps_text_as_text():
    report = eyam.parse("state `<b>` = 1\n`<b>` -> @ `<b>`", name="<i>").simulate(until=1)
    assert "<b>" in repr(report)
    page = report._repr_html_()
    assert "<img" in page and "&lt;b&gt;" in page and "<b>" not in page and "<i>" not in page
    assert "A title" in report.plot(title="A title").svg
    assert repr(eyam.models(format="csv")).startswith("name,description\n")


def test_the_workbench_is_served(capsys):
    with eyam.serve("sir", port=0, no_browser=True) as process:
        try:
            with urllib.request.urlopen(capsys.readouterr().out.split()[-1]) as page:
                assert b"Eyam" in page.read()
        finally:
            process.terminate()


def test_whole_numbers_may_label_a_series_or_a_matrix():
    counted = pd.Series([1, 2, 2, 3, 3, 3]).value_counts()
    model = eyam.parse('dim a = 1 .. 3\nstate X[a] = table("n.csv")', tables={"n.csv": counted})
    assert model.check().tables["states"]["start"].tolist() == [1, 2, 3]
    matrix = pd.DataFrame([[1, 2], [3, 4]], index=[2, 1], columns=[2, 1])
    model = eyam.parse('dim a = 1 .. 2\nparam C[a, a] = table("c.csv")\nstate X = sum(C)', tables={"c.csv": matrix})
    assert list(model.parameters.values()) == [4, 3, 2, 1]


@pytest.mark.parametrize("frequency", ["Q-MAR", "Q", "Y", "M", "W"])
def test_periods_are_dated_by_their_first_days(frequency):
    periods = pd.period_range("2020-01-01", periods=3, freq=frequency)
    indexed = pd.DataFrame({"cases": [1, 2, 3], "ok": True}, index=periods)
    for frame in indexed, indexed.rename_axis("date").reset_index():
        table = eyam.data(frame, where={"ok": True}).tables["data"]
        assert table["date"].tolist() == periods.start_time.tolist()
