"""A function for each rule. Each imports what only it needs, since every job pays for its imports."""

import json
import logging
from collections import defaultdict
from collections.abc import Collection
from pathlib import Path
from textwrap import fill

import pandas as pd

from fecunda.disk import sha256_of
from fecunda.plan.code_digests import code_digests
from fecunda.plan.ending import SUMMARY
from fecunda.plan.job import CITATIONS, FIGURES, RESULTS, STAMP, Job, folder_of, slug
from fecunda.plan.origins import record_origins
from fecunda.progress import track
from fecunda.publish.catalogue import catalogue
from fecunda.publish.csv_text import csv_bytes
from fecunda.publish.datapackage import Provenance
from fecunda.publish.release import write_release
from fecunda.publish.report.areas import Areas, read_areas
from fecunda.publish.report_settings import ReportSettings
from fecunda.publish.results import Results, without_suppressed
from fecunda.publish.results_folder import Files, drafts_folder, quarantines, table_files, updating, write_receipt
from fecunda.publish.texts import Texts, texts_in


def publish_release(job: Job, out: Path) -> None:
    """Put the tables, the report and the workbook in results/, and in a release unless the last one holds the same."""
    assembled, figures, report, workbook = (
        folder_of(step, "all") for step in ("assemble_tables", "draw_figures", "write_report", "write_workbook")
    )
    tables = {path.stem: path.read_bytes() for path in sorted(assembled.glob("*.csv"))}
    documents = {path.name: path.read_bytes() for path in (report / "report.html", workbook / "tables.xlsx")}
    documents |= {f"figures/{path.name}": path.read_bytes() for path in _pictures(figures)}
    files: Files = dict.fromkeys(_pictures(RESULTS / "figures"))
    files |= {RESULTS / name: content for name, content in documents.items()}
    files |= table_files(tables, catalogue().tables) | quarantines(job)
    if job.settings["config"]["release"]["blank_suppressed"]:
        tables = {name: csv_bytes(without_suppressed(name, Results(assembled).read(name))) for name in tables}
    with drafts_folder() as drafts:
        with updating(files, drafts):
            release = write_release(RESULTS / "releases", drafts / "release", tables, documents, _provenance(job))
        record_origins({path: _origin(path, job) for path, content in files.items() if content is not None})
    write_receipt(files | {path: path.read_bytes() for path in release.rglob("*") if path.is_file()}, out)
    closing = texts_in(job.settings["config"]["language"])("summary.closing", release=release.as_posix())
    (out / SUMMARY).write_text((report / SUMMARY).read_text("utf-8") + closing, "utf-8")


def _origin(path: Path, release: Job) -> str:
    """The digest of the job that stands for a file of results/: its target's, or else the report's."""
    target = catalogue().tables[path.stem].target if path.parent.name == "tables" else None
    target = "validate" if path.parent.name == "quarantine" else target
    return release.settings["stages"].get(target) or release.upstream[folder_of("write_report", "all").as_posix()]


def _pictures(folder: Path) -> list[Path]:
    return sorted([*folder.glob("*--*.svg"), *folder.glob("*--*.png")])


def _provenance(job: Job) -> Provenance:
    inputs = dict(job.settings["inputs"])
    for folder in map(Path, job.upstream):
        if folder.parent.name == "simulate_survey":
            files = sorted(path for path in folder.iterdir() if path.name != STAMP and path.name[0] != ".")
            inputs |= {path.as_posix(): sha256_of(path) for path in files}
    return Provenance(
        config=job.settings["config"],
        config_file_sha256=job.settings["config_file_sha256"],
        code=code_digests(),
        inputs=inputs,
        citations=json.loads((folder_of("assemble_tables", "all") / CITATIONS).read_text("utf-8")),
    )


def assemble_tables(job: Job, out: Path) -> None:
    """Every result table, checked, as CSV for the release and as Parquet for the report and the workbook."""
    for name, table in _result_tables(job).items():
        (out / f"{name}.csv").write_bytes(csv_bytes(table))
        table.to_parquet(out / f"{name}.parquet", index=False, row_group_size=50_000)
    cited = (folder / CITATIONS for folder in map(Path, job.upstream))
    citations = [text for path in cited if path.exists() for text in json.loads(path.read_text("utf-8"))]
    (out / CITATIONS).write_text(json.dumps(list(dict.fromkeys(citations))), "utf-8")


def publish_stage(job: Job, out: Path) -> None:
    """Bring one stage's tables in results/tables/ up to date. No release is made."""
    names = [name for name, table in catalogue().tables.items() if table.target == job.name]
    contents = {name: csv_bytes(table) for name, table in _result_tables(job, names).items()}
    files = table_files(contents, names) | (quarantines(job) if job.name == "validate" else {})
    with drafts_folder() as drafts:
        with updating(files, drafts):
            write_receipt(files, out)
        record_origins({path: job.digest for path, content in files.items() if content is not None})
    written = ", ".join(f"results/tables/{name}.csv" for name in contents)
    said = f"Up to date: {written}" if written else f"There are no {job.name} tables."
    (out / SUMMARY).write_text(fill(said, 100, subsequent_indent="  "), "utf-8")


def _result_tables(job: Job, names: Collection[str] | None = None) -> dict[str, pd.DataFrame]:
    from fecunda.publish.tables import assemble

    paths = defaultdict(list)
    for folder in map(Path, job.upstream):
        for path in folder.glob("*.parquet"):
            if names is None or path.stem in names:
                paths[path.stem].append(path)
    return {
        name: assemble(name, [pd.read_parquet(path) for path in paths[name]]) for name in track(sorted(paths), "table")
    }


def _wording(job: Job) -> tuple[Texts, Areas | None]:
    """The texts with the config's titles and labels, and the map that may add to them."""
    texts = Texts(job.settings["language"], ReportSettings(**job.settings["report"]))
    if not (settings := texts.report.map):
        return texts, None
    areas = read_areas(Path(next(iter(job.files))), settings)
    texts.add_labels(settings.by, areas.labels)
    return texts, areas


def draw_figures(job: Job, out: Path) -> None:
    """The report's figures, as SVG and PNG."""
    from fecunda.publish.report.drawing import draw
    from fecunda.publish.report.sections import charts

    (texts, areas), index = _wording(job), []
    for section, chart in track(list(charts(Results(folder_of("assemble_tables", "all")), texts, areas)), "figure"):
        stem = f"{chart.kind}--{slug('-'.join(filter(None, [chart.name, chart.part])))}"
        for ending, content in draw(chart, texts, areas).items():
            (out / f"{stem}.{ending}").write_bytes(content)
        # For `snakemake --report`. As a rule's `params`, captions would make every start import pandas.
        caption = "{title}. {caption}".format(**texts.entry(f"figures.{chart.kind}"))
        (out / f"{chart.kind}.rst").write_text(caption, "utf-8")
        about = {"section": section, "kind": chart.kind, "about": chart.about(texts), "notes": chart.notes}
        index.append([stem, about | {"shape": chart.shape}])
    (out / FIGURES).write_text(json.dumps(index), "utf-8")


def write_report(job: Job, out: Path) -> None:
    """The report's page, and its findings for the terminal."""
    from fecunda.publish.report.findings import findings, summary
    from fecunda.publish.report.page import Picture, page

    (texts, _), assembled, figures = (
        _wording(job),
        folder_of("assemble_tables", "all"),
        folder_of("draw_figures", "all"),
    )
    pictures = [
        Picture(**about, svg=(figures / f"{stem}.svg").read_bytes())
        for stem, about in json.loads((figures / FIGURES).read_text("utf-8"))
    ]
    if unknown := job.settings["unknown"]:
        logging.getLogger("fecunda").warning(
            unknown[0] + f" ({len(unknown) - 1} more are unknown.)" * (len(unknown) > 1)
        )
    results = Results(assembled)
    found, citations = findings(results, texts), json.loads((assembled / CITATIONS).read_text("utf-8"))
    (out / "report.html").write_text(page(results, found, pictures, citations, texts), "utf-8")
    (out / SUMMARY).write_text(summary(found, texts), "utf-8")


def write_workbook(job: Job, out: Path) -> None:
    """The tables as an Excel workbook."""
    from fecunda.publish.workbook import workbook_bytes

    (out / "tables.xlsx").write_bytes(workbook_bytes(Results(folder_of("assemble_tables", "all")), _wording(job)[0]))
