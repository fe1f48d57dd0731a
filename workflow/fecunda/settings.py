"""What every part of a config or mapping shares: unknown keys are refused, and errors are readable."""

from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from fecunda.errors import nearest, raise_all


class Settings(BaseModel):
    model_config = ConfigDict(frozen=True, coerce_numbers_to_str=True, allow_inf_nan=False, defer_build=True)

    @classmethod
    def expand(cls, short: Any) -> Any:
        """Turn a short form, such as a bare path, into keys and values."""
        return short

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, given: Any) -> Any:
        given = cls.expand({} if given is None else given)
        if isinstance(given, dict) and (unknown := [key for key in given if key not in cls.model_fields]):
            hints = (f"unknown key '{key}'. {nearest(str(key), cls.model_fields)}" for key in unknown)
            raise ValueError(" ".join(hints))
        return given


Model = TypeVar("Model", bound=BaseModel)


def parse(model: type[Model], given: Any, origin: object) -> Model:
    """Validate `given`, reporting every mistake at once under the name of its file."""
    try:
        return model.model_validate(given)
    except ValidationError as error:
        problems = [_problem(dict(item)) for item in error.errors()]
    raise_all(f"{origin} needs correcting", problems)
    raise AssertionError("a validation error lists at least one problem")


def _problem(item: dict[str, Any]) -> str:
    key = ".".join(str(part) for part in item["loc"])
    if item["type"] == "value_error":
        cause = str(item["ctx"]["error"])
    elif item["type"] == "missing":
        cause = "this key is required. Add it."
    elif item["type"] in ("model_type", "dict_type"):
        cause = f"expected `key: value` lines, not {str(item['input'])[:60]!r}."
    else:
        cause = f"{item['msg'].replace('Input should', 'it must')}, not {str(item['input'])[:60]!r}."
    return f"{key}: {cause}" if key else cause
