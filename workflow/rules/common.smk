import sys
from pathlib import Path

from snakemake.settings.types import DeploymentMethod

# In a checkout, use its own library rather than one that is installed.
LIBRARY = Path(str(workflow.current_basedir)).parent
if (LIBRARY / "fecunda").is_dir():
    sys.path.insert(0, str(LIBRARY))

from fecunda.plan.flags import only_looks
from fecunda.stage_list import STAGES
from fecunda.workflow import Plan

IN_CHARGE = workflow.is_main_process and not (workflow.output_settings.dryrun or only_looks())
plan = Plan(config, workflow.config_settings, IN_CHARGE)

ENVIRONMENT = "environment.yaml"
STEP = plan.command(DeploymentMethod.CONDA in workflow.deployment_settings.deployment_method)


wildcard_constraints:
    name=r"[A-Za-z0-9_-]+",


def step(name, group, purpose, output=None):
    """Declare the rule that runs the library's step of this name. A cluster runs each `group` as one job.

    The groups are survey, models and publishing, and none may wait for a later one.
    """

    rule:
        name:
            name
        input:
            unpack(plan.inputs(name)),
        output:
            output or directory(f"work/{name}/{{name}}"),
        log:
            f"logs/{name}/{{name}}.log",
        # A dry run would list jobs by group too, which is harder to read.
        group:
            None if workflow.output_settings.dryrun else group
        resources:
            **plan.resources,
        conda:
            ENVIRONMENT
        shell:
            STEP

    getattr(rules, name).rule.docstring = purpose
