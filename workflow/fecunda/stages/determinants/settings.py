"""The config's keys for the proximate determinants of fertility."""

from typing import Any

from pydantic import field_validator

from fecunda.periods import PeriodText
from fecunda.settings import Settings
from fecunda.stages.effectiveness import settings as effectiveness
from fecunda.survey.needs import Needs


class DeterminantsSettings(Settings):
    period: PeriodText = "1-36"
    changes: list[tuple[str, str]] = []
    """Pairs of surveys, between which to split the change in fertility."""

    @field_validator("changes")
    @classmethod
    def _two_surveys(cls, changes: list[tuple[str, str]]) -> list[tuple[str, str]]:
        if any(first == second for first, second in changes):
            raise ValueError("a survey is paired with itself. Give two surveys, as in [[dhs2010, dhs2015]].")
        return changes


class Keys(effectiveness.Keys):
    determinants: DeterminantsSettings = DeterminantsSettings()

    @property
    def measuring(self) -> dict[str, Any]:
        """The other stages' settings that the effectiveness of the method mix depends on."""
        own = self.effectiveness.model_dump(include={"natural_fecundability", "postpartum_months"})
        return {"window": self.continuation.window, "effectiveness": own}


NEEDS = Needs("proximate determinants", ("women.method", "women.union", "pregnancies"), "and")
