"""A projection's tables, from its settings, its sources and the user's own small tables."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from fecunda.arrays import Floats
from fecunda.errors import FecundaError
from fecunda.stages.determinants.use_and_fertility import Baseline
from fecunda.stages.projection import age_patterns as patterns
from fecunda.stages.projection.chain import Chain
from fecunda.stages.projection.coverage_forecast import trends
from fecunda.stages.projection.coverage_history import checked_history
from fecunda.stages.projection.goal import goal_rows
from fecunda.stages.projection.hindsight import HeldOut, hindsight_rows
from fecunda.stages.projection.scenario_tables import ScenarioTables, Table
from fecunda.stages.projection.settings import ProjectionSettings, Scenario
from fecunda.stages.projection.slopes import SlopeSet
from fecunda.stages.projection.starting_figures import with_patterns
from fecunda.stages.projection.trend_of_surveys import Forecast, history_of
from fecunda.stages.projection.users import Population, knows_unions, survival
from fecunda.survey.ledger import Ledger
from fecunda.vocabulary import AGES, TOTAL, joint_source


def project(
    name: str,
    settings: ProjectionSettings,
    baselines: Sequence[Baseline],
    files: Mapping[str, pd.DataFrame] | None = None,
) -> dict[str, pd.DataFrame]:
    """`baselines` are those of `settings.sources`, in that order, and `files` the rows of `settings.files`."""
    files, used = files or {}, [with_patterns(baselines[0], settings.base_values), *baselines[1 : len(settings.used)]]
    slopes = SlopeSet.estimated(files["slopes"], settings.files["slopes"]) if "slopes" in files else SlopeSet.cited()
    held_out, ledger = _held_out(settings, baselines, files), Ledger()
    chain = Chain(name, settings, used, slopes.values, _forecast(name, settings, used, files, held_out, ledger))
    _check_held_out(chain, used, held_out)
    source = joint_source(*(baseline.source for baseline in used))
    parts = defaultdict(list)
    for table, rows in _own_tables(chain, held_out, files, source):
        parts[table].append(rows)
    for table, rows in _cited_tables(chain, slopes):
        parts[table].append(rows.assign(source="synthetic" if source == "synthetic" else "published"))
    tables = {table: pd.concat(found, ignore_index=True).assign(projection=name) for table, found in parts.items()}
    if len(omitted := _left_out(chain, files, ledger).omitted()):
        tables["left_out"] = omitted.assign(survey=settings.base, by=TOTAL, group=TOTAL)
    for rows in tables.values():
        rows["source"] = rows["source"].fillna(source) if "source" in rows else source
    return tables


def _own_tables(
    chain: Chain, held_out: list[HeldOut], files: Mapping[str, pd.DataFrame], source: str
) -> Iterator[Table]:
    settings, population = chain.settings, _population(chain, files)
    surviving = survival(files["life_table"]) if "life_table" in files else None
    if chain.trend:
        yield from chain.trend.tables(chain.years[-1])
    for name, scenario in _scenarios(chain).items():
        parts = list(ScenarioTables(chain, scenario, population, surviving))
        if settings.goal:
            parts += [("coverage_goal", rows) for rows in goal_rows(chain, scenario, settings.goal)]
        if settings.trend and chain.forecast and not scenario.coverage:
            parts.append(("hindsight", pd.concat(chain.forecast.hindsight_rows)))
        parts += [("hindsight", rows) for held in held_out for rows in hindsight_rows(chain, scenario, held, source)]
        yield from ((table, rows.assign(scenario=name)) for table, rows in parts)


def _cited_tables(chain: Chain, slopes: SlopeSet) -> Iterator[Table]:
    """Those that rest on other populations' figures."""
    yield from (("projection_slopes", rows) for rows in slopes.rows())
    yield from (("projection_parameters", rows) for rows in patterns.regression_rows())
    for rows in patterns.proposal_rows(_last_level(chain)):
        yield "proposed_scenarios", rows.assign(year=chain.years[-1])


def _scenarios(chain: Chain) -> dict[str, Scenario]:
    settings = chain.settings
    scenarios = {name: settings.scenario(own) for name, own in (settings.scenarios or {"base": Scenario()}).items()}
    for name, scenario in scenarios.items():
        chain.check(name, scenario)
    if settings.propose_scenarios:
        proposed = {name: settings.scenario(own) for name, own in patterns.propose(_last_level(chain)).items()}
        for name, scenario in proposed.items():
            chain.check(name, scenario)
        scenarios |= {name: scenario for name, scenario in proposed.items() if name not in scenarios}
    return scenarios


def _last_level(chain: Chain) -> Floats:
    """On the projection's own path or, if only its scenarios have one, on the first of theirs."""
    settings = chain.settings
    has_path = settings.coverage or chain.trend or settings.goal
    scenario = settings.scenario(Scenario() if has_path else next(iter(settings.scenarios.values())))
    return chain.levels(chain.point, scenario, chain.years)[0, -1]


def _population(chain: Chain, files: Mapping[str, pd.DataFrame]) -> Population | None:
    if "population" not in files:
        return None
    population = Population.of(files["population"], chain.years)
    if (lacking := np.isnan(population.women).any(axis=0) & chain.start.has_coverage).any():
        ages = ", ".join(np.array(AGES)[lacking])
        raise chain.refusal(f"{chain.settings.population} lacks the women of {ages}. Give each age group in each year.")
    return population


def _forecast(
    name: str,
    settings: ProjectionSettings,
    used: Sequence[Baseline],
    files: Mapping[str, pd.DataFrame],
    held_out: list[HeldOut],
    ledger: Ledger,
) -> Forecast | None:
    if not (settings.trend or settings.curve):
        return None
    region, table = settings.trend.region if settings.trend else None, files.get("history")
    try:
        trends("any", region)
    except FecundaError as error:
        raise FecundaError(f"projections.{name}.trend in the config: {error}") from None
    if table is not None:
        checked_history(table, settings.files["history"])
    until = min((held.years.min() for held in held_out), default=np.inf)
    return Forecast(history_of(used, table, ledger, until), used, region)


def _held_out(
    settings: ProjectionSettings, baselines: Sequence[Baseline], files: Mapping[str, pd.DataFrame]
) -> list[HeldOut]:
    found = [HeldOut.of_survey(baseline) for baseline in baselines[len(settings.used) :]]
    return found + ([HeldOut.of_table(files["hindsight"])] if "hindsight" in files else [])


def _check_held_out(chain: Chain, used: Sequence[Baseline], found: list[HeldOut]) -> None:
    surveys = [(name, year) for held in found for name, year in zip(held.names, held.years, strict=True)]
    last = max(baseline.year for baseline in used)
    for name, year in surveys:
        if year <= last:
            raise chain.refusal(f"`hindsight` takes surveys after {last}, and '{name}' is of {year}. Remove it.")
        if surveys.count((name, year)) > 1:
            raise chain.refusal(f"`hindsight` has '{name}' both among its surveys and in its table. Remove one.")


def _left_out(chain: Chain, files: Mapping[str, pd.DataFrame], ledger: Ledger) -> Ledger:
    where = f"in projection {chain.name}"
    if not chain.start.has_rate.any():
        ledger.leave_out(f"rates by age, births and NRR {where}", "needs the base's fertility by age")
    if population := _population(chain, files):
        if not knows_unions(chain, population):
            ledger.leave_out(f"users {where}", "needs a column in_union in the population, or base_values.in_union")
        elif "mix" not in chain.point[0]:
            ledger.leave_out(f"users by method {where}", "needs base_values.method_mix")
    return ledger
