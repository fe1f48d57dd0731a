"""The `indicators` table."""

import pandas as pd

from fecunda.design.rows import joined
from fecunda.stages.indicators.defined_indicators import defined_rows
from fecunda.stages.indicators.planning_status import planning_rows
from fecunda.survey.survey import Survey


def indicators(survey: Survey) -> pd.DataFrame:
    for what, raw in survey.tables.absent.items():
        if (
            name := what.removeprefix("indicators.")
        ) != what and f"indicator {name}" not in survey.tables.ledger.notable:
            survey.ledger.leave_out(f"indicator {name}", f"needs {raw}")
    return survey.table(
        joined(
            part
            for breakdown in survey.breakdowns
            for part in breakdown.in_order([*defined_rows(survey, breakdown), *planning_rows(survey, breakdown)])
        )
    )
