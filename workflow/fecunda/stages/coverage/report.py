"""The stage's part of the report."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from fecunda.publish.printing import quoted, showable
from fecunda.publish.report.parts import Chart, Extract, Finding, Measure, Section, Series, side_by_side
from fecunda.publish.results import Results, each, preferring, where
from fecunda.publish.texts import Texts, capital
from fecunda.vocabulary import AGES

_WOMEN = {"population": ["all", "in_union"]}
_KINDS = ["any", "modern", "traditional"]
_NEED = ["unmet_need", "demand", "demand_satisfied_modern"]
_MOST_METHODS = 7


def _in_union(rows: pd.DataFrame) -> pd.DataFrame:
    """Or of all women, for a survey that does not tell who is in union."""
    return preferring(rows, "population", "in_union")


def _brief_if_many(rows: pd.DataFrame) -> pd.DataFrame:
    return _in_union(rows) if rows["survey"].nunique() > 6 else rows


def _totals(results: Results, **keys: object) -> pd.DataFrame:
    return showable(_in_union(results.pick("coverage", **_WOMEN, **keys)))


def _women(rows: pd.DataFrame, texts: Texts) -> str:
    return " / ".join(texts(f"women.{it}") for it in rows["population"].unique())


def _methods(rows: pd.DataFrame) -> pd.DataFrame:
    single = rows[(rows["indicator"] == "current_use") & ~rows["method"].isin(_KINDS) & (rows["estimate"] > 0)]
    return single.sort_values("estimate", ascending=False, kind="stable")


def findings(results: Results, texts: Texts) -> Iterator[Finding]:
    yield from _across_surveys(results, texts)
    for survey, rows in each(_totals(results, age="all", indicator=["current_use", *_NEED]), "survey"):
        if not len(use := where(rows, indicator="current_use", method="any")):
            continue
        ages = next(iter(results.pick("universe", survey=survey, subject="ages")["statement"]), "15-49")
        women = _women(use, texts) + (texts("findings.aged", ages=ages) if _is_narrow(ages) else "")
        said = [texts("findings.use", women=women, value=quoted("coverage", use, texts))]
        if len(modern := where(rows, indicator="current_use", method="modern")):
            said.append(texts("findings.modern", value=quoted("coverage", modern, texts, interval=False)))
        if len(first := _methods(rows)):
            method, value = texts.term(first["method"].iloc[0]), quoted("coverage", first, texts, interval=False)
            said.append(texts("findings.commonest", method=method, value=value))
        yield Finding(survey, " ".join(said), use)
        need = where(rows, indicator=["unmet_need", "demand_satisfied_modern"])
        if said := [
            texts(f"findings.{it}", value=quoted("coverage", own, texts)) for it, own in each(need, "indicator")
        ]:
            yield Finding(survey, " ".join(said), need)


def _across_surveys(results: Results, texts: Texts) -> Iterator[Finding]:
    """Where there are too many for each to speak."""
    use = _totals(results, age="all", method="any", indicator="current_use")
    names = [it for it in results.latest(use["survey"]) if not texts.in_annex("survey", it)]
    use = where(use, survey=names)
    use = real if len(real := use[use["source"] != "synthetic"]) else use
    if len(use := use[use["population"] == use["population"].max()].sort_values("estimate")) > 3:
        ends = {"low": use.head(1), "high": use.tail(1)}
        values = {end: quoted("coverage", row, texts, interval=False) for end, row in ends.items()}
        values |= {f"{end}est": texts.name("survey", row["survey"].iloc[0]) for end, row in ends.items()}
        said = texts("findings.across", count=len(use), women=_women(use, texts), **values)
        yield Finding(texts("findings.all_surveys"), said, pd.concat(ends.values()), owner="")


def _is_narrow(ages: str) -> bool:
    first, _, last = ages.partition("-")
    return first.isdigit() and last.isdigit() and (int(first) > 15 or int(last) < 49)


def measures(results: Results) -> list[Measure]:
    rows = results.read("coverage", age="all", method="any", indicator=["current_use", "unmet_need"], **_WOMEN)
    return [Measure(it, "coverage", _in_union(where(rows, indicator=it))) for it in ("current_use", "unmet_need")]


def _levels(results: Results, texts: Texts) -> Iterator[Chart]:
    """Where there are several surveys, and no series shows them all."""
    use = _totals(results, age="all", method="any", indicator="current_use")
    for chart, rows in side_by_side(use, results, texts, 60):
        if len(rows) > 1 and not any(set(rows["survey"]) <= set(rounds) for rounds in results.rounds):
            label = texts("measures.current_use", women=_women(rows, texts))
            series = Series(label, rows.sort_values("estimate", ascending=False, kind="stable"), "dots")
            yield replace(chart, kind="levels", series=[series], scale=100)


def _by_age(results: Results, texts: Texts) -> Iterator[Chart]:
    use = _totals(results, age=list(AGES), method="any", indicator="current_use")
    for chart, rows in side_by_side(use, results, texts, 5):
        series = [Series(texts.name("survey", survey), own) for survey, own in each(rows, "survey")]
        yield replace(chart, kind="coverage", x="age", series=series, scale=100, detail=_women(rows, texts))


def _mix(results: Results, texts: Texts) -> Iterator[Chart]:
    shares = _totals(results, age="all", indicator="method_mix")
    for chart, rows in side_by_side(shares[~shares["method"].isin(_KINDS)], results, texts, 12):
        ranked = rows.groupby("method")["estimate"].sum().sort_values(ascending=False, kind="stable").index
        chart = replace(chart, kind="mix", scale=100, detail=_women(rows, texts))
        if rows["survey"].nunique() == 1:
            used = rows[rows["estimate"] > 0].sort_values("estimate", ascending=False, kind="stable")
            yield replace(
                chart, name=rows["survey"].iloc[0], owner="survey", x="method", series=[Series("", used, "bars")]
            )
            continue
        series = [
            Series(capital(texts.term(it)), where(rows, method=it), "stack") for it in ranked[: _MOST_METHODS - 1]
        ]
        rest = where(rows, method=list(ranked[_MOST_METHODS - 1 :]))
        rest = rest.assign(estimate=rest.groupby("survey")["estimate"].transform("sum")).drop_duplicates("survey")
        # Every survey has its line, in order, whatever methods it lacks.
        lines = Series("", rows.drop_duplicates("survey").assign(estimate=0.0), "stack")
        series = [replace(it, shade=at) for at, it in enumerate(series)]
        yield replace(chart, series=[lines, *series, Series(texts("series.other_methods"), rest, "stack", 7)])


def _need(results: Results, texts: Texts) -> Iterator[Chart]:
    for survey, rows in each(_totals(results, method=_KINDS, indicator=["current_use", "unmet_need"]), "survey"):
        if len(unmet := where(rows, indicator="unmet_need")):
            use = where(rows, indicator="current_use", age=list(unmet["age"]))
            kinds = _KINDS[1:] if len(where(use, method="modern")) == len(unmet) else _KINDS[:1]
            series = [
                Series(texts(f"series.{it}"), where(use, method=it), "stack", 5 * at) for at, it in enumerate(kinds)
            ]
            series.append(Series(capital(texts.term("unmet_need")), unmet, "stack", 1))
            yield Chart("need", survey, "age", series, 100, detail=_women(rows, texts))


_GROUPS = ("survey", "by", "group")
SECTION = Section(
    "coverage",
    [
        Extract(
            "use",
            "coverage",
            ("survey", "population"),
            "method",
            {"age": "all", "method": _KINDS, "indicator": "current_use"},
            select=_brief_if_many,
        ),
        Extract(
            "demand",
            "coverage",
            ("survey", "population"),
            rows={"age": "all", "indicator": _NEED},
            select=_brief_if_many,
        ),
        Extract(
            "methods",
            "coverage",
            ("survey", "method"),
            rows={"age": "all", "indicator": ["current_use", "method_mix"], "population": "in_union"},
            without={"method": "any"},
            annex=True,
        ),
        Extract(
            "use_by_group",
            "coverage",
            _GROUPS,
            "method",
            {"age": "all", "method": _KINDS, "indicator": "current_use", **_WOMEN},
            select=_in_union,
            sheet=True,
        ),
        Extract(
            "methods_by_group",
            "coverage",
            _GROUPS,
            "method",
            {"age": "all", "indicator": "current_use", **_WOMEN},
            select=_in_union,
            sheet=True,
            printed=False,
        ),
        Extract(
            "use_by_age",
            "coverage",
            ("survey", "population", "age"),
            "method",
            {"indicator": "current_use", **_WOMEN},
            sheet=True,
            printed=False,
        ),
        Extract(
            "need_by_group",
            "coverage",
            _GROUPS,
            rows={"age": "all", "indicator": ["unmet_need_spacing", "unmet_need_limiting", *_NEED], **_WOMEN},
            select=_in_union,
            sheet=True,
        ),
        Extract(
            "ever_use",
            "coverage",
            ("survey", "population"),
            rows={"age": "all", "method": "any", "indicator": ["former_use", "never_use"], **_WOMEN},
            annex=True,
        ),
        Extract("beta", "coverage_fit", ("survey",), rows={"indicator": ["mean_age", "cv", "r_squared"]}, annex=True),
    ],
    [_levels, _by_age, _mix, _need],
    findings,
    measures=measures,
)
