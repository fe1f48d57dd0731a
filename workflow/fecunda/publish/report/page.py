"""The report as one HTML page, with its figures inside it and no script."""

from base64 import b64encode
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from fecunda import __version__
from fecunda.publish.printing import other_flags
from fecunda.publish.report.findings import Finding
from fecunda.publish.report.sections import section_tables, sections
from fecunda.publish.results import Results
from fecunda.publish.texts import Texts


@dataclass(frozen=True)
class Picture:
    section: str
    kind: str
    name: str
    synthetic: bool
    svg: bytes

    @property
    def address(self) -> str:
        """As an image, an SVG can run nothing and shares no ids with the page."""
        return f"data:image/svg+xml;base64,{b64encode(self.svg).decode()}"


def page(results: Results, findings: list[Finding], pictures: list[Picture], citations: list[str], texts: Texts) -> str:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_suffix("")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    shown: dict[str, dict[str, Any]] = {it.key: {"key": it.key, "pictures": {}, "tables": []} for it in sections()}
    for section in sections():
        shown[section.key]["tables"] += section_tables(section, results, texts)
    for picture in pictures:
        shown[picture.section]["pictures"].setdefault(picture.kind, []).append(picture)
    return environment.get_template("report.html").render(
        t=texts,
        version=__version__,
        findings=findings,
        synthetic=any((results.whole(name)["source"] == "synthetic").any() for name in results.names),
        sections=list(shown.values()),
        citations=citations,
        other_flags=other_flags,
    )
