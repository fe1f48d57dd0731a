from snakemake.utils import min_version

min_version("9.27")


include: "workflow/rules/common.smk"


for stage in STAGES:

    include: f"workflow/rules/{stage.name}.smk"


include: "workflow/rules/publish.smk"


rule all:
    default_target: True
    input:
        plan.outputs("publish_release"),
