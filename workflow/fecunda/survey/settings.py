"""The config's surveys, and the keys that hold for every stage."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_serializer, field_validator, model_validator

from fecunda.design.settings import SmallCells, Variance
from fecunda.errors import nearest
from fecunda.settings import Settings
from fecunda.survey.groupings import as_text, check_bands, name_of

CHECKS = (
    "several_rounds",
    "not_all_asked",
    "unusual_unions",
    "months_without_births",
    "ages_against_dates",
    "incomplete_histories",
    "implausible_fertility",
    "implausible_coverage",
    "factor_unit",
    "weight_unit",
    "uneven_weights",
    "psu_in_two_strata",
)
"""The checks of a survey as a whole. Each is also the flag of the figures that it casts doubt on."""


def _known_check(name: str) -> str:
    if name not in CHECKS:
        raise ValueError(f"'{name}' is not a check. {nearest(name, CHECKS)}")
    return name


def listed(given: Any) -> Any:
    return given if isinstance(given, list | tuple) else [given]


Accepted = Annotated[list[Annotated[str, AfterValidator(_known_check)]], BeforeValidator(listed)]
Where = dict[str, Annotated[list[str], BeforeValidator(listed), Field(min_length=1)]]
"""By variable, the raw codes or ranges that a woman must have."""


class FileSettings(Settings):
    path: str
    dictionary: str | None = None
    labels: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    member: str | None = None

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"path": str(short)} if isinstance(short, str | Path) else short


class SurveySettings(Settings):
    preset: str | None = None
    mapping: str | None = None
    files: dict[str, Annotated[list[FileSettings], BeforeValidator(listed), Field(min_length=1)]] = {}
    by: Annotated[list[Annotated[str, BeforeValidator(as_text)]], BeforeValidator(listed)] = []
    where: Where = {}
    accept: Accepted = []
    synthetic: bool = False
    example: str | None = None
    seed: int | None = Field(default=None, ge=0)

    @field_serializer("files")
    def _single_as_given(self, files: dict[str, list[FileSettings]]) -> dict[str, Any]:
        return {role: parts if len(parts) > 1 else parts[0] for role, parts in files.items()}

    @field_validator("by")
    @classmethod
    def _distinct(cls, by: list[str]) -> list[str]:
        if "total" in (name.lower() for name in by):
            raise ValueError("'total' is always given. Remove it.")
        check_bands(by)
        return list({name_of(name).lower(): name for name in by}.values())

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        if sum(origin is not None for origin in (self.preset, self.mapping, self.example)) != 1:
            raise ValueError("give exactly one of `preset`, `mapping` and `example`.")
        if self.example is not None and self.files:
            raise ValueError("an `example` survey is simulated and takes no `files`. Remove one of the two.")
        if self.example is None and "women" not in self.files:
            raise ValueError("the women's file is not named. Add `files: {women: PATH}`.")
        if several := [role for role, files in self.files.items() if len(files) > 1 and role != "women"]:
            raise ValueError(f"only `women` may be several files. Give one for `{several[0]}`.")
        if self.example is None and self.seed is not None:
            raise ValueError("`seed` is for `example` surveys. The seed for unknown months goes in the mapping.")
        return self


class ValidationSettings(Settings):
    max_bad_share: float = Field(default=0.05, ge=0, le=1)


class SurveyKeys(Settings):
    """Each stage's `Keys` adds its own to these, and `fecunda.config` joins them all."""

    surveys: dict[str, SurveySettings]
    language: Literal["en", "es"] = "en"
    validation: ValidationSettings = ValidationSettings()
    variance: Variance = "jackknife"
    small_cells: SmallCells = SmallCells()
