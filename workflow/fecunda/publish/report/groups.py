"""The groups of a breakdown, compared: ranked dots, the map and the widest gaps."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from fecunda.publish.printing import Style, cell_size, quoted, showable
from fecunda.publish.report.areas import Areas
from fecunda.publish.report.parts import MOST_GROUPS, Chart, Finding, Form, Measure, Series
from fecunda.publish.results import each, where
from fecunda.publish.texts import Texts

log = logging.getLogger("fecunda")
_SMALL_BREAKDOWN = 8
_ENDS = 15


def extremes(rows: pd.DataFrame) -> pd.Series:
    """The groups of one breakdown from the highest down; of too many, the highest and lowest that can be shown."""
    ranked = showable(rows).sort_values("estimate", ascending=False, kind="stable")["group"]
    if len(rows) <= MOST_GROUPS:
        return pd.concat([ranked, rows["group"]]).drop_duplicates()
    return pd.concat([ranked.head(_ENDS), ranked.tail(_ENDS)]).drop_duplicates()


def gaps(measure: Measure, texts: Texts, most: int) -> Iterator[Finding]:
    """In the breakdowns where they are widest, among the groups with enough cases."""
    rows = showable(measure.rows)
    rows = rows[(rows["flag"].map(cell_size) == "") & (rows["group"] != "unknown")]
    for survey, own in each(rows, "survey"):
        ranges = own.groupby("by", sort=False)["estimate"].agg(lambda values: values.max() - values.min())
        for by in ranges[ranges > 0].astype(float).nlargest(most).index:
            ranked = where(own, by=by).sort_values("estimate", kind="stable")
            low, high = ranked.head(1), ranked.tail(1)
            text = texts(
                f"findings.gap_{measure.key}",
                by=texts.key_value("by", by),
                low=quoted(measure.table, low, texts, interval=False),
                high=quoted(measure.table, high, texts, interval=False),
                lowest=texts.group(by, low["group"].iloc[0]),
                highest=texts.group(by, high["group"].iloc[0]),
            )
            if low["ci_high"].iloc[0] >= high["ci_low"].iloc[0]:
                text += " " + texts("findings.overlap")
            yield Finding(survey, text, pd.concat([low, high]), place=2)


@dataclass(frozen=True)
class Groups:
    measures: list[Measure]
    texts: Texts

    def charts(self, areas: Areas | None) -> Iterator[Chart]:
        """Small breakdowns share a figure, and a large one has its own. The first measure ranks the groups."""
        mapped = False
        for survey in dict.fromkeys(name for it in self.measures for name in it.rows["survey"].unique()):
            own = [(it, rows) for it in self.measures if (rows := where(it.rows, survey=survey))["by"].nunique() > 1]
            if not own:
                continue
            shared: list[tuple[str, str]] = []
            for by, rows in each(own[0][1], "by"):
                if areas and by.lower() == areas.settings.by.lower():
                    mapped = True
                    yield self._map(survey, own[:2], by, areas)
                shown = [(by, group) for group in extremes(rows) if by != "total"]
                if len(rows) <= _SMALL_BREAKDOWN and len(shared) + len(shown) <= MOST_GROUPS:
                    shared += shown
                elif shown:
                    cut = self.texts("extremes", shown=len(shown), count=len(rows), by=self.texts.key_value("by", by))
                    yield self._dots(survey, own, shown, by, [cut] * (len(shown) < len(rows)))
            if shared:
                yield self._dots(survey, own, shared, "", [])
        if areas and not mapped:
            log.warning(f"There is no map, since no survey gave use or fertility by '{areas.settings.by}'.")

    def _dots(
        self, survey: str, own: list[tuple[Measure, pd.DataFrame]], shown: list[tuple[str, str]], by: str, notes: list
    ) -> Chart:
        order = pd.DataFrame(shown, columns=["by", "group"])
        series = [self._series(it, rows, order.merge(rows), "dots") for it, rows in own]
        return Chart("groups", survey, "group", series, part=by, notes=notes)

    def _map(self, survey: str, own: list[tuple[Measure, pd.DataFrame]], by: str, areas: Areas) -> Chart:
        groups = {group: self.texts.group(by, group) for group in where(own[0][1], by=by)["group"]}
        keys = areas.keys_of(survey, groups)
        series = [
            self._series(it, rows, where(rows, by=by).assign(area=rows["group"].map(keys)), "map") for it, rows in own
        ]
        lost = [label for group, label in groups.items() if group not in keys]
        note = self.texts("unmapped", count=len(lost), groups=", ".join(lost[:12]) + ", ..." * (len(lost) > 12))
        return Chart("map", survey, "area", series, notes=[note] * bool(lost))

    def _series(self, measure: Measure, rows: pd.DataFrame, shown: pd.DataFrame, form: Form) -> Series:
        total = showable(where(rows, by="total"))["estimate"]
        population = rows["population"].iloc[0] if "population" in rows else "all"
        label = self.texts(f"measures.{measure.key}", women=self.texts(f"women.{population}"))
        return Series(label, shown, form, None, Style.of(measure.table, rows).scale, next(iter(total), None))
