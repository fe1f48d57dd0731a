"""The words of the report and the workbook, from the files in texts/, here and in each stage."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from fecunda.publish.catalogue import catalogue
from fecunda.publish.report_settings import ReportSettings, Words, spellings
from fecunda.read.yaml_file import read_yaml
from fecunda.spelling import key
from fecunda.stage_list import STAGES
from fecunda.survey.groupings import CROSS

_OF_INDICATOR = re.compile(r"(?:indicator |(?=\w+ in some))(\w+)(?: (in some groups))?(?: by (\w+))?")


class Texts:
    def __init__(self, language: str, report: ReportSettings | None = None) -> None:
        self.language, self.report = language, report or ReportSettings()
        self._labels: dict[tuple[str, str], str] = {}
        for by, groups in self.report.labels.items():
            self.add_labels(by, {group: self._own(words) for group, words in groups.items()})
        self._texts = read_yaml(Path(__file__).with_suffix("") / f"{language}.yaml")
        for stage in STAGES:
            if (path := stage.folder / "texts" / f"{language}.yaml").is_file():
                for kind, entries in read_yaml(path).items():
                    self._texts[kind] = self._texts.get(kind, {}) | entries

    def __call__(self, key: str, /, **values: Any) -> str:
        """The text at a dotted key, with its {places} filled."""
        return str(self.entry(key)).format(**values)

    def entry(self, key: str) -> Any:
        found: Any = self._texts
        for part in key.split("."):
            found = found[part]
        return found

    def term(self, value: object) -> str:
        """A value of the tables in plain words. One with no translation only loses its underscores."""
        text = str(value)
        return str(self._texts["terms"].get(text) or text.replace("_", " "))

    def table_title(self, name: str) -> str:
        return str(self._texts["titles"].get(name) or catalogue().tables[name].title)

    @property
    def title(self) -> str:
        return self._own(self.report.title) or self("title")

    def _own(self, words: Words) -> str:
        return words.get(self.language) or next(iter(words.values()), "")  # type: ignore[call-overload]

    def name(self, column: str, value: object) -> str:
        """The title that the config gives a name, or else the name."""
        titles = self.report.titles
        return next((self._own(titles[it]) for it in spellings(column, value) if it in titles), "") or str(value)

    def in_annex(self, column: str, value: object) -> bool:
        return any(it in self.report.annex for it in spellings(column, value))

    def add_labels(self, by: str, labels: dict[str, str]) -> None:
        """Those given first stand."""
        self._labels = {(by.lower(), code_of(group)): label for group, label in labels.items()} | self._labels

    def group(self, by: str, group: str) -> str:
        """A crossed group is labelled part by part."""
        if label := self._labels.get((by.lower(), code_of(group))):
            return label
        if CROSS in by and by.count(CROSS) == group.count(CROSS):
            return ", ".join(map(self.group, by.split(CROSS), group.split(CROSS)))
        return self.term(group) if re.fullmatch(r"\w+", group) else group

    def key_value(self, column: str, value: object) -> str:
        """As `term`, except that the names a user gave are never translated."""
        if column == "versus" or ((entry := catalogue().columns.get(column)) and entry.named_by_user):
            return self.name(column, value)
        if column == "analysis" and (named := _OF_INDICATOR.fullmatch(str(value))):
            indicator, some, by = named.groups()
            parts = [self.term(indicator), some and self.phrase(some), by and self.phrase("by"), by and self.term(by)]
            return " ".join(filter(None, parts))
        if column in ("analysis", "reason", "statement") and " " in str(value):
            return self.phrase(str(value))
        if column == "group":
            return self.group("", str(value))
        if column == "statement":
            return str(self._texts["terms"].get(value, value))
        parts = str(value).split(CROSS)
        if column == "by":
            return CROSS.join(self.name(column, it) if it in self.report.titles else self.term(it) for it in parts)
        return CROSS.join(map(self.term, parts))

    def flag(self, name: str) -> str:
        """What a flag warns of, in a sentence."""
        return str(self._texts["flags"].get(name) or name)

    def phrase(self, text: str) -> str:
        """A note from the library, which writes in English: translated if its phrases are known, else as it is."""
        phrases = self._texts["phrases"]
        known = re.compile(
            rf"(?<![\w.])(?:{'|'.join(map(re.escape, sorted(phrases, key=len, reverse=True)))})(?![\w.])"
        )
        if not phrases or re.search(r"(?<![\w.])[A-Za-z]+ [A-Za-z]+(?![\w.])", known.sub("|", text)):
            return text
        return known.sub(lambda found: phrases[found[0]], text)


def code_of(group: object) -> str:
    """One spelling for a group: 01, 1 and 1.0 are alike, and so are Yucatán and YUCATAN."""
    number = re.fullmatch(r"0*(\d+)(?:\.0*)?", str(group).strip())
    return number[1] if number else key(str(group))


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


texts_in = cache(Texts)
