"""The report as one HTML page, with its figures inside it and no script."""

from base64 import b64encode
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from fecunda import __version__
from fecunda.publish.printing import other_flags, shown_source
from fecunda.publish.report.findings import MOST_CAUTIONS, Findings
from fecunda.publish.report.sections import DETAIL, EXERCISES, GROUPS, Printed, section_tables, sections
from fecunda.publish.results import Results
from fecunda.publish.texts import Texts, capital


@dataclass(frozen=True)
class Picture:
    section: str
    kind: str
    about: str
    notes: list[str]
    shape: str
    svg: bytes

    @property
    def address(self) -> str:
        """As an image, an SVG can run nothing and shares no ids with the page."""
        return f"data:image/svg+xml;base64,{b64encode(self.svg).decode()}"


@dataclass(frozen=True)
class _Contents:
    pictures: list[Picture] = field(default_factory=list)
    tables: list[Printed] = field(default_factory=list)


def page(results: Results, findings: Findings, pictures: list[Picture], citations: list[str], texts: Texts) -> str:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_suffix("")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["capital"] = capital
    contents: dict[str, _Contents] = defaultdict(_Contents)
    for key, table in (it for section in sections() for it in section_tables(section, results, texts)):
        contents[key].tables.append(table)
    for picture in pictures:
        contents[picture.section].pictures.append(picture)
    front = ["over_time", "coverage", "fertility", GROUPS, *(it.key for it in sections() if not it.annex)]
    back = [*(it.key for it in sections() if it.annex), DETAIL, EXERCISES]
    return environment.get_template("report.html").render(
        t=texts,
        version=__version__,
        findings=findings,
        most_cautions=MOST_CAUTIONS,
        synthetic=any((results.pick(name)["source"] == "synthetic").any() for name in results.names),
        sections={key: contents[key] for key in front + back if key in contents},
        back=[key for key in dict.fromkeys(back) if key in contents],
        citations=citations,
        other_flags=other_flags,
        shown_source=shown_source,
    )
