rule report:
    input:
        plan.outputs("publish_release"),


step("publish_stage", "publishing", "Bring one stage's tables up to date.")
step("assemble_tables", "publishing", "Join and check every result table.")
step(
    "draw_figures",
    "publishing",
    "The report's figures.",
    output=report(
        directory("work/draw_figures/{name}"),
        patterns=["{kind,[a-z_]+}--{subject}.svg"],
        caption="captions/figure.rst",
        category="{kind}",
        labels={"subject": "{subject}"},
    ),
)
step("write_report", "publishing", "The report as one page.")
step("write_workbook", "publishing", "The tables as an Excel workbook.")
step("publish_release", "publishing", "Write results/, and a release if anything changed.")


rule find_result:
    """A file in results/ as a target. `update` stops Snakemake from deleting it first."""
    input:
        plan.outputs("publish_release"),
    output:
        update(r"results/{file,report\.html|tables\.xlsx|tables/\w+\.csv}"),
    log:
        "logs/find_result/{file}.log",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "test -f {output:q} || {{ echo Error: this config gives no {output:q}. | tee {log:q} >&2; false; }}"
