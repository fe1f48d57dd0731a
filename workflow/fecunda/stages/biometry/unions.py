"""What the measures that start from the first union share."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fecunda.arrays import Floats, Ints, Mask
from fecunda.design.totals import Tally
from fecunda.stages.biometry.counts_and_rows import ALL, Counts, Sheet, tallied
from fecunda.stages.biometry.deliveries import Deliveries
from fecunda.survey.breakdown import Breakdown
from fecunda.survey.survey import Survey

UNION_AGES = ("0-14", "15-19", "20-24", "25-29", "30-34", "35+")
_LITTLE_USE = 0.1


@dataclass(frozen=True)
class Unions:
    """Each array has a value for each woman."""

    start: Ints
    months: Ints
    """From the first union to the interview."""
    age: Ints
    """The position in `UNION_AGES`."""
    lasting: Mask
    """Those with a dated first union who, as far as the survey tells, are in union now. The rest means nothing
    for the others: no survey here dates a union's end, so their exposure is not known."""
    first_birth: Floats
    """Months from the union, negative before it; infinite for the childless."""

    @classmethod
    def of(cls, survey: Survey, deliveries: Deliveries) -> "Unions":
        women = survey.women
        start, dated = women["first_union"].to_numpy(np.int64, na_value=0), women["first_union"].notna().to_numpy()
        months = women["interview"].to_numpy(np.int64) - start
        age = start - survey.birth
        lasting = dated & (months >= 0) & (age >= 0)
        faults = {"first_union_outside_life": dated & ~lasting}
        if survey.has("women.union"):
            current = (women["union"] == "current").to_numpy(bool, na_value=False)
            faults |= {"first_union_undated": current & ~dated, "no_longer_in_union": lasting & ~current}
            lasting = lasting & current
        for reason, faulty in faults.items():
            survey.ledger.count("women", "excluded", f"biometry_{reason}", faulty.sum(), len(women))
        first, first_birth = deliveries.order == 1, np.full(len(women), np.inf)
        first_birth[deliveries.woman[first]] = deliveries.date[first]
        return cls(start, months, np.clip(age // 60 - 2, 0, len(UNION_AGES) - 1), lasting, first_birth - start)

    def by_age(self, survey: Survey, sheet: Sheet, tallies: dict[str, Tally]) -> Iterator[tuple[Counts, Sheet]]:
        """As `tallied`, for the lasting unions of each age at union."""
        ages = Breakdown("union_age", UNION_AGES, self.age, survey.design)
        return tallied(survey, sheet, tallies, self.lasting, ages, as_key=True)

    def classes(self, survey: Survey, sheet: Sheet, tallies: dict[str, Tally]) -> Iterator[tuple[Counts, Sheet]]:
        """Each breakdown, and then the ages at union."""
        yield from tallied(survey, sheet.at(union_age=ALL), tallies)
        yield from self.by_age(survey, sheet, tallies)


def may_contracept(survey: Survey) -> bool:
    """Unless the survey shows that under a tenth of its mothers have used a method, its fertility is not natural."""
    if not survey.has("women.ever_used"):
        return True
    mothers = np.zeros(len(survey.women), bool)
    mothers[survey.tables.frames["pregnancies"]["woman"].to_numpy()] = True
    weight = survey.design.weight * mothers
    return bool(weight @ survey.women["ever_used"].to_numpy(bool, na_value=True) >= _LITTLE_USE * weight.sum())
