"""The words of the report and the workbook, from the files in texts/, here and in each stage."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from fecunda.publish.catalogue import catalogue
from fecunda.read.yaml_file import read_yaml
from fecunda.stage_list import STAGES


class Texts:
    def __init__(self, language: str) -> None:
        self.language = language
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

    def key_value(self, column: str, value: object) -> str:
        """As `term`, except that the names a user gave are never changed."""
        if (entry := catalogue().columns.get(column)) and entry.named_by_user:
            return str(value)
        if column in ("analysis", "reason", "statement") and " " in str(value):
            return self.phrase(str(value))
        if column in ("by", "group"):
            return str(self._texts["terms"].get(value, value))
        return " x ".join(map(self.term, str(value).split(" x ")))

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


texts_in = cache(Texts)
