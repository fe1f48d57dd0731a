"""The headline figures of each survey, projection and programme, for the report and the terminal."""

from dataclasses import dataclass
from textwrap import fill

from fecunda.publish.catalogue import catalogue
from fecunda.publish.printing import Style, other_flags
from fecunda.publish.report.parts import Headline
from fecunda.publish.report.sections import sections
from fecunda.publish.results import Results
from fecunda.publish.texts import Texts
from fecunda.spelling import printable

_MOST_IN_SUMMARY = 12


@dataclass(frozen=True)
class Line:
    label: str
    value: str
    interval: str


@dataclass(frozen=True)
class Finding:
    name: str
    source: str
    lines: list[Line]
    cautions: list[str]


def findings(results: Results, texts: Texts) -> list[Finding]:
    """Real microdata come first, and synthetic results last."""
    subjects: dict[tuple[str, str], list[Headline]] = {
        ("survey", name): [] for name in results.whole("data_quality")["survey"].unique()
    }
    for headline in (it for section in sections() if section.headlines for it in section.headlines(results, texts)):
        subjects.setdefault((catalogue().tables[headline.table].keys[0], headline.name), []).append(headline)
    found = [finding for (_, name), headlines in subjects.items() if (finding := _finding(name, headlines, texts))]
    for row in results.pick("data_quality", reason=["no_weights", "no_clusters"]).itertuples():
        for finding in found:
            if finding.name == row.survey:
                finding.cautions.append(texts(f"findings.{row.reason}"))
    return sorted(found, key=lambda finding: finding.source)


def summary(found: list[Finding], texts: Texts) -> str:
    lines = [texts("findings.title")]
    for finding in found[:_MOST_IN_SUMMARY]:
        name = printable(finding.name)
        lines.append(f"  {name} ({texts.term(finding.source)})")
        for line in finding.lines:
            lines.append(f"    {line.label:<62} {line.value:>9}" + (f"  [{line.interval}]" if line.interval else ""))
        lines += [fill(text, 100, initial_indent="    ! ", subsequent_indent="      ") for text in finding.cautions]
    if len(found) > _MOST_IN_SUMMARY:
        lines.append("  " + texts("summary.more", count=len(found) - _MOST_IN_SUMMARY))
    return "\n".join(lines) + "\n\n"


def _finding(name: str, headlines: list[Headline], texts: Texts) -> Finding | None:
    lines, cautions, source = [], [], ""
    for headline in sorted(headlines, key=lambda it: it.table == "data_quality"):
        for row in headline.rows.head(1).itertuples():
            style, source = Style.of(headline.table, headline.rows.head(1)), row.source
            value = style.estimate(row) + (" %" if style.unit == "per_cent" else "")
            lines.append(Line(headline.label, value, style.interval(row)))
            cautions += [texts.flag(flag) for flag in other_flags(row.flag)]
    return Finding(name, source, lines, list(dict.fromkeys(cautions))) if lines else None
