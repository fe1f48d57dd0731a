"""A mapping: the rules for each canonical table of one kind of survey file."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from fecunda.errors import FecundaError, nearest
from fecunda.home import PACKAGE
from fecunda.mapping.language.extends import extended
from fecunda.mapping.language.indicators import PLANNING_STATUS, Indicator, Name
from fecunda.mapping.language.misfits import misfits, table_faults
from fecunda.mapping.language.positions import FileLayout
from fecunda.mapping.language.rules import Rule, in_slot
from fecunda.mapping.language.unfinished import refuse_unfinished
from fecunda.read.files import DataFile, existing, locate
from fecunda.read.yaml_file import read_yaml
from fecunda.settings import Settings, parse
from fecunda.survey.canonical import CALENDAR_INPUTS, COLUMNS, HISTORIES, Column, is_factor, womens_column
from fecunda.survey.settings import Accepted, FileSettings, SurveySettings, Where
from fecunda.vocabulary import BREAKDOWNS

PRESETS = PACKAGE / "mapping/presets"
_STANDARD_INDICATORS = PACKAGE / "mapping/language/standard_indicators.yaml"

Rules = dict[str, Rule]


class Variant(Settings):
    """Other columns, for a file that has a certain variable."""

    has: str
    columns: dict[str, Rule | None]
    """A null leaves the column out."""


class History(Settings):
    """Long, a row a record, when it has a `file` of its own. Wide when its variables hold `#`, or with `each`."""

    file: str = "women"
    optional: bool = False
    columns: Rules = {}
    each: list[Rules] = []
    """One slot an entry, each with the columns in which it differs."""
    variants: list[Variant] = []
    """The first that fits the file changes `columns`."""


class Episodes(History):
    partial: bool = False
    """Whether the survey asks about some spells only, such as the first and the last."""


class DateOffset(Settings):
    """The months to add to every date of a survey that is dated in another calendar."""

    months: int = Field(default=0, ge=-12_000, le=12_000)
    variable: str | None = None
    starts_with: dict[str, Annotated[int, Field(ge=-12_000, le=12_000)]] = {}
    """Other offsets, by the longest of these that the variable's text starts with."""

    @classmethod
    def expand(cls, short: Any) -> Any:
        return short if isinstance(short, dict) else {"months": short}


class SurveysLetters(Settings):
    """What calendar letters mean in particular surveys. The rules' own `codes` outrank them."""

    variable: str
    surveys: dict[str, dict[Literal["method", "reason"], dict[str, str]]]
    """By the variable's text, in which `?` is any character."""


class Calendar(Settings):
    """A state for each month: the characters of one variable, or a variable a month (`#`)."""

    optional: bool = False
    columns: Rules
    other_mentions: list[str] = []
    """Variables for further methods used in the same month, coded as `method` is."""
    per_month: int = Field(default=1, ge=1, le=20)
    """How many of the method's numbered variables belong to each month."""
    newest: Literal["left", "right"] = "left"
    length: int | None = Field(default=None, ge=1, le=600)
    """By default, what the texts show."""
    letters: SurveysLetters | None = None
    unlisted_reason: str | None = None
    """The meaning of a reason's letter that the rule lacks. Each use is counted."""

    def mentions(self, month: int) -> list[Rule]:
        """The rules for the methods used in a month, counted from 1. Only the first gives a blank a meaning."""
        method = self.columns["method"]
        first, *others = range((month - 1) * self.per_month + 1, month * self.per_month + 1)
        names = [in_slot(method.variable or "", slot) for slot in others]
        names += [in_slot(name, month) for name in self.other_mentions]
        return [method.for_slot(first), *(method.model_copy(update={"variable": n, "blank": None}) for n in names)]

    def faults(self) -> Iterator[str]:
        yield from table_faults("calendar", self.columns, CALENDAR_INPUTS)
        if any(not rule.variable for name, rule in self.columns.items() if name in ("method", "reason")):
            yield "calendar: `method` and `reason` each need a `variable`."
        if self.per_month > 1 and "method" in self.columns and not self.columns["method"].is_wide:
            yield "calendar: `per_month` is for numbered variables. Put `#` for the number in the method's name."
        listed = [
            ("letters", *it) for own in (self.letters.surveys if self.letters else {}).values() for it in own.items()
        ]
        listed += [("unlisted_reason", "reason", {"any": self.unlisted_reason})] if self.unlisted_reason else []
        for key, name, codes in listed:
            rule = Rule(variable=name, codes=dict(codes))
            yield from (f"calendar.{key}: {misfit}" for misfit in misfits(rule, CALENDAR_INPUTS[name], name))


class MethodBoxes(Settings):
    """A variable for each current method, which its label names. They come before `women.method`."""

    variables: str
    """Their names, in which `?` is any character and `*` any text."""
    methods: dict[str, str] = {}
    """By variable, where the label does not tell."""


class StatedUniverse(Settings):
    """Who was asked what. What it leaves unsaid is read off the data."""

    ages: str | None = Field(default=None, pattern=r"^\d\d ?(-|\.\.) ?\d\d$")
    women: Literal["all", "ever_married", "in_union", "mothers"] | None = None
    history_months: int | None = Field(default=None, ge=1)
    """The history has every birth up to so many months before the interview."""
    abortions_unreported: bool = False
    """Many induced abortions are known to go unreported."""
    asked: dict[Literal["method", "ever_used", "unmet_need", "pregnancies", "episodes", "method_history"], Where] = {}


class Mapping(Settings):
    description: str = ""
    synthetic: bool = False
    seed: int = Field(default=0, ge=0)
    date_offset: DateOffset = DateOffset()
    layout: dict[str, FileLayout] = {}
    where: Where = {}
    universe: StatedUniverse = StatedUniverse()
    accept: Accepted = []
    weights_count_women: bool = False
    """Whether the weights add up to the population, so that they give numbers of users."""
    women: Rules
    method_boxes: MethodBoxes | None = None
    breakdowns: Rules = {}
    standard_indicators: Literal[True] | None = None
    indicators: dict[Name, Indicator] = {}
    pregnancies: History | None = None
    episodes: Episodes | None = None
    method_history: History | None = None
    calendar: Calendar | None = None

    @property
    def histories(self) -> dict[str, History]:
        return {table: history for table in HISTORIES if (history := getattr(self, table))}

    def for_survey(self, survey: SurveySettings) -> "Mapping":
        """With what the survey's config adds."""
        return self.model_copy(update={"where": self.where | survey.where, "accept": [*self.accept, *survey.accept]})

    @model_validator(mode="after")
    def _fits_the_tables(self) -> Self:
        if faults := list(dict.fromkeys(self._faults())):
            raise ValueError("\n  - ".join(faults))
        return self

    def _faults(self) -> Iterator[str]:
        yield from table_faults(
            "women",
            self.women,
            {name: womens_column(name) for name in filter(is_factor, self.women)} | COLUMNS["women"],
        )
        for name, rule in self.breakdowns.items():
            if name.lower() in BREAKDOWNS:
                yield f"breakdowns.{name}: this one is canonical. Move it under `women`, or rename it."
            yield from (f"breakdowns.{name}: {misfit}" for misfit in misfits(rule, Column("group"), ""))
        for name in self.indicators.keys() & PLANNING_STATUS:
            yield f"indicators.{name}: this one comes from `pregnancies.wanted`. Map that, or choose another name."
        for table, history in self.histories.items():
            for slot in history.each or [{}]:
                rules = history.columns | slot
                yield from table_faults(table, rules, COLUMNS[table])
                if table == "episodes" and not rules.keys() & {"end", "duration", "stopped"}:
                    yield "episodes: give each spell's `end` or `duration`, or `stopped: false` for the current one."
            for variant in history.variants:
                rules = {name: rule for name, rule in (history.columns | variant.columns).items() if rule}
                yield from table_faults(table, rules | next(iter(history.each), {}), COLUMNS[table])
            if history.file != "women" and not ("woman_id" in history.columns and "id" in self.women):
                yield f"{table}: a file of its own is joined by `woman_id` and `women.id`. Give both."
        if boxes := self.method_boxes:
            named = Rule(variable=boxes.variables, codes=dict(boxes.methods))
            yield from (f"method_boxes: {misfit}" for misfit in misfits(named, COLUMNS["women"]["method"], "method"))
            if "method" not in self.women:
                yield "method_boxes: give `women.method` too, for the women with no box ticked."
        if self.calendar:
            yield from self.calendar.faults()
            if self.episodes:
                yield "give spells of use as `calendar` or as `episodes`, not both."
        roles = {"women", *(history.file for history in self.histories.values())}
        yield from (
            f"layout: no table is in a file '{role}'. {nearest(role, roles)}" for role in self.layout.keys() - roles
        )


def preset_names() -> list[str]:
    return sorted(path.stem for path in PRESETS.glob("*.yaml"))


def preset_path(name: str) -> Path:
    if name not in preset_names():
        raise FecundaError(f"There is no preset '{name}'. {nearest(name, preset_names())}")
    return PRESETS / f"{name}.yaml"


def load_mapping(preset: str | None = None, mapping: str | None = None) -> Mapping:
    """A preset by its name, or a user's mapping by its path."""
    layers = mapping_layers(preset, mapping)
    content: dict[str, Any] = {}
    for path, layer in reversed(layers.items()):
        refuse_unfinished(layer, path, is_preset=path.parent == PRESETS)
        content = extended(content, _with_standard(layer)) if content else _with_standard(layer)
    return parse(Mapping, content, mapping or f"The preset {preset}")


def _with_standard(layer: dict[str, Any]) -> dict[str, Any]:
    """`standard_indicators: true` puts them under the layer's own `indicators`."""
    if layer.get("standard_indicators") is not True:
        return layer
    indicators = extended({"indicators": read_yaml(_STANDARD_INDICATORS)}, {"indicators": layer.get("indicators", {})})
    return {key: value for key, value in layer.items() if key != "standard_indicators"} | indicators


def mapping_layers(preset: str | None = None, mapping: str | None = None) -> dict[Path, dict[str, Any]]:
    """The content of a mapping's file, then of the one that it extends, and so on."""
    path = existing(mapping) if mapping is not None else preset_path(preset or "")
    layers: dict[Path, dict[str, Any]] = {}
    while not any(path.samefile(seen) for seen in layers):
        layers[path] = read_yaml(path)
        if (base := layers[path].pop("extends", None)) is None:
            return layers
        try:
            path = existing(str(base)) if str(base).lower().endswith((".yaml", ".yml")) else preset_path(str(base))
        except FecundaError as error:
            raise FecundaError(f"{path}, extends: {error}") from None
    raise FecundaError(f"{path} extends itself, by way of {', '.join(map(str, layers))}. Remove one `extends`.")


def locate_files(mapping: Mapping, files: dict[str, list[FileSettings]]) -> dict[str, DataFile]:
    """Each file by its role, with the layout that the mapping gives it. Further files of women are `women 2`, ..."""
    layouts = {role: given.layout() for role, given in mapping.layout.items()}
    return {
        f"{role} {at + 1}" if at else role: locate(**file.model_dump(), layout=None if at else layouts.get(role))
        for role, parts in files.items()
        for at, file in enumerate(parts)
    }


def womens_files(roles: Iterable[str]) -> list[str]:
    return [role for role in roles if role.rstrip(" 0123456789") == "women"]
