"""The headline figures of each survey, projection and programme, for the report and the terminal."""

from dataclasses import dataclass, replace
from textwrap import fill

from fecunda.publish.catalogue import catalogue
from fecunda.publish.printing import Style, other_flags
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
    surveys = results.whole("data_quality").drop_duplicates("survey")
    found = {("survey", row.survey): Finding(row.survey, row.source, [], []) for row in surveys.itertuples()}
    headlines = (it for section in sections() if section.headlines for it in section.headlines(results, texts))
    for headline in sorted(headlines, key=lambda it: it.table == "data_quality"):
        for row in headline.rows.head(1).itertuples():
            subject = catalogue().tables[headline.table].keys[0], headline.name
            finding = found.setdefault(subject, Finding(headline.name, row.source, [], []))
            style = Style.of(headline.table, headline.rows.head(1))
            value = style.estimate(row) + (" %" if style.unit == "per_cent" else "")
            finding.lines.append(Line(headline.label, value, style.interval(row)))
            # A survey's own checks say more below than their flags would.
            told = set(results.pick("universe", survey=headline.name)["subject"]) if subject[0] == "survey" else set()
            finding.cautions.extend(texts.flag(flag) for flag in other_flags(row.flag) if flag not in told)
    for name, text in (it for section in sections() if section.cautions for it in section.cautions(results, texts)):
        found["survey", name].cautions.append(text)
    shown = [replace(it, cautions=list(dict.fromkeys(it.cautions))) for it in found.values() if it.lines or it.cautions]
    return sorted(shown, key=lambda finding: finding.source)


def summary(found: list[Finding], texts: Texts) -> str:
    lines = [texts("findings.title")]
    for finding in found[:_MOST_IN_SUMMARY]:
        name = printable(finding.name)
        lines.append(f"  {name} ({texts.term(finding.source)})")
        for line in finding.lines:
            lines.append(f"    {line.label:<62} {line.value:>9}" + (f"  [{line.interval}]" if line.interval else ""))
        lines += [
            fill(printable(text, 900), 100, initial_indent="    ! ", subsequent_indent="      ")
            for text in finding.cautions
        ]
    if len(found) > _MOST_IN_SUMMARY:
        lines.append("  " + texts("summary.more", count=len(found) - _MOST_IN_SUMMARY))
    return "\n".join(lines) + "\n\n"
