"""The main findings in sentences, and what to be careful of, for the report and the terminal."""

from collections import defaultdict
from dataclasses import dataclass
from textwrap import wrap

from fecunda.publish.printing import other_flags, shown_source
from fecunda.publish.report.groups import gaps
from fecunda.publish.report.parts import Finding
from fecunda.publish.report.sections import sections
from fecunda.publish.results import Results
from fecunda.publish.texts import Texts
from fecunda.spelling import printable

MOST_CAUTIONS = 6
"""Among the findings. The others are at the end of the report."""
_MOST_SUBJECTS, _MOST_NAMES, _SUMMARY_LINES = 3, 4, 26


@dataclass(frozen=True)
class Subject:
    """A survey, projection or programme."""

    title: str
    source: str
    sentences: list[str]


@dataclass(frozen=True)
class Findings:
    subjects: list[Subject]
    others: int
    """How many more the run has."""
    cautions: list[str]


def findings(results: Results, texts: Texts) -> Findings:
    """Of a series, the last round speaks, and its last survey with microdata. Synthetic results come last."""
    found = [it for section in sections() if section.findings for it in section.findings(results, texts)]
    measures = [it for section in sections() if section.measures for it in section.measures(results)]
    found += [gap for at, measure in enumerate(measures) for gap in gaps(measure, texts, 1 if at else 2)]
    said: dict[tuple[str, str], list[Finding]] = defaultdict(list)
    for finding in found:
        if not texts.in_annex(finding.owner, finding.name):
            said[finding.owner, finding.name].append(finding)
    source = {key: own[0].rows["source"].iloc[0] for key, own in said.items()}
    surveys = [name for owner, name in source if owner == "survey"]
    latest = results.latest(surveys) + results.latest(it for it in surveys if source["survey", it] != "published")
    keys = [key for key in source if key[0] != "survey" or key[1] in latest]
    # With too many, the surveys that say most take turns with the models.
    models = [key for key in keys if key[0] != "survey"]
    fullest = sorted((key for key in reversed(keys) if key[0] == "survey"), key=lambda key: -len(said[key]))
    turn = {key: at for kind in (fullest, models) for at, key in enumerate(kind)}
    turn |= {key: 0 for key in models[:2] if not models[0][0]}
    ranked = sorted(turn, key=lambda key: (source[key] == "synthetic", turn[key]))
    shown = sorted(ranked[:_MOST_SUBJECTS], key=lambda key: (source[key] == "synthetic", bool(key[0]), keys.index(key)))
    subjects = [
        Subject(
            texts.name(*key),
            shown_source(key[0], source[key]),
            [it.text for it in sorted(said[key], key=lambda it: it.place)],
        )
        for key in shown
    ]
    return Findings(
        subjects, len(keys) - len(shown), _cautions([it for key in shown for it in said[key]], results, texts)
    )


def _cautions(shown: list[Finding], results: Results, texts: Texts) -> list[str]:
    """Those of the stages, for every survey, then the flags of the figures quoted. Each is said once."""
    names: dict[str, dict[str, None]] = defaultdict(dict)
    for name, text in (it for section in sections() if section.cautions for it in section.cautions(results, texts)):
        names[text][texts.name("survey", name)] = None
    for finding in shown:
        # A survey's own checks say more than their flags would.
        told = set(results.pick("universe", survey=finding.name)["subject"]) if finding.owner == "survey" else set()
        for flag in (flag for cell in finding.rows["flag"] for flag in other_flags(cell) if flag not in told):
            names[texts.flag(flag)][texts.name(finding.owner, finding.name)] = None
    return [f"{listed}: {text}" if (listed := _listed(list(own), texts)) else text for text, own in names.items()]


def _listed(names: list[str], texts: Texts) -> str:
    more = " " + texts("findings.and_more", count=len(names) - _MOST_NAMES)
    return ", ".join(names[:_MOST_NAMES]) + more * (len(names) > _MOST_NAMES)


def summary(found: Findings, texts: Texts) -> str:
    lines, others = [texts("findings.title")], found.others
    for at, subject in enumerate(found.subjects):
        own = [f"  {printable(subject.title)}" + f" ({texts.term(subject.source)})" * bool(subject.source)]
        own += [line for text in subject.sentences for line in _wrapped(text, "    - ")]
        if at and len(lines) + len(own) > _SUMMARY_LINES:
            others += len(found.subjects) - at
            break
        lines += own
    if others:
        lines.append("  " + texts("summary.more", count=others))
    lines += [line for text in found.cautions[:MOST_CAUTIONS] for line in _wrapped(text, "  ! ")]
    if len(found.cautions) > MOST_CAUTIONS:
        lines.append("  ! " + texts("summary.more", count=len(found.cautions) - MOST_CAUTIONS))
    return "\n".join(lines) + "\n\n"


def _wrapped(text: str, mark: str) -> list[str]:
    """A number stays with its per cent sign."""
    tied = printable(text, 900).replace(" %", "\0%")
    lines = wrap(tied, 100, initial_indent=mark, subsequent_indent=" " * len(mark), break_on_hyphens=False)
    return [line.replace("\0", " ") for line in lines]
