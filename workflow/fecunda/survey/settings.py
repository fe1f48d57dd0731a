"""The config's surveys, and the keys that hold for every stage."""

from typing import Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from fecunda.design.settings import SmallCells, Variance
from fecunda.settings import Settings


class FileSettings(Settings):
    path: str
    dictionary: str | None = None
    labels: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    member: str | None = None

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"path": short} if isinstance(short, str) else short


class SurveySettings(Settings):
    preset: str | None = None
    mapping: str | None = None
    files: dict[str, FileSettings] = {}
    by: list[str] = []
    synthetic: bool = False
    example: str | None = None
    seed: int | None = Field(default=None, ge=0)

    @field_validator("by", mode="before")
    @classmethod
    def _as_list(cls, by: Any) -> Any:
        return [by] if isinstance(by, str) else by

    @field_validator("by")
    @classmethod
    def _distinct(cls, by: list[str]) -> list[str]:
        if "total" in (name.lower() for name in by):
            raise ValueError("'total' is always given. Remove it.")
        return list({name.lower(): name for name in by}.values())

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        if sum(origin is not None for origin in (self.preset, self.mapping, self.example)) != 1:
            raise ValueError("give exactly one of `preset`, `mapping` and `example`.")
        if self.example is not None and self.files:
            raise ValueError("an `example` survey is simulated and takes no `files`. Remove one of the two.")
        if self.example is None and "women" not in self.files:
            raise ValueError("the women's file is not named. Add `files: {women: PATH}`.")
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
