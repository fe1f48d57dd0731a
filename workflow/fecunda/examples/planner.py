"""The jobs that simulate the example surveys and ingest them."""

from fecunda.examples.catalogue import find_example
from fecunda.mapping.language.mapping import load_mapping
from fecunda.mapping.language.resolve import Resolved
from fecunda.plan.jobs import Jobs
from fecunda.stages.ingest.planner import add_ingest
from fecunda.survey.canonical import group_column
from fecunda.survey.settings import FileSettings


def plan_examples(jobs: Jobs) -> None:
    """An example's file is not yet written, but will have every variable that its mapping names."""
    for name, survey in jobs.config.surveys.items():
        if survey.example is None:
            continue
        example = find_example(survey.example)
        mapping = load_mapping(mapping=str(example.mapping)).for_survey(survey)
        seed = example.seed if survey.seed is None else survey.seed
        simulated = jobs.add("simulate_survey", name, example=survey.example, seed=seed)
        histories = {table: (it.file, [it.columns, *it.each]) for table, it in mapping.histories.items()}
        jobs.supplied[name] = Resolved(mapping.women, histories, mapping.calendar).supplied()
        jobs.supplied[name] |= {"indicators"} if mapping.indicators else set()
        jobs.supplied[name] |= {f"women.{group_column(by)}" for by in survey.by}
        files = {role: [FileSettings(path=str(simulated.folder / file))] for role, file in example.files.items()}
        add_ingest(jobs, name, mapping, survey.model_copy(update={"files": files, "synthetic": True}), [simulated], [])
